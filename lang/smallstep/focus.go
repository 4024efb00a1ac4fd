package smallstep

import "semeq/lang/syntax"

// focus finds the leftmost part of a term that needs a step of its own, or a
// `do` to run, before the term can be evaluated at once. It returns that part
// (nil if there is none) and a function that puts something in its place.
//
// The part is one of: a `do`; a variable, under fine steps; an amb with a `do`
// in it; a && or || whose right side has such a part; or a left operand, which
// must have its value before a `do` on its right runs.
func (m *Machine) focus(term syntax.Node) (syntax.Node, func(syntax.Node) syntax.Node) {
	if !m.fine && len(m.effects) == 0 {
		return nil, nil
	}
	switch t := term.(type) {
	case *syntax.Do:
		return t, itself
	case *syntax.Ref:
		if m.fine {
			return t, itself
		}
	case *syntax.Neg:
		return m.inside(t.X, func(x syntax.Node) syntax.Node { return &syntax.Neg{Pos: t.Pos, X: x.(syntax.Expr)} })
	case *syntax.Not:
		return m.inside(t.X, func(x syntax.Node) syntax.Node { return &syntax.Not{Pos: t.Pos, X: x.(syntax.Cond)} })
	case *syntax.Binary:
		if t.Op == syntax.Amb && m.effects[t] {
			return t, itself
		}
		return m.operands(t.X, t.Y, func(x, y syntax.Node) syntax.Node {
			return &syntax.Binary{Pos: t.Pos, Op: t.Op, X: x.(syntax.Expr), Y: y.(syntax.Expr)}
		})
	case *syntax.Compare:
		return m.operands(t.X, t.Y, func(x, y syntax.Node) syntax.Node {
			return &syntax.Compare{Pos: t.Pos, Op: t.Op, X: x.(syntax.Expr), Y: y.(syntax.Expr)}
		})
	case *syntax.Logic:
		return m.focusLogic(t)
	}
	return nil, nil
}

func (m *Machine) focusLogic(t *syntax.Logic) (syntax.Node, func(syntax.Node) syntax.Node) {
	build := func(x, y syntax.Node) syntax.Node {
		return &syntax.Logic{Pos: t.Pos, Op: t.Op, X: x.(syntax.Cond), Y: y.(syntax.Cond)}
	}
	if !mayShortCircuit(t) {
		return m.operands(t.X, t.Y, build)
	}
	if part, fill := m.inside(t.X, func(x syntax.Node) syntax.Node { return build(x, t.Y) }); part != nil {
		return part, fill
	}
	if m.needsSteps(t.Y) {
		return t, itself
	}
	return nil, nil
}

func (m *Machine) operands(x, y syntax.Node, build func(x, y syntax.Node) syntax.Node) (syntax.Node, func(syntax.Node) syntax.Node) {
	withLeft := func(x syntax.Node) syntax.Node { return build(x, y) }
	if part, fill := m.inside(x, withLeft); part != nil {
		return part, fill
	}
	if m.effects[y] && !isValue(x) {
		return x, withLeft
	}
	return m.inside(y, func(y syntax.Node) syntax.Node { return build(x, y) })
}

func (m *Machine) inside(term syntax.Node, around func(syntax.Node) syntax.Node) (syntax.Node, func(syntax.Node) syntax.Node) {
	m.meter.Visit()
	part, fill := m.focus(term)
	if part == nil {
		return nil, nil
	}
	return part, func(n syntax.Node) syntax.Node { return around(fill(n)) }
}

func (m *Machine) needsSteps(term syntax.Node) bool {
	part, _ := m.focus(term)
	return part != nil
}

func itself(n syntax.Node) syntax.Node { return n }

func mayShortCircuit(t *syntax.Logic) bool { return t.Op == syntax.AndThen || t.Op == syntax.OrElse }

func isValue(n syntax.Node) bool {
	switch n.(type) {
	case *syntax.Num, *syntax.Bool:
		return true
	}
	return false
}
