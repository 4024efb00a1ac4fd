package continuation

import (
	"semeq/internal/rewrite"
	"semeq/lang/internal/search"
	"semeq/lang/semantics"
	"semeq/lang/syntax"
)

// Point is a statement about to run: ⟦Stmt⟧ k applied to a state.
type Point struct {
	Stmt  syntax.Stmt
	State semantics.Snapshot
	// Then spells out k: what is done next, and after that, until the program
	// halts. □ stands for an awaited value. If Further is set, the list is not whole.
	Then    []string
	Further bool
}

// log records the first points of one run.
type log struct {
	points []Point
	most   int
}

func (l *log) note(m *search.Machine, stmt syntax.Stmt, k *search.Cont, s search.State) {
	const mostParts = 8
	if _, isSeq := stmt.(*syntax.Seq); l == nil || isSeq { // a sequence shows in the continuation of its first part
		return
	}
	if len(l.points) >= l.most {
		m.Quit()
		return
	}
	point := Point{Stmt: stmt, State: s.Snapshot()}
	for ; k.Outer != nil && len(point.Then) < mostParts; k = k.Outer {
		if k.Hole != k.Node { // that one only works out the value of what is left of a term
			point.Then = append(point.Then, describe(k))
		}
	}
	point.Further = k.Outer != nil
	l.points = append(l.points, point)
}

// describe spells the first thing that k does.
func describe(k *search.Cont) string {
	if k.Hole == nil {
		return syntax.Brief(k.Node)
	}
	switch n := k.Node.(type) {
	case *syntax.Do:
		return "result " + syntax.Brief(n.Result)
	case *syntax.ProcDecl:
		return "restore " + k.Hidden().String()
	case *syntax.Repeat:
		if k.Hole == n.Body {
			return "until " + syntax.Brief(n.Cond)
		}
	}
	return syntax.Brief(rewrite.Replace(k.Node, func(part syntax.Node) syntax.Node {
		switch {
		case part == k.Hole:
			return rewrite.Hole(part)
		case k.Left != nil && part != k.Node:
			return k.Left
		}
		return nil
	}))
}
