// Package rewrite makes changed copies of syntax trees. A copy's names are not
// resolved again, so it is fit only for printing; Program prints and parses it.
package rewrite

import (
	"slices"

	"semeq/lang/syntax"
)

// Program returns the program that a changed or hand-built tree spells.
func Program(file string, body syntax.Node) (*syntax.Program, error) {
	return syntax.Parse(file, syntax.String(body))
}

// Replace returns n with each node for which change gives a result replaced by that result.
func Replace(n syntax.Node, change func(syntax.Node) syntax.Node) syntax.Node {
	if changed := change(n); changed != nil {
		return changed
	}
	parts := Parts(n)
	for i, part := range parts {
		parts[i] = Replace(part, change)
	}
	return WithParts(n, parts)
}

// Hole returns a □ that can be printed in place of a term.
func Hole(term syntax.Node) syntax.Node {
	if _, ok := term.(syntax.Cond); ok {
		return &syntax.MetaCond{Name: "□"}
	}
	return &syntax.Ref{Name: "□"}
}

// Parts returns the nodes directly below n, but for an assignment's target.
func Parts(n syntax.Node) []syntax.Node {
	if assign, ok := n.(*syntax.Assign); ok {
		return []syntax.Node{assign.Value}
	}
	var parts []syntax.Node
	syntax.Walk(n, func(part syntax.Node) bool {
		if part != n {
			parts = append(parts, part)
		}
		return part == n
	})
	return parts
}

func withPart(n syntax.Node, parts []syntax.Node, i int, part syntax.Node) syntax.Node {
	parts = slices.Clone(parts)
	parts[i] = part
	return WithParts(n, parts)
}

// WithParts is the inverse of Parts.
func WithParts(n syntax.Node, parts []syntax.Node) syntax.Node {
	expr := func(i int) syntax.Expr { return parts[i].(syntax.Expr) }
	cond := func(i int) syntax.Cond { return parts[i].(syntax.Cond) }
	stmt := func(i int) syntax.Stmt { return parts[i].(syntax.Stmt) }
	switch n := n.(type) {
	case *syntax.Neg:
		return &syntax.Neg{X: expr(0)}
	case *syntax.Binary:
		return &syntax.Binary{Op: n.Op, X: expr(0), Y: expr(1)}
	case *syntax.Do:
		return &syntax.Do{Body: stmt(0), Result: expr(1)}
	case *syntax.Compare:
		return &syntax.Compare{Op: n.Op, X: expr(0), Y: expr(1)}
	case *syntax.Not:
		return &syntax.Not{X: cond(0)}
	case *syntax.Logic:
		return &syntax.Logic{Op: n.Op, X: cond(0), Y: cond(1)}
	case *syntax.Assign:
		return &syntax.Assign{Target: n.Target, Value: expr(0)}
	case *syntax.Seq:
		return &syntax.Seq{List: all[syntax.Stmt](parts)}
	case *syntax.Choice:
		return &syntax.Choice{Left: stmt(0), Right: stmt(1)}
	case *syntax.Par:
		return &syntax.Par{Left: stmt(0), Right: stmt(1)}
	case *syntax.If:
		return &syntax.If{Cond: cond(0), Then: stmt(1), Else: stmt(2)}
	case *syntax.While:
		return &syntax.While{Cond: cond(0), Body: stmt(1)}
	case *syntax.Repeat:
		return &syntax.Repeat{Body: stmt(0), Cond: cond(1)}
	case *syntax.Block:
		return &syntax.Block{Vars: all[*syntax.VarDecl](parts), Procs: all[*syntax.ProcDecl](parts), Body: stmt(len(parts) - 1)}
	case *syntax.VarDecl:
		return &syntax.VarDecl{Name: n.Name, Init: expr(0)}
	case *syntax.ProcDecl:
		return &syntax.ProcDecl{Name: n.Name, Body: stmt(0)}
	}
	return n
}

// all returns the nodes that are a T.
func all[T syntax.Node](nodes []syntax.Node) []T {
	var found []T
	for _, n := range nodes {
		if t, ok := n.(T); ok {
			found = append(found, t)
		}
	}
	return found
}
