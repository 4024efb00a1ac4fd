package syntax

import (
	"maps"
	"slices"
)

// Walk calls visit on n and, where visit returns true, on its parts in source
// order. It enters a procedure's body at its declaration, not at its calls.
func Walk(n Node, visit func(Node) bool) {
	if visit(n) {
		eachPart(n, func(part Node) { Walk(part, visit) })
	}
}

func eachPart(n Node, visit func(Node)) {
	each := func(parts ...Node) {
		for _, part := range parts {
			visit(part)
		}
	}
	switch n := n.(type) {
	case *Neg:
		each(n.X)
	case *Binary:
		each(n.X, n.Y)
	case *Do:
		each(n.Body, n.Result)
	case *Compare:
		each(n.X, n.Y)
	case *Not:
		each(n.X)
	case *Logic:
		each(n.X, n.Y)
	case *Assign:
		each(n.Target, n.Value)
	case *Seq:
		for _, s := range n.List {
			visit(s)
		}
	case *Choice:
		each(n.Left, n.Right)
	case *Par:
		each(n.Left, n.Right)
	case *If:
		each(n.Cond, n.Then, n.Else)
	case *While:
		each(n.Cond, n.Body)
	case *Repeat:
		each(n.Body, n.Cond)
	case *Block:
		for _, v := range n.Vars {
			visit(v)
		}
		for _, p := range n.Procs {
			visit(p)
		}
		visit(n.Body)
	case *VarDecl:
		each(n.Init)
	case *ProcDecl:
		each(n.Body)
	}
}

// FreeNames returns the sorted names of the free variables that n mentions.
func FreeNames(n Node) []string {
	names := map[string]bool{}
	Walk(n, func(n Node) bool {
		if ref, ok := n.(*Ref); ok && ref.Decl == nil {
			names[ref.Name] = true
		}
		return true
	})
	return slices.Sorted(maps.Keys(names))
}
