package store

import (
	"slices"

	"semeq/lang/syntax"
	"semeq/lang/value"
)

// Layout keeps the free variables of a run in the first locations of a store.
type Layout struct {
	names    []string
	location map[string]int
}

// Initial lays out the variables of a program and of its initial state, and stores that state.
func Initial(program *syntax.Program, state value.State) (*Layout, Store) {
	names := append(state.Names(), program.Free...)
	slices.Sort(names)
	l := &Layout{names: slices.Compact(names), location: map[string]int{}}
	var s Store
	for i, name := range l.names {
		l.location[name] = i + 1
		s = s.Set(i+1, state[name])
	}
	return l, s
}

// Len returns the number of free variables.
func (l *Layout) Len() int { return len(l.names) }

// Locate returns the location of a free variable, or 0 if there is none of that name.
func (l *Layout) Locate(name string) int { return l.location[name] }

// State returns the free variables of s.
func (l *Layout) State(s Store) value.State {
	state := make(value.State, len(l.names))
	for i, name := range l.names {
		state[name] = s.Get(i + 1)
	}
	return state
}

// Compare orders stores as value.State.Compare orders their free variables.
func (l *Layout) Compare(s, t Store) int {
	for i := range l.names {
		if order := s.Get(i + 1).Cmp(t.Get(i + 1)); order != 0 {
			return order
		}
	}
	return 0
}

// AppendKey appends bytes that identify the free variables of s.
func (l *Layout) AppendKey(key []byte, s Store) []byte {
	for i := range l.names {
		key = s.Get(i + 1).AppendKey(key)
	}
	return key
}
