package solution

import (
	"math"
	"reflect"
	"testing"

	"example.com/hopnet/solver/internal/budget"
	"example.com/hopnet/solver/internal/heuristic/certify"
	"example.com/hopnet/solver/internal/heuristic/fixture"
	"example.com/hopnet/solver/internal/heuristic/index"
	"example.com/hopnet/solver/internal/model"
)

// eachServed calls f with a workspace for each medium problem, in which every demand has its fallback.
func eachServed(t *testing.T, f func(name int, p *model.Problem, w *Workspace)) {
	for i, p := range fixture.Medium(t, certify.Supports) {
		clock := budget.Unlimited()
		w := NewWorkspace(index.New(p, clock), clock)
		for d := range p.Demands {
			w.Router.ServeAtAnyCost(d)
		}
		w.Solution.CloseUnused()
		w.Solution.Commit()
		f(i, p, w)
	}
}

func TestFinishPrunesAndGivesTheTrueValue(t *testing.T) {
	eachServed(t, func(name int, p *model.Problem, w *Workspace) {
		w.Finish(-1, true)
		unpruned := w.Solution.Design()
		fixture.CheckValid(t, name, p, unpruned)
		w.Finish(math.MaxInt32, true)
		pruned := w.Solution.Design()
		if fixture.CheckValid(t, name, p, pruned); pruned.Value >= unpruned.Value {
			t.Errorf("problem %d: pruning took %v to %v", name, unpruned.Value, pruned.Value)
		}
	})
}

func TestRollbackAndSnapshotsRestoreTheDesign(t *testing.T) {
	eachServed(t, func(name int, _ *model.Problem, w *Workspace) {
		s, snapshot := w.Solution, Snapshot{}
		s.Recount()
		want, before := s.Design(), s.Savepoint()
		s.Save(&snapshot)
		for e := range s.Uses {
			w.Pruner.DropKeyPath(e, certify.Options{})
		}
		if s.Value >= want.Value {
			t.Errorf("problem %d: nothing was dropped", name)
		}
		if s.Rollback(before); !reflect.DeepEqual(s.Design(), want) {
			t.Errorf("problem %d: rolled back to %+v, want %+v", name, s.Design(), want)
		}
		w.Finish(math.MaxInt32, false)
		s.Load(&snapshot)
		got := s.Design()
		if got.Value = want.Value; !reflect.DeepEqual(got, want) {
			t.Errorf("problem %d: loaded %+v, want %+v", name, got, want)
		}
	})
}
