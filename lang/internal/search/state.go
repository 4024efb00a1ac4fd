package search

import (
	"slices"

	"semeq/lang/internal/store"
	"semeq/lang/semantics"
	"semeq/lang/syntax"
	"semeq/lang/value"
)

// State is the free variables, and a stack of the local variables in scope.
// Without threads nothing is shared, so it needs no locations. It never changes.
type State struct {
	layout *store.Layout
	free   store.Store
	locals *local
}

type local struct {
	decl  *syntax.VarDecl
	value value.Int
	outer *local
}

// Get returns the value of a variable.
func (s State) Get(x *syntax.Ref) value.Int {
	if x.Decl == nil {
		return s.free.Get(s.layout.Locate(x.Name))
	}
	return s.upTo(x.Decl.Depth + 1).locals.value
}

// Set returns s[x ↦ v].
func (s State) Set(x *syntax.Ref, v value.Int) State {
	if x.Decl == nil {
		s.free = s.free.Set(s.layout.Locate(x.Name), v)
		return s
	}
	return s.upTo(x.Decl.Depth).Declare(x.Decl, v).with(s.above(x.Decl.Depth + 1))
}

// Declare returns s with a new innermost variable.
func (s State) Declare(decl *syntax.VarDecl, v value.Int) State {
	s.locals = &local{decl, v, s.locals}
	return s
}

// Scope returns the number of local variables.
func (s State) Scope() int {
	if s.locals == nil {
		return 0
	}
	return s.locals.decl.Depth + 1
}

// upTo keeps the outermost count local variables.
func (s State) upTo(count int) State {
	for s.Scope() > count {
		s.locals = s.locals.outer
	}
	return s
}

// above returns what upTo drops, outermost first.
func (s State) above(count int) []*local {
	var dropped []*local
	for ; s.Scope() > count; s.locals = s.locals.outer {
		dropped = append(dropped, s.locals)
	}
	slices.Reverse(dropped)
	return dropped
}

func (s State) with(locals []*local) State {
	for _, l := range locals {
		s = s.Declare(l.decl, l.value)
	}
	return s
}

// Snapshot returns the variables by name.
func (s State) Snapshot() semantics.Snapshot {
	return semantics.Snapshot{Free: s.layout.State(s.free), Locals: named(s.above(0))}
}

func named(locals []*local) value.State {
	list := make([]semantics.Local, len(locals))
	for i, l := range locals {
		list[i] = semantics.Local{Name: l.decl.Name, Value: l.value}
	}
	return semantics.Locals(list)
}

// equal compares two states of one scope.
func (s State) equal(t State) bool {
	for a, b := s.locals, t.locals; a != b; a, b = a.outer, b.outer {
		if !a.value.Equal(b.value) {
			return false
		}
	}
	return s.free.Equal(t.free)
}

func (s State) appendKey(key []byte) []byte {
	for l := s.locals; l != nil; l = l.outer {
		key = l.value.AppendKey(key)
	}
	return s.layout.AppendKey(key, s.free)
}

func (s State) bytes() int64 {
	size := s.free.Bytes()
	for l := s.locals; l != nil; l = l.outer {
		size += int64(l.value.BitLen() / 8)
	}
	return size
}
