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
	locals store.Store // by Depth + 1; what lies beyond the scope means nothing
	decls  *decls
}

// decls lists the local variables in scope, innermost first.
type decls struct {
	*syntax.VarDecl
	outer *decls
}

type local struct {
	decl  *syntax.VarDecl
	value value.Int
}

// Get returns the value of a variable.
func (s State) Get(x *syntax.Ref) value.Int {
	if x.Decl == nil {
		return s.free.Get(s.layout.Locate(x.Name))
	}
	return s.locals.Get(x.Decl.Depth + 1)
}

// Set returns s[x ↦ v].
func (s State) Set(x *syntax.Ref, v value.Int) State {
	if x.Decl == nil {
		s.free = s.free.Set(s.layout.Locate(x.Name), v)
	} else {
		s.locals = s.locals.Set(x.Decl.Depth+1, v)
	}
	return s
}

// Declare returns s with a new innermost variable.
func (s State) Declare(decl *syntax.VarDecl, v value.Int) State {
	s.decls, s.locals = &decls{decl, s.decls}, s.locals.Set(decl.Depth+1, v)
	return s
}

// Scope returns the number of local variables.
func (s State) Scope() int {
	if s.decls == nil {
		return 0
	}
	return s.decls.Depth + 1
}

// upTo keeps the outermost count local variables.
func (s State) upTo(count int) State {
	for s.Scope() > count {
		s.decls = s.decls.outer
	}
	return s
}

// above returns what upTo drops, outermost first.
func (s State) above(count int) []local {
	var dropped []local
	for ; s.Scope() > count; s.decls = s.decls.outer {
		dropped = append(dropped, local{s.decls.VarDecl, s.locals.Get(s.Scope())})
	}
	slices.Reverse(dropped)
	return dropped
}

// Snapshot returns the variables by name.
func (s State) Snapshot() semantics.Snapshot {
	return semantics.Snapshot{Free: s.layout.State(s.free), Locals: named(s.above(0))}
}

func named(locals []local) value.State {
	list := make([]semantics.Local, len(locals))
	for i, l := range locals {
		list[i] = semantics.Local{Name: l.decl.Name, Value: l.value}
	}
	return semantics.Locals(list)
}

// equal compares two states of one scope.
func (s State) equal(t State) bool {
	if !s.free.Equal(t.free) {
		return false
	}
	for at := s.Scope(); at > 0; at-- {
		if !s.locals.Get(at).Equal(t.locals.Get(at)) {
			return false
		}
	}
	return true
}

func (s State) appendKey(key []byte) []byte {
	for at := range s.Scope() {
		key = s.locals.Get(at + 1).AppendKey(key)
	}
	return s.layout.AppendKey(key, s.free)
}

func (s State) bytes() int64 { return s.free.Bytes() + s.locals.Bytes() }
