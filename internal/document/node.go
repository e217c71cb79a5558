// Package document reads YAML, JSON and TOML into one tree that keeps every
// value as the text that was typed, with its place in the file.
package document

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/abrswitch/abrswitch/internal/limits"
)

// Place is where something was written. Line and Column are 0 where unknown.
type Place struct {
	File         string
	Line, Column int
}

func (p Place) String() string {
	switch {
	case p.Line == 0:
		return p.File
	case p.Column == 0:
		return fmt.Sprintf("%s:%d", p.File, p.Line)
	}
	return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Column)
}

// Kind is the shape of a Node.
type Kind uint8

// The kinds.
const (
	Scalar Kind = iota
	Map
	List
	Null  // written as null, which stands for the default
	Blank // a key with nothing after it
)

// Node is a value. Nodes are shared between trees, and never changed.
type Node struct {
	Kind    Kind
	Place   Place
	Text    string
	Entries []Entry
	Items   []*Node
}

// Entry is a key with its value.
type Entry struct {
	Key   string // as [Key] spells it
	Place Place
	Value *Node
}

// Key returns the one spelling of a key: lower case, with underscores.
func Key(typed string) string {
	return strings.ReplaceAll(strings.ReplaceAll(strings.ToLower(strings.TrimSpace(typed)), "-", "_"), " ", "_")
}

// Get returns the value of a key, or nil if it is missing or null. The node may be nil.
func (n *Node) Get(key string) *Node {
	if n == nil {
		return nil
	}
	for _, e := range n.Entries {
		if e.Key == key && e.Value.Kind != Null {
			return e.Value
		}
	}
	return nil
}

// Word returns the trimmed text of a key's value, or "".
func (n *Node) Word(key string) string {
	if value := n.Get(key); value != nil {
		return strings.TrimSpace(value.Text)
	}
	return ""
}

// At returns the place of a key's value, or of the node itself if it lacks the key.
func (n *Node) At(key string) Place { return cmp.Or(n.Get(key), n).Place }

// Without returns a map less some keys.
func (n *Node) Without(keys ...string) *Node {
	rest := *n
	rest.Entries = slices.DeleteFunc(slices.Clone(n.Entries), func(e Entry) bool { return slices.Contains(keys, e.Key) })
	return &rest
}

// With returns a map with a key set. A key that was there keeps its turn.
func (n *Node) With(key string, value *Node) *Node {
	changed, entry := *n, Entry{Key: key, Place: value.Place, Value: value}
	changed.Entries = slices.Clone(n.Entries)
	if i := slices.IndexFunc(n.Entries, func(e Entry) bool { return e.Key == key }); i >= 0 {
		changed.Entries[i] = entry
	} else {
		changed.Entries = append(changed.Entries, entry)
	}
	return &changed
}

// Problem is a mistake or a doubt, with its place.
type Problem struct {
	Place Place
	Key   string
	Cause string
}

func (p Problem) Error() string {
	if p.Key == "" {
		return fmt.Sprintf("%v: %s", p.Place, p.Cause)
	}
	return fmt.Sprintf("%v: %s: %s", p.Place, p.Key, p.Cause)
}

// Problems is all that is wrong with an input.
type Problems []Problem

// Add notes a problem. One that an alias or a group repeats is noted once.
func (ps *Problems) Add(at Place, key, format string, args ...any) {
	if ps.Full() {
		return
	}
	p := Problem{at, key, fmt.Sprintf(format, args...)}
	if !slices.ContainsFunc(*ps, func(q Problem) bool { return q.Place == p.Place && q.Cause == p.Cause }) {
		*ps = append(*ps, p)
	}
}

// Full reports whether further problems would go unreported.
func (ps *Problems) Full() bool { return len(*ps) >= limits.Problems }

// Sorted returns the problems in the order of their places.
func (ps *Problems) Sorted() Problems {
	return slices.SortedStableFunc(slices.Values(*ps), func(a, b Problem) int {
		return cmp.Or(cmp.Compare(a.Place.File, b.Place.File), a.Place.Line-b.Place.Line, a.Place.Column-b.Place.Column)
	})
}

// Err returns the problems as one error with a line for each, or nil.
func (ps *Problems) Err() error {
	if len(*ps) == 0 {
		return nil
	}
	return &Error{ps.Sorted()}
}

// Error is the error of a bad input.
type Error struct{ Problems Problems }

func (e *Error) Error() string {
	lines := make([]string, len(e.Problems))
	for i, p := range e.Problems {
		lines[i] = p.Error()
	}
	if e.Problems.Full() {
		lines = append(lines, fmt.Sprintf("stopped after %d mistakes", limits.Problems))
	}
	return strings.Join(lines, "\n")
}

// ProblemsOf returns the problems in an error, or nil if it is not of a bad input.
func ProblemsOf(err error) Problems {
	if bad, ok := errors.AsType[*Error](err); ok {
		return bad.Problems
	}
	return nil
}

// Refuse returns the error of one problem.
func Refuse(at Place, key, format string, args ...any) error {
	return &Error{Problems{{at, key, fmt.Sprintf(format, args...)}}}
}
