package certify

import (
	"example.com/hopnet/solver/internal/failure"
	"example.com/hopnet/solver/internal/heuristic/index"
	"example.com/hopnet/solver/internal/heuristic/priced"
	"example.com/hopnet/solver/internal/model"
	"example.com/hopnet/solver/internal/route"
)

// maxEnumeratedK is the greatest K for which failures are enumerated without trying a flow first.
// Enumeration is exponential in K. It is one less where no limit keeps paths short, and a flow has
// the last word.
const maxEnumeratedK = 3

func isLarge(d *index.Demand) bool {
	return d.K > maxEnumeratedK || d.K == maxEnumeratedK && d.Backup == route.Unlimited && needsDisjointPaths(d)
}

// backupSearch finds a working path, and a backup path for every set of fewer than K failures.
type backupSearch struct {
	problem      *model.Problem
	net          *priced.Network
	paths        *pathSearch
	failures     *failure.Enumerator
	blocker      *blocker
	joint        *jointSearch
	ration       *ration
	known        *pathSet
	connectivity *connectivity

	// The search under way.
	demand *index.Demand
	funds  float64 // what further paths may cost
	gaveUp bool    // it reached its cap
}

func (s *backupSearch) certify(d *index.Demand, maxCost float64, how Options, result *Certificate) bool {
	s.demand, s.funds, s.gaveUp = d, maxCost, false
	found := s.addWorking(result) && s.addBackups(maxCost, how, result)
	result.Edges = append(result.Edges, s.known.edges...)
	s.known.clear()
	return found
}

// add finds one more path.
func (s *backupSearch) add(limit route.Limit, loaded bool) bool {
	path, cost, found := s.paths.find(limit, loaded, s.funds)
	if found {
		s.known.add(path)
		s.funds = max(s.funds-cost, 0)
	}
	return found
}

func (s *backupSearch) addWorking(result *Certificate) bool {
	found := s.add(s.demand.Working, true)
	if found {
		result.Charge = charge(s.problem, s.demand, s.known.last())
	}
	return found
}

// addBackups tries for K disjoint paths, which are enough, before it enumerates failures.
func (s *backupSearch) addBackups(maxCost float64, how Options, result *Certificate) bool {
	d := s.demand
	sequential := how.Strategy != Incremental
	if isLarge(d) {
		sequential = how.Strategy != Joint || !s.ration.allows(how)
	}
	switch {
	case s.addDisjoint(how, false) || how.Buy && sequential && s.addDisjoint(how, true):
		return true
	case !isLarge(d):
		return s.enumerate(how)
	case how.Buy && !s.ration.allows(how) || !how.Buy && !s.connectivity.suffices(d):
		return false
	}
	s.known.clear()
	if s.funds = maxCost; !how.Buy && d.Features.Within(edgesFailAlone) && d.Backup == route.Unlimited {
		// Nothing more is asked of the paths than the test of connectivity has shown.
		s.known.add(s.connectivity.support)
		return s.addWorking(result)
	}
	if !s.addFlow(how) {
		return false
	}
	s.addDisjoint(how, how.Buy)
	return s.addWorking(result) && s.enumerate(how)
}

// addDisjoint adds paths that are disjoint from all known ones, and reports whether there are then K.
func (s *backupSearch) addDisjoint(how Options, buy bool) bool {
	s.paths.allowBuying(buy)
	for avoided := s.known.paths.Edges; s.known.len() < s.demand.K; avoided = s.known.last() {
		if s.blocker.avoid(s.demand, avoided); !s.add(s.demand.Backup, false) {
			break
		}
	}
	s.blocker.lift()
	s.paths.allowBuying(how.Buy)
	return s.known.len() == s.demand.K
}

// addFlow adds those of the K cheapest disjoint paths of any length that keep the backup limits. It
// fails if it shows that the demand cannot be served with the funds.
func (s *backupSearch) addFlow(how Options) bool {
	d := s.demand
	var paths [][]int
	_, work := s.ration.run(Options{Thorough: true}, func() { paths = s.joint.unlimited(d, how.Buy) })
	if how.Buy {
		s.ration.spend(how, work)
	}
	total := 0.0
	for _, path := range paths {
		total += pathPrice(s.net, path)
	}
	if paths == nil || total > s.funds {
		return !needsDisjointPaths(d)
	}
	for _, path := range paths {
		if d.Backup.Allows(path, s.problem.Delay) {
			s.funds = max(s.funds-s.known.add(path), 0)
		}
	}
	return true
}

// needsDisjointPaths reports whether Menger's theorem holds for a demand: to survive K − 1 failures
// it needs K disjoint paths, of any length. Risk groups and the excuse rule for sets break that.
func needsDisjointPaths(d *index.Demand) bool {
	return d.Features.Within(edgesFailAlone) || d.Features.Within(edgesFailAlone&^model.NodeSets|model.NodeFailures)
}

// enumerate adds a path for each set of failures that breaks all known ones.
func (s *backupSearch) enumerate(how Options) (found bool) {
	if s.demand.K == 2 {
		return s.failures.Enumerate(1, s)
	}
	finished, work := s.ration.run(how, func() { found = s.failures.Enumerate(s.demand.K-1, s) })
	if s.gaveUp = !finished && !found; s.gaveUp {
		s.ration.spend(how, work)
	}
	return found
}

// SetDown and Examine make backupSearch a failure.Examiner.
func (s *backupSearch) SetDown(edge int, down bool) {
	if down {
		s.net.Block(edge)
	} else {
		s.net.Unblock(edge)
	}
}

// Examine takes a known path as the witness where one survives, and otherwise finds one.
func (s *backupSearch) Examine(spare int) (witness []int, goOn bool) {
	witness, count := s.known.pack(spare + 1)
	switch {
	case count > spare:
		return nil, true
	case count > 0:
		return witness, true
	case s.add(s.demand.Backup, false):
		return s.known.last(), true
	}
	return nil, false
}

func pathPrice(net *priced.Network, edges []int) (total float64) {
	for _, e := range edges {
		total += net.Price[e]
	}
	return total
}
