package format

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"example.com/hopnet/solver/network"
)

// readDemandFile reads Options.DemandData: a list or matrix in a table, a list in JSON, or any
// network file that has demands. Its nodes are matched to the network's by id or label.
func (r *reader) readDemandFile() ([]network.Demand, error) {
	file, err := newReader(r.opts.DemandData, Options{NoLayout: true})
	if err != nil {
		return nil, err
	}
	finder := newNodeFinder(r.Instance.Nodes)
	var demands []network.Demand
	switch kind := sniff(file.text); kind {
	case syntaxTable:
		demands, err = file.demandsOfTable(finder)
	case syntaxJSON:
		demands, err = file.demandsOfJSON(finder)
	default:
		if err = file.readAs(kind); err == nil {
			demands, file.Notes = file.Instance.Demands, nil // those are about its edges
			err = finder.resolveAll(demands)
		}
	}
	if err != nil {
		return nil, err
	}
	if demands == nil {
		return nil, errors.New(`it holds no demands; list one a line under the header "source,target"`)
	}
	for _, note := range file.Notes {
		r.notef("Demand file: %s", note)
	}
	return demands, nil
}

func (r *reader) demandsOfJSON(finder *nodeFinder) ([]network.Demand, error) {
	list, err := r.scanJSON()
	if err != nil {
		return nil, err
	}
	d := &jsonDecoder{r: r}
	if list.kind() == kindObject {
		if list.has("hops") || list.has("k") || list.has("backupHops") || list.has("maxDelay") || list.has("backupDelay") || list.has("protection") || list.has("failures") {
			r.notef("Only its demands were read, not its top-level limits.")
		}
		d.readVersion(list)
		list = list.get("demands")
	}
	demands := decodeList(d, member{"demands", list}, maxDemands, func(v value) network.Demand {
		demand := d.demand(v)
		if err := finder.resolveAll([]network.Demand{demand}); err != nil && d.err == nil {
			d.err = r.errorf(v.at(), "%s: %v", d.place(""), err)
		}
		return demand
	})
	return demands, d.err
}

