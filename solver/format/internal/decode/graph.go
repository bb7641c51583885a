package decode

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/schema"
	"example.com/hopnet/solver/format/internal/table"
	"example.com/hopnet/solver/format/internal/tree"
	"example.com/hopnet/solver/internal/codec"
	"example.com/hopnet/solver/network"
)

// graph holds the tables of a graph format: its nodes, its edges, and one row of its own attributes.
type graph struct {
	nodes, edges, settings *table.Table
}

func (r *reader) newGraph(format string) graph {
	r.Format = format
	g := graph{r.newTable(table.Nodes, 0), r.newTable(table.Edges, 0), &table.Table{File: r.File}}
	g.settings.AddRow(0)
	return g
}

// addNode and addEdge start a row with the cells that the format's syntax gives.
func (r *reader) addNode(g graph, id string, at int) int {
	row := r.addRow(g.nodes, at)
	g.nodes.Fixed(table.ID).Set(row, id, at)
	return row
}

func (r *reader) addEdge(g graph, source, target string, at int) int {
	row := r.addRow(g.edges, at)
	g.edges.Fixed(table.Source).Set(row, source, at)
	g.edges.Fixed(table.Target).Set(row, target, at)
	return row
}

// assign gives a role to the first of the columns with these names, and fills its gaps from the others.
func assign(t *table.Table, role table.Role, names ...string) (c *table.Column) {
	t.Sort()
	for _, name := range names {
		if other := t.Find(name); c == nil {
			c = other
		} else if other != nil && other != c && len(c.Cells) < len(t.Rows) {
			own := table.Column{Cells: slices.Clip(c.Cells)}
			for _, cell := range other.Cells {
				if own.Cell(int(cell.Row)) == nil {
					c.Set(int(cell.Row), cell.Text, int(cell.At))
				}
			}
			t.Sort()
		}
	}
	if c != nil {
		c.Role = role
	}
	return c
}

// finishGraph reads the graph's own attributes. Those are Hopnet's settings only where they hold
// its demands, since other tools use "k" for other things.
func (r *reader) finishGraph(g graph, directed bool) error {
	if directed {
		r.noteDirected()
	}
	g.settings.Sort()
	r.Instance.Name = cmp.Or(g.settings.Find("name").Text(0), g.settings.Find("label").Text(0))
	if r.Format == "gml" || !strings.HasPrefix(g.settings.Find("demands").Text(0), "[") {
		return nil
	}
	return r.readSettings(g.settings)
}

func (r *reader) noteDirected() {
	r.Notef("The graph is directed, but its edges were read as links that work both ways.")
}

func (r *reader) noteExtraGraphs(graphs int) {
	if graphs > 1 {
		r.Notef("The file holds %d graphs; only the first was read.", graphs)
	}
}

func (r *reader) noteGroups(groups int) {
	if groups > 0 {
		r.Notef("The nesting of %s was flattened: a group is a node like any other, with no edges to its members.", codec.Count(groups, "group"))
	}
}

// readSettings reads the last row of t as the settings that Hopnet's flat exports store.
func (r *reader) readSettings(t *table.Table) error {
	in, row, numbers := r.Instance, len(t.Rows)-1, table.NewNumbers(t)[t]
	version, err := numbers.Whole(t.Find("version"), row)
	if err != nil || version != nil && *version > network.PlanningVersion {
		return numbers.Wrong(t.Find("version"), t.Find("version").Cell(row), ", but this Hopnet reads up to version %d; update Hopnet", network.PlanningVersion)
	}
	if version != nil {
		in.Version = *version
	}
	roles := []table.Role{table.Hops, table.K, table.BackupHops}
	if in.Version != network.FormatVersion {
		roles = append(roles, table.MaxDelay, table.BackupDelay, table.Protection)
		in.Failures = network.Failures(t.Find("failures").Text(row))
	} else if i := slices.IndexFunc(t.Columns, func(c *table.Column) bool {
		return input.OneOf(c.Key, "maxdelay backupdelay protection failures") && c.Cell(row) != nil
	}); i >= 0 {
		r.Notef("%s was ignored, since the file says that it is of version 1. To use it, write version 2.", codec.Quote(t.Columns[i].Name))
	}
	columns := map[table.Role]*table.Column{}
	for _, role := range roles {
		columns[role] = t.Find(string(role))
	}
	d, err := numbers.Limits(columns, row)
	if err != nil {
		return err
	}
	in.Hops, in.K, in.BackupHops, in.MaxDelay, in.BackupDelay, in.Protection = d.Hops, d.K, d.BackupHops, d.MaxDelay, d.BackupDelay, d.Protection
	in.Name, in.Objective = cmp.Or(in.Name, t.Find("name").Text(row)), network.Objective(t.Find("objective").Text(row))
	in.Demands = []network.Demand{}
	if cell := t.Find("demands").Cell(row); cell != nil {
		in.Demands, err = schema.EmbeddedDemands(r.File, int(cell.At), cell.Text, in.Version)
	}
	r.markNative()
	return err
}

// markNative marks the document as one that Hopnet wrote.
func (r *reader) markNative() {
	r.Complete = true
	for _, t := range r.Tables {
		t.Native, t.Version1 = true, r.Instance.Version == network.FormatVersion
	}
}

// longestPath bounds the names that nesting builds up, which would otherwise grow quadratically.
const longestPath = 200

// flatten fills a cell for each plain value in v, in a column named by its path, such as "res.delay".
func (r *reader) flatten(t *table.Table, row int, path string, v tree.Value) {
	join := func(key string) string {
		if path == "" {
			return key
		}
		return path + "." + key
	}
	switch kind := v.Kind(); {
	case kind == tree.Null || len(path) > longestPath || r.err != nil:
	case kind == tree.Object:
		for key, member := range v.Members() {
			switch {
			case path == "" && member.Kind() == tree.Object && (key == "data" || key == "attributes"): // mere wrappers
				r.flatten(t, row, "", member)
			case path == "graphics" && key != "x" && key != "y", key == "LabelGraphics", key == "edgeAnchor": // only styling
			default:
				r.flatten(t, row, join(key), member)
			}
		}
	case kind == tree.List && input.OneOf(path, "pos position coordinates"):
		for i, item := range v.Items() {
			r.flatten(t, row, join(strconv.Itoa(i)), item)
		}
	case kind == tree.List && path == "risks":
		r.set(t, row, path, codec.JoinRisks(schema.Names(v.Text())), v.At())
	case kind == tree.List && input.OneOf(path, "id source target"): // NetworkX's tuples
		r.set(t, row, path, withoutSpaces(v), v.At())
	case kind == tree.Number && input.OneOf(path, "id source target"):
		r.set(t, row, path, input.NumberAsName(v.Text()), v.At())
	default:
		r.set(t, row, path, v.Text(), v.At())
	}
}

func withoutSpaces(v tree.Value) string { return strings.Join(strings.Fields(v.Text()), "") }
