package solver

import (
	"fmt"
	"time"

	"example.com/hopnet/solver/network"
)

// Method says what Solve computes.
type Method string

const (
	// Auto finds the best design that meets every limit, and stops at a proof or the time limit.
	Auto Method = "auto"
	// Paper runs the randomised algorithm of Chekuri and Jain, unpolished. Its design may exceed
	// the hop limits.
	Paper Method = "paper"
	// LP solves the paper's linear relaxation, with no added inequalities.
	LP Method = "lp"
)

// DefaultTimeLimit applies where Options gives none.
const DefaultTimeLimit = 10 * time.Second

// Options controls one call of Solve. The zero value runs Auto for at most DefaultTimeLimit.
type Options struct {
	Method Method
	// TimeLimit covers the whole call, verification included.
	TimeLimit time.Duration
	// Seed drives every random choice. The same build, instance and seed give the same design
	// whenever the time limit is not reached.
	Seed uint64
	// Trace asks for the run's steps in Result.Trace.
	Trace bool
	// Paper overrides the constants of method Paper.
	Paper network.PaperOptions
	// OnProgress gets each better design or bound as a complete, verified Result. It runs on
	// Solve's goroutine and time. It may keep the Result but not modify it, since later ones share
	// its slices.
	OnProgress func(*network.Result)
	// Logf gets a line for each phase of the run, for diagnosis.
	Logf func(format string, args ...any)
}

// complete checks the options and fills in their defaults.
func (o *Options) complete() error {
	switch o.Method {
	case "":
		o.Method = Auto
	case Auto, Paper, LP:
	default:
		return fmt.Errorf("method: %.40q is not known; use %s, %s or %s", o.Method, Auto, Paper, LP)
	}
	if o.TimeLimit < 0 {
		return fmt.Errorf("time limit: %v is negative; give a positive time, or 0 for %v", o.TimeLimit, DefaultTimeLimit)
	}
	if o.TimeLimit == 0 {
		o.TimeLimit = DefaultTimeLimit
	}
	if o.Logf == nil {
		o.Logf = func(string, ...any) {}
	}
	return o.Paper.Validate()
}