// resolveAll replaces the names in demands by ids.
func (f *nodeFinder) resolveAll(demands []network.Demand) (err error) {
	for _, d := range demands {
		for _, set := range []network.NodeSet{d.Source, d.Target} {
			for i := range set {
				if set[i], err = f.find(set[i]); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func (r *reader) demandsOfTable(finder *nodeFinder) ([]network.Demand, error) {
	t, err := r.scanTable()
	if err != nil {
		return nil, err
	}
	if m := t.asMatrix(); m != nil {
		return r.matrixDemands(m, finder)
	}
	// Knowing the nodes settles whether a first row of two names is a header.
	if first := t.rows[0]; !t.named && len(first.cells) == 2 {
		t.named = true
		names := row{at: first.at, cells: []string{"source", "target"}}
		if t.rows = slices.Insert(t.rows, 0, names); !finder.knows(first.cells[0]) && !finder.knows(first.cells[1]) && len(t.rows) > 2 && finder.knows(t.rows[2].cell(0)) {
			r.notef("Line %d names no node and was taken as the header.", r.line(first.at))
			t.rows = slices.Delete(t.rows, 1, 2)
		}
	}
	t.onlyDemands = true
	for i, w := range t.rows {
		t.onlyDemands = t.onlyDemands && (!startsTable(t.rows, i) || slices.Equal(w.cells, t.rows[0].cells))
	}
	if err := t.gather(); err != nil {
		return nil, err
	}
	return r.tableDemands(t.demands, t.numbers(r), finder)
}

// matrixDemands makes a demand of each entry, and of a symmetric matrix one for each pair.
func (r *reader) matrixDemands(m *matrix, finder *nodeFinder) ([]network.Demand, error) {
	names, entries, _, err := r.matrixEntries(m)
	if err != nil {
		return nil, err
	}
	amounts := make(map[[2]int]float64, len(entries))
	for _, e := range entries {
		amounts[[2]int{e.from, e.to}] = e.x
	}
	if slices.ContainsFunc(entries, func(e entry) bool { return amounts[[2]int{e.to, e.from}] != e.x }) {
		r.notef("Each entry of the matrix above 0 is a demand of that amount.")
	} else {
		entries = slices.DeleteFunc(entries, func(e entry) bool { return e.from > e.to })
		r.notef("The matrix is symmetric, so each pair above 0 is one demand of that amount.")
	}
	var demands []network.Demand
	for _, e := range entries {
		d := pair(names[e.from], names[e.to])
		d.Amount = new(e.x)
		if err := finder.resolveAll([]network.Demand{d}); err != nil {
			return nil, r.errorf(e.at, "%v", err)
		}
		demands = append(demands, d)
	}
	return demands, nil
}

var (
	amountKeys  = []string{"amount", "demand", "demandvalue", "traffic", "volume", "flow", "quantity", "bandwidth", "value", "weight", "column3"}
	penaltyKeys = []string{"penalty", "prize"}
	hopsKeys    = []string{"hops", "maxhops", "hoplimit", "maxpathlength"}
)

// tableDemands reads the rows of a list of demands.
func (r *reader) tableDemands(rows []sketchEdge, nums *numbers, finder *nodeFinder) ([]network.Demand, error) {
	var demands []network.Demand
	known := slices.Concat(amountKeys, penaltyKeys, hopsKeys, []string{"k", "backuphops", "maxdelay", "backupdelay", "protection", "served", "route"})
	amount := amountColumn(rows)
	for i := range rows {
		w := &rows[i]
		var d network.Demand
		var errs [6]error
		d.Source, errs[0] = r.nodeSetCell(w.at, w.source, finder)
		d.Target, errs[1] = r.nodeSetCell(w.at, w.target, finder)
		d.Amount, errs[2] = nums.optionalQuantity(w.in(amount))
		d.Penalty, errs[3] = nums.optionalLimit(w.find(penaltyKeys...))
		d.Hops, d.K, d.BackupHops, errs[4] = nums.limits(&w.record)
		if r.Instance.Version != network.FormatVersion {
			d.MaxDelay, d.BackupDelay, d.Protection, errs[5] = nums.planningLimits(&w.record)
		}
		if err := cmp.Or(errs[:]...); err != nil {
			return nil, err
		}
		for _, f := range w.fields {
			if f.column != amount && (!slices.Contains(known, f.key) || slices.Contains(amountKeys, f.key)) {
				r.noteOnce("column "+f.name, func() string {
					return "The demands' column " + quote(f.name) + " was ignored" + didYouMean(f.name, []string{"amount", "penalty", "hops", "backupHops"}) + "."
				})
			}
		}
		demands = append(demands, d)
	}
	if amount != nil && amount.key != "amount" {
		r.notef("The demands' amounts were taken from %s.", quote(amount.name))
	}
	return demands, nil
}

// amountColumn returns the column with the best name for an amount, or nil.
func amountColumn(rows []sketchEdge) (best *column) {
	rank := len(amountKeys)
	for i := range rows {
		if f := rows[i].find(amountKeys[:rank]...); f != nil {
			best, rank = f.column, slices.Index(amountKeys, f.key)
		}
	}
	return best
}

// limits reads the hop limit, k and the backup hop limit of a demand or of the whole network.
func (n *numbers) limits(rec *record) (hops, k, backupHops *int, err error) {
	hops, errHops := n.optionalWhole(rec.find(hopsKeys...))
	k, errK := n.optionalWhole(rec.find("k"))
	backupHops, errBackup := n.optionalWhole(rec.find("backuphops"))
	return hops, k, backupHops, cmp.Or(errHops, errK, errBackup)
}

// planningLimits reads the delay limits and the protection of a demand or of the whole network.
func (n *numbers) planningLimits(rec *record) (maxDelay, backupDelay *float64, protection network.Protection, err error) {
	maxDelay, errMax := n.optionalLimit(rec.find("maxdelay"))
	backupDelay, errBackup := n.optionalLimit(rec.find("backupdelay"))
	return maxDelay, backupDelay, network.Protection(rec.text("protection")), cmp.Or(errMax, errBackup)
}

// nodeSetCell reads one node, a JSON list of nodes, or nodes separated by "|".
func (r *reader) nodeSetCell(at int, cell string, finder *nodeFinder) (network.NodeSet, error) {
	if cell == "" {
		return nil, r.errorf(at, "this demand lacks a source or a target; name both, or remove it")
	}
	set := network.NodeSet{cell}
	if listed := jsonNames(cell); len(listed) > 0 && (!finder.knows(cell) || countFunc(listed, finder.knows) == len(listed)) {
		set = listed
	} else if !finder.knows(cell) {
		set = strings.Split(cell, "|")
		for i := range set {
			set[i] = trimCell(set[i])
		}
	}
	if err := finder.resolveAll([]network.Demand{{Source: set}}); err != nil {
		return nil, r.errorf(at, "%v", err)
	}
	return set, nil
}

// jsonNames returns the ids in a JSON list, or nil if text is none.
func jsonNames(text string) []string {
	if text[0] != '[' {
		return nil
	}
	cell := &reader{text: text}
	list, err := cell.scanJSON()
	if err != nil {
		return nil
	}
	d := &jsonDecoder{r: cell}
	if names := d.nodeSet(member{value: list}); d.err == nil {
		return names
	}
	return nil
}
