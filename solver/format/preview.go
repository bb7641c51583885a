package format

import (
	"cmp"
	"strings"

	"example.com/hopnet/solver/format/internal/mapping"
	"example.com/hopnet/solver/format/internal/table"
)

// Table shows how a table of a file was read, so that a person can check it and choose otherwise.
// The nodes and the edges of a graph format are tables too, and a matrix is one with a row for each entry.
type Table struct {
	// Name is that of its sheet, title or file, made unique. Options.Columns knows the table by it.
	Name string `json:"name"`
	// Kind is "edges", "nodes", "demands" or "unused".
	Kind string `json:"kind"`
	// Columns holds a distinct name for each column.
	Columns []string `json:"columns"`
	// Rows counts the rows, and Sample holds the first ten, with a cell for each column.
	Rows   int        `json:"rows"`
	Sample [][]string `json:"sample"`
	// Roles lists the roles that a column can play in this kind of table, the most usual first.
	Roles []string `json:"roles"`
	// Mapping gives the column of each role that has one. A column may play several, as one of
	// distances does that is also the cost.
	Mapping map[string]string `json:"mapping"`
}

// MappingError is an error from Parse that another choice of columns might avoid.
type MappingError struct {
	// Tables shows the files' tables, with the best mapping that was found.
	Tables []Table `json:"tables"`
	// Choices is set where the file is ambiguous. Each holds the entries to add to Options.Columns
	// for one of the readings that come close. The first is the one that Tables shows.
	Choices []map[string]string `json:"choices,omitempty"`

	message string
}

func (e *MappingError) Error() string { return e.message }

// A sample has this many rows, and its cells at most this many bytes.
const sampleRows, sampleBytes = 10, 200

func preview(mappings []*mapping.Mapping) (tables []Table) {
	for _, m := range mappings {
		t := Table{
			Name: m.Name, Kind: string(cmp.Or(m.Kind, table.Unused)), Columns: table.Names(m.Columns), Rows: len(m.Rows),
			Sample: make([][]string, min(len(m.Rows), sampleRows)), Roles: []string{}, Mapping: namesOf(m),
		}
		for _, role := range m.Kind.Roles() {
			t.Roles = append(t.Roles, string(role))
		}
		for row := range t.Sample {
			for _, c := range m.Columns {
				text := c.Text(row)
				if len(text) > sampleBytes {
					text = strings.ToValidUTF8(text[:sampleBytes], "") + "…"
				}
				t.Sample[row] = append(t.Sample[row], text)
			}
		}
		tables = append(tables, t)
	}
	return tables
}

func namesOf(m *mapping.Mapping) map[string]string {
	names := map[string]string{}
	for role, c := range m.Roles {
		names[string(role)] = c.Name
	}
	return names
}
