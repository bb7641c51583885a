// Package heading says what the name of a column suggests. It never sees the cells, and decides nothing.
package heading

import (
	"slices"
	"strings"
	"unicode"

	"example.com/hopnet/solver/format/internal/input"
	"example.com/hopnet/solver/format/internal/table"
)

// Meaning is what a name suggests that the numbers below it are.
type Meaning int

// The meanings, roughly from the likeliest cost to the least likely.
const (
	Cost      Meaning = iota // just "cost"
	TotalCost                // "total price"
	SomeCost                 // "monthly cost", "EUR"
	UnitCost                 // "marginal cost"
	Rate                     // "cost per km"
	Weight
	Distance
	Length  // just "length", which is also a key of Hopnet's own
	Measure // "toll", "travel time"
	Unknown
	Volume // "flow", "trips"
	Time
	Delay
	Label
	Capacity   // "Gbps", "traffic"
	Property   // "lanes", "speed", "priority"
	Identifier // an id, a class or a date: it only looks like a quantity
)

// Words splits a name at signs, at capitals and between letters and digits, in lower case.
func Words(name string) (words []string) {
	const longest = 200 // of the bytes that count; a longer name is prose
	var word []rune
	last := ' '
	for _, c := range name[:min(len(name), longest)] + " " {
		inWord := unicode.IsLetter(c) || unicode.IsDigit(c)
		if len(word) > 0 && (!inWord || unicode.IsDigit(c) != unicode.IsDigit(last) || unicode.IsUpper(c) && unicode.IsLower(last)) {
			words, word = append(words, string(word)), word[:0]
		}
		if last = c; inWord {
			word = append(word, unicode.ToLower(c))
		}
	}
	return words
}

// headWords leaves out a unit or remark in brackets.
func headWords(name string) []string {
	if i := strings.IndexAny(name, "(["); i > 0 {
		name = name[:i]
	}
	return Words(name)
}

func anyOf(words []string, list string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return input.OneOf(word, list) })
}

const (
	idWords = "id ids fid gid oid uid suid uuid guid ref reference no nr num number seq sequence serial index idx key code row port asn"
	// classWords name a class that many rows belong to.
	classWords = "type kind class category group zone layer level phase tier cluster owner vlan centre center currency " +
		"region county country state province district zip postcode"
	dateWords = "date year yr timestamp datetime created updated modified installed commissioned since"
	// A figure that belongs to one end, such as "zip_from" or "start_km", does not measure the link.
	endWords = "from to start end"
	// An edge's serial number often goes by the word for an edge.
	edgeWords = "edge link line arc circuit route segment span section cable item asset"
)

// Of returns the meaning of a name.
func Of(name string) Meaning {
	key, head, all := input.FieldKey(name), headWords(name), Words(name)
	last := ""
	if len(head) > 0 {
		last = head[len(head)-1]
	}
	money := input.ContainsAny(key, "cost", "price", "capex", "kosten", "preis", "coût", "prix", "custo", "precio", "koszt") && !strings.Contains(key, "customer") || anyOf(head, "cout")
	currency := anyOf(all, "eur euro euros usd gbp chf jpy pln sek dollars") || strings.ContainsAny(name, "$€£¥")
	switch {
	case RatePer(name) > 0 && (money || currency || anyOf(head, "rate")):
		return Rate
	case input.OneOf(last, idWords) || IsClass(name) || last == "date" || strings.HasSuffix(name, "#"):
		return Identifier
	case key == "routingcost" || key == "cableprice":
		return Property
	case money || currency && !anyOf(head, "opex revenue penalty prize"):
		return ofMoney(key, all)
	case len(head) == 2 && anyOf(head, endWords):
		return Identifier
	case key == "" || input.OneOf(key, edgeWords) && Kilometres(name) == 0 || anyOf(head, dateWords+" unnamed objectid") ||
		strings.HasSuffix(key, "id") && !input.OneOf(last, "paid bid grid laid"):
		return Identifier
	}
	return ofQuantity(name, key, head, all)
}

// IsClass reports whether a name is that of a class, such as "county" or "link type".
func IsClass(name string) bool {
	words := headWords(name)
	return len(words) > 0 && input.OneOf(words[len(words)-1], classWords)
}

func ofMoney(key string, words []string) Meaning {
	switch {
	case anyOf(words, "unit marginal variable gbps mbps mw mwh"):
		return UnitCost
	case key == "cost" || key == "costs":
		return Cost
	case input.ContainsAny(key, "total", "gesamt"):
		return TotalCost
	}
	return SomeCost
}

