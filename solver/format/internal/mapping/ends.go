package mapping

import (
	"example.com/hopnet/solver/format/internal/heading"
	"example.com/hopnet/solver/format/internal/table"
)

// The evidence that two columns are the ends of links. Names add heading.Pair's score to it.
const (
	// leading is for the first two columns, after any that number the rows. It doubles where
	// there are no names to go by.
	leading = 1.5
	// sharing is for drawing on the same values; half of it goes to having any in common. Under
	// names that are sure it is only namedSharing, since the ends of a star share nothing.
	sharing, namedSharing = 3, 1
	// chanceSharing is that for whole numbers further right, which meet by chance.
	chanceSharing = 1
	// listing is for naming nodes that another table lists.
	listing = 3
	// mismatch is for numbers in one column and words in the other.
	mismatch = -2
	// looping is for joining each node to itself, and gaps for empty cells.
	looping, gaps = -3, -2
	// measured is for each column of fractions, dates, or a name such as "cost".
	measured = -4
	// plausible is the least score of a pair whose names say nothing.
	plausible = 1
)

// unnamedColumns is how far to the right ends are looked for whose names say nothing.
const unnamedColumns = 6

// endOptions scores the pairs of columns that could be the source and the target.
func (m *Mapping) endOptions(r reading, names context) (options []reading) {
	sources, targets := m.endCandidates(r, table.Source), m.endCandidates(r, table.Target)
	if r.roles[table.Source] != nil && r.roles[table.Target] != nil {
		return []reading{{}}
	}
	oneGiven, founded := r.roles[table.Source] != nil || r.roles[table.Target] != nil, false
	for _, s := range sources {
		for _, t := range targets {
			byName, _ := heading.Pair(s.ends, t.ends)
			if s == t || byName == 0 && !oneGiven && (t.index != s.index+1 || t.index >= unnamedColumns) {
				continue
			}
			score := m.endEvidence(s, t, byName, names)
			if byName >= heading.Sure || score >= plausible || oneGiven && score > mismatch {
				options = append(options, reading{map[table.Role]*profile{table.Source: s, table.Target: t}, score})
				founded = founded || byName > 0 || shared(s, t) > 0
			}
		}
	}
	// Links with the positions of their ends need no names. In a graph format, the row's error says more.
	hasPositions := r.roles[table.Lat.Of(table.Source)] != nil || r.roles[table.X.Of(table.Source)] != nil
	if hasPositions && !founded && !oneGiven || len(options) == 0 && m.Table.Kind != "" && len(m.Chosen) == 0 {
		return []reading{{}}
	}
	return withRivalsOnTheLeft(best(options))
}

// withRivalsOnTheLeft makes a close call of a well-named pair that stands before the best one, as
// "Origin" and "Destination" may before a "Source" of data and a "Target" date.
func withRivalsOnTheLeft(options []reading) []reading {
	for i, o := range options {
		s, t, top := o.roles[table.Source], o.roles[table.Target], options[0]
		byName, _ := heading.Pair(s.ends, t.ends)
		if byName >= heading.Sure && max(s.index, t.index) < min(top.roles[table.Source].index, top.roles[table.Target].index) && o.score > top.score+measured {
			options[i].score = max(o.score, top.score-margin/2)
		}
	}
	return options
}

func (m *Mapping) endCandidates(r reading, role table.Role) (candidates []*profile) {
	if !m.isOpen(r, role) {
		if p := r.roles[role]; p != nil {
			return []*profile{p}
		}
		return nil
	}
	for _, p := range m.profiles {
		if (p.ends != nil || p.index < unnamedColumns) && !r.uses(p) && !p.Derived && len(candidates) < heading.MaxEnds && (len(p.Cells) > 0 || p.ends != nil) {
			candidates = append(candidates, p)
		}
	}
	return candidates
}

