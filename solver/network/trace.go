package network

// Trace lists the steps of a run, for replay.
type Trace struct{}
