package mapping

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"example.com/hopnet/solver/format/internal/heading"
	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/table"
	"example.com/hopnet/solver/internal/codec"
)

// kindKey stands in place of a role in the choice of a table's kind.
const kindKey = "kind"

var kinds = []table.Kind{table.Edges, table.Nodes, table.Demands, table.Unused}

// ParseRole returns the role that a name means, in any case and with any dashes, or "".
func ParseRole(name string) table.Role {
	key := input.FieldKey(name)
	if axis, rank := heading.Axis(name); rank == 0 && axis != "" {
		return axis
	}
	for _, kind := range kinds {
		for _, role := range kind.Roles() {
			if strings.ToLower(string(role)) == key {
				return role
			}
		}
	}
	return ""
}

// choose hands the caller's choices to the tables. One for a named table beats one for all, which
// holds wherever the column exists.
func choose(all []*Mapping, columns map[string]string) error {
	keys := slices.Sorted(maps.Keys(columns))
	for _, qualified := range [...]bool{false, true} {
		for _, key := range keys {
			if i := strings.LastIndexByte(key, ':'); qualified == (i >= 0) {
				if err := chooseOne(all, key[:max(i, 0)], key[i+1:], columns[key]); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func chooseOne(all []*Mapping, tableName, roleName, name string) error {
	tables := all
	if tableName != "" {
		i := slices.IndexFunc(all, func(m *Mapping) bool { return strings.EqualFold(m.Name, tableName) })
		if i < 0 {
			var names []string
			for _, m := range all {
				names = append(names, m.Name)
			}
			return fmt.Errorf("there is no table %s; name one of these: %s", codec.Quote(tableName), cmp.Or(input.QuoteAll(names), "none"))
		}
		tables = all[i : i+1]
	}
	if roleName == kindKey {
		if !slices.Contains(kinds, table.Kind(name)) {
			return fmt.Errorf("%s is no kind of table; write edges, nodes, demands or unused", codec.Quote(name))
		}
		for _, m := range tables {
			m.Kind = table.Kind(name)
		}
		return nil
	}
	role := ParseRole(roleName)
	if role == "" {
		var roles []string
		for _, role := range slices.Concat(table.Edges.Roles()[:10], table.Nodes.Roles(), table.Demands.Roles()[2:]) {
			roles = append(roles, string(role))
		}
		return fmt.Errorf("%s is no role of a column%s; write one of %s", codec.Quote(roleName), input.DidYouMean(roleName, roles), strings.Join(roles, ", "))
	}
	found := name == "" || IsPrice(role, name) || role == table.Cost && len(all) == 0
	for _, m := range tables {
		if c := m.Find(name); name != "" && c != nil && (m.Kind == "" || slices.Contains(m.Kind.Roles(), role) || tableName != "") {
			m.Chosen[role], found = c.Name, true
		} else if name == "" || IsPrice(role, name) {
			m.Chosen[role] = name
		}
	}
	if !found {
		return noSuchColumn(tables, role, name)
	}
	return nil
}

// IsPrice reports whether a choice asks for a role to be worked out, where no column has that name.
func IsPrice(role table.Role, name string) bool {
	return role == table.Cost && name == Unit || (role == table.Cost || role == table.Delay) && name == ByDistance
}

func noSuchColumn(tables []*Mapping, role table.Role, name string) error {
	var names []string
	for _, m := range tables {
		for _, p := range m.profiles {
			if (m.Kind == "" || slices.Contains(m.Kind.Roles(), role)) && (role != table.Cost || p.figures > 0 && p.Role == "") {
				names = append(names, p.Name)
			}
		}
	}
	if len(names) == 0 {
		return fmt.Errorf("no column is called %s, and none could be the %s; leave that choice out", codec.Quote(name), role)
	}
	return fmt.Errorf("no column is called %s%s; as the %s, choose one of %s", codec.Quote(name), input.DidYouMean(name, names), role, input.QuoteAll(names))
}

// given returns the reading that holds only what the format and the caller say.
func (m *Mapping) given() reading {
	r := reading{roles: map[table.Role]*profile{}}
	roles := m.Kind.Roles()
	for _, p := range m.profiles {
		if _, overruled := m.Chosen[p.Role]; !overruled && slices.Contains(roles, p.Role) {
			r.roles[p.Role] = p
		}
		for role, name := range m.Chosen {
			if name == p.Name && slices.Contains(roles, role) {
				r.roles[role] = p
			}
		}
	}
	return r
}

// isOpen reports whether a role still waits for a column.
func (m *Mapping) isOpen(r reading, role table.Role) bool {
	_, chosen := m.Chosen[role]
	return !chosen && r.roles[role] == nil
}

// key spells a role as the caller's choices do.
func (m *Mapping) key(role table.Role, qualify bool) string {
	if qualify {
		return m.Name + ":" + string(role)
	}
	return string(role)
}