func ofQuantity(name, key string, head, all []string) Meaning {
	switch {
	case input.OneOf(key, "weight weights edgeweight value w wt gewicht poids peso"):
		return Weight
	case key == "length":
		return Length
	case anyOf(all, "traffic bw cap gbps mbps kbps tbps gbit mbit bps") || strings.HasSuffix(key, "bw") || input.ContainsAny(key, "capacity", "bandwidth"):
		return Capacity
	case anyOf(head, "delay delays latency latenz verzögerung latence") && !anyOf(all, "day days week weeks month months") && RatePer(name) == 0, key == "ms":
		return Delay
	case RatePer(name) > 0 || input.ContainsAny(key, "speed", "ecmp", "wavelength"):
		return Property
	case input.ContainsAny(key, "distan", "length") || anyOf(head, "dist len leng km kms miles metres meters kilometres kilometers entfernung länge longueur"):
		return Distance
	case input.OneOf(key, "label edgelabel"):
		return Label
	case key == "time":
		return Time
	case input.OneOf(key, "count amount quantity demand demandvalue") || anyOf(head, "flow volume trips passengers load"):
		return Volume
	case anyOf(head, "toll fee metric time minutes duration impedance"):
		return Measure
	case anyOf(head, "name directed color colour width size lanes count fibres fibers priority rank status bought share served") || strings.Contains(key, "label"):
		return Property
	case Kilometres(name) > 0 && len(all) > 1: // as in "Route (km)"
		return Distance
	}
	return Unknown
}

func kmIn(unit string) float64 {
	const kmPerMile, kmPerFoot = 1.609344, 0.0003048
	switch {
	case input.OneOf(unit, "km kms kilometre kilometres kilometer kilometers"):
		return 1
	case input.OneOf(unit, "mi mile miles"):
		return kmPerMile
	case input.OneOf(unit, "m metre metres meter meters"):
		return 0.001
	case input.OneOf(unit, "ft foot feet"):
		return kmPerFoot
	}
	return 0
}

// Kilometres returns the km in the unit of distance that a name states, or 0.
func Kilometres(name string) float64 {
	for _, word := range Words(name) {
		if km := kmIn(word); km > 0 {
			return km
		}
	}
	return 0
}

// RatePer returns the km in the unit of a name such as "EUR/km" or "cost per mile", or 0.
func RatePer(name string) float64 {
	words := Words(strings.ReplaceAll(name, "/", " per "))
	for i, word := range words {
		if input.OneOf(word, "per pro par por je") && i+1 < len(words) && kmIn(words[i+1]) > 0 {
			return kmIn(words[i+1])
		}
		if _, unit, _ := strings.Cut(word, "per"); len(unit) > 1 && kmIn(unit) > 0 {
			return kmIn(unit)
		}
	}
	if len(words) == 2 && input.OneOf(words[0], "cost price") && words[1] == "km" { // as in cost_km
		return 1
	}
	return 0
}

// ownKeys holds the usual names of the roles that their names alone decide, best first.
var ownKeys = map[table.Role]string{
	table.Length:      "routingcost length",
	table.Cables:      "cables",
	table.Risks:       "risks riskgroups riskgroup sharedrisks sharedrisk sharedriskgroups sharedriskgroup srlgs srlg srlgid srlgids srg risk",
	table.Amount:      "amount demand demandvalue traffic volume flow quantity bandwidth value weight",
	table.Penalty:     "penalty prize",
	table.Hops:        "hops maxhops hoplimit maxpathlength",
	table.K:           "k",
	table.BackupHops:  "backuphops",
	table.MaxDelay:    "maxdelay maxlatency delaylimit latencylimit maxdelayms maxlatencyms",
	table.BackupDelay: "backupdelay backuplatency backupdelayms",
	table.Protection:  "protection",
	table.Label:       "label name",
}

// Keys returns the keys that name a role, best first.
func Keys(role table.Role) []string { return strings.Fields(ownKeys[role]) }

// KindOf returns the kind of table that the name of a sheet, file or title suggests, or "".
func KindOf(name string) table.Kind {
	switch words := Words(name); {
	case anyOf(words, "demand demands traffic od trips flows services requests bedarf"):
		return table.Demands
	case anyOf(words, "edge edges link links lines connections spans arcs net cost costs distances candidates"):
		return table.Edges
	case anyOf(words, "node nodes sites towns cities stations vertices buses"):
		return table.Nodes
	}
	return ""
}
