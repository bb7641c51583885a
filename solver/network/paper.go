package network

// PaperOptions overrides the constants of method paper. A zero field keeps the paper's value.
type PaperOptions struct{}

// PaperReport holds what a run of method paper measured.
type PaperReport struct{}
