package input

import (
	"fmt"
	"strings"
	"unicode"

	"example.com/hopnet/solver/internal/codec"
)

// Notes gathers a sentence or two for each guess made and each thing left out.
type Notes struct {
	List   []string
	topics map[string]bool
}

// Notef adds a note.
func (n *Notes) Notef(format string, args ...any) {
	n.List = append(n.List, fmt.Sprintf(format, args...))
}

// maxRepeatedNotes bounds the notes that a file can cause by having many odd things.
const maxRepeatedNotes = 20

// NoteOnce adds a note unless its topic has one already. The text is built only if it is needed.
func (n *Notes) NoteOnce(topic string, text func() string) {
	if n.topics[topic] || len(n.topics) > maxRepeatedNotes {
		return
	}
	if n.topics == nil {
		n.topics = map[string]bool{}
	}
	n.topics[topic] = true
	if len(n.topics) > maxRepeatedNotes {
		n.Notef("More was ignored than these notes list.")
		return
	}
	n.List = append(n.List, text())
}

// flagMark encloses the flags in a message. No file's text holds it unquoted.
const flagMark = "\x00"

// Flag returns the part of a message that only the command line shows. The message must read well without it.
func Flag(flags string) string { return flagMark + " (" + flags + ")" + flagMark }

// ColumnFlag spells a choice of column as a shell needs it.
func ColumnFlag(role, name string) string {
	choice := role + "=" + name
	if strings.ContainsFunc(choice, func(c rune) bool {
		return !unicode.IsLetter(c) && !unicode.IsDigit(c) && !strings.ContainsRune("=:._-/", c)
	}) {
		choice = "'" + strings.NewReplacer("'", `'\''`, flagMark, "").Replace(choice) + "'"
	}
	return "--column " + choice
}

// Finish returns a message with or without its flags.
func Finish(message string, withFlags bool) string {
	var out strings.Builder
	for i, part := range strings.Split(message, flagMark) {
		if i%2 == 0 || withFlags {
			out.WriteString(part)
		}
	}
	return out.String()
}

// QuoteAll lists the first few of names in a message.
func QuoteAll(names []string) string {
	const most = 8
	return QuoteUpTo(most, names)
}

// QuoteUpTo lists at most that many names.
func QuoteUpTo(most int, names []string) string {
	var shown []string
	for _, name := range names[:min(len(names), most)] {
		shown = append(shown, codec.Quote(name))
	}
	if len(names) > most {
		shown = append(shown, "…")
	}
	return strings.Join(shown, ", ")
}