func (m *Mapping) endEvidence(s, t *profile, byName float64, names context) float64 {
	score := byName + listing*(s.shareIn(names.listed)+t.shareIn(names.listed))/2
	rows, loops := min(len(m.Rows), sampleCells), 0
	for row := range rows {
		if s.Text(row) == t.Text(row) {
			loops++
		}
	}
	score += looping*float64(loops)/float64(rows) + gaps*(1-float64(len(s.Cells)+len(t.Cells))/float64(2*len(m.Rows)))
	common := shared(s, t)
	for _, p := range [...]*profile{s, t} {
		isQuantity := byName < heading.Sure && (p.meaning < heading.Unknown || p.meaning == heading.Delay || p.axis == table.Lat || p.axis == table.Lon)
		// Nodes may be called 1.2 or 2001, so such cells count only against a pair with nothing else for it, or with a rival.
		isFraction := 2*p.fractions > len(p.Cells) && (byName >= heading.Sure || byName == 0 && common == 0 && (len(m.profiles) > 2 || s.fractions == 0))
		if isQuantity || isFraction || 2*p.dates > len(p.Cells) || byName >= heading.Sure && p.looksLikeDates() {
			score += measured
		}
	}
	if byName >= heading.Sure {
		return score + namedSharing*common
	} else if common > 0 {
		weight := float64(sharing)
		if s.isNumeric() && s.fractions == 0 && !m.leads(s) {
			weight = chanceSharing
		}
		score += weight * (1 + common) / 2
	}
	// A column that numbers the rows shares values with any nodes that are numbered too.
	if next := m.profiles[min(t.index+1, len(m.profiles)-1)]; s.meaning == heading.Identifier && s.isUnique() && next != t && next.meaning >= heading.Unknown && next.isNumeric() == t.isNumeric() {
		score += measured
	}
	if s.isNumeric() != t.isNumeric() {
		score += mismatch
	}
	if t.index == s.index+1 && m.leads(s) {
		if score += leading; m.Headless {
			score += leading
		}
	}
	return score
}

// leads reports whether column p is where a list of links would put its source. Where the first
// column may number the rows or be the source, both it and the second do.
func (m *Mapping) leads(p *profile) bool {
	const widest = 5 // a table with more columns has too many ways to be something else
	all := m.profiles
	if p.index > 1 || len(all) < 2 || !m.Headless && len(all) > widest+p.index-1 && shared(p, all[p.index+1]) == 0 {
		return false
	}
	if len(all) == 2 {
		return p.index == 0
	}
	first := all[0]
	isID := first.Incidental || first.meaning == heading.Identifier || first.Key == "name" ||
		first.isUnique() && shared(first, all[1])+shared(first, all[2]) == 0 && shared(all[1], all[2]) > 0 && !all[2].isNumeric()
	if p.index == 0 {
		return !isID
	}
	const some = 0.3 // of the values of each
	return isID || first.counts && len(all) > 3 && len(m.Rows) > 2 && min(p.shareIn(all[2].values()), all[2].shareIn(p.values())) > some
}

// endPositions finds columns such as "source_lat" and "x2", which must come in full sets.
func (m *Mapping) endPositions(r reading) []reading {
	byAxis := map[table.Role][]*profile{}
	readingOf := map[*profile][]heading.End{}
	for _, p := range m.profiles {
		if p.ends != nil && !r.uses(p) && len(readingOf) < heading.MaxEnds {
			if axis, ends := heading.EndAxis(p.Name); axis != "" {
				byAxis[axis], readingOf[p] = append(byAxis[axis], p), ends
			}
		}
	}
	found := reading{roles: map[table.Role]*profile{}}
	for axis, columns := range byAxis {
		for _, s := range columns {
			for _, t := range columns {
				source, target := axis.Of(table.Source), axis.Of(table.Target)
				if score, _ := heading.Pair(readingOf[s], readingOf[t]); score > 0 && found.roles[source] == nil && m.isOpen(r, source) && m.isOpen(r, target) {
					found.roles[source], found.roles[target] = s, t
				}
			}
		}
	}
	for i, axis := range table.Axes {
		if partner := table.Axes[i^1].Of(table.Source); found.roles[partner] == nil && r.roles[partner] == nil {
			delete(found.roles, axis.Of(table.Source))
			delete(found.roles, axis.Of(table.Target))
		}
	}
	return []reading{found}
}
