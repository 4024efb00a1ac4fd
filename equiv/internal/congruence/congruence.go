// Package congruence proves two programs related by stripping what they share
// and proving the parts that differ related on their own.
//
// Every relation but partial survives ;, or, if, loops, blocks and recursion
// around a part, if all of the part's variables are observed. None survives ∥,
// so nothing that a thread may run is taken apart.
package congruence

import (
	"semeq/equiv/internal/control"
	"semeq/equiv/internal/goal"
	"semeq/equiv/internal/work"
	"semeq/lang/syntax"
)

// Statements that differ are grouped until both sides agree again.
const (
	maxGroup = 5 // on each side
	maxLead  = 4 // shared statements before a group that may explain it
)

// place says where a part stands in the whole run.
type place struct{ first, last bool }

type matcher struct {
	*shapes
	goal         *goal.Goal
	budget       *work.Budget
	prove        func(*goal.Goal) bool
	forks, stops bool
	prefix       string // of no name in either program
	tried        map[attempt]bool
}

// Prove reports whether it shows the goal, given a way to prove goals about
// parts. In those, a call to a procedure outside the part is a metavariable,
// which leaves the part's own locals alone.
func Prove(budget *work.Budget, g *goal.Goal, prove func(*goal.Goal) bool) bool {
	m := &matcher{shapes: newShapes(g.Left, g.Right), goal: g, budget: budget, prove: prove, tried: map[attempt]bool{}}
	for _, body := range []syntax.Stmt{g.Left.Body, g.Right.Body} {
		m.of(body)
		m.forks = m.forks || control.Has[*syntax.Par](body)
		syntax.Walk(body, func(n syntax.Node) bool {
			m.stops = m.stops || endsProgram(n)
			return !m.stops
		})
	}
	m.prefix = m.freshPrefix()
	return m.piecewise(g.Left.Body, g.Right.Body, place{true, true})
}

func (m *matcher) related(l, r syntax.Stmt, at place) bool {
	return m.of(l) == m.of(r) || m.piecewise(l, r, at) || m.whole([]syntax.Stmt{l}, []syntax.Stmt{r}, at)
}

// piecewise relates two statements of the same form by their parts.
func (m *matcher) piecewise(left, right syntax.Stmt, at place) bool {
	if !m.budget.Spend(4) {
		return false
	}
	if l, r := sequence(nil, left), sequence(nil, right); len(l) > 1 || len(r) > 1 {
		return m.sequences(l, r, at)
	}
	switch l := left.(type) {
	case *syntax.Choice:
		r, is := right.(*syntax.Choice)
		if is && (m.of(l.Left) == m.of(r.Right) || m.of(l.Right) == m.of(r.Left)) {
			r = &syntax.Choice{Left: r.Right, Right: r.Left}
		}
		return is && m.related(l.Left, r.Left, at) && m.related(l.Right, r.Right, at)
	case *syntax.If:
		r, is := right.(*syntax.If)
		return is && m.conditionals(l, r, place{last: at.last})
	case *syntax.While:
		r, is := right.(*syntax.While)
		return is && m.agree(l.Cond, r.Cond) && m.related(l.Body, r.Body, place{})
	case *syntax.Repeat:
		r, is := right.(*syntax.Repeat)
		return is && m.agree(l.Cond, r.Cond) && m.related(l.Body, r.Body, place{})
	case *syntax.Block:
		r, is := right.(*syntax.Block)
		return is && m.blocks(l, r, at)
	}
	return false
}

func (m *matcher) conditionals(l, r *syntax.If, at place) bool {
	if m.agree(l.Cond, r.Cond) {
		return m.related(l.Then, r.Then, at) && m.related(l.Else, r.Else, at)
	}
	return m.agree(l.Cond, &syntax.Not{X: r.Cond}) && m.related(l.Then, r.Else, at) && m.related(l.Else, r.Then, at)
}

func (m *matcher) blocks(l, r *syntax.Block, at place) bool {
	if len(l.Vars) != len(r.Vars) || len(l.Procs) != len(r.Procs) {
		return false
	}
	for i, v := range l.Vars {
		if control.Has[*syntax.Do](v.Init) || m.of(v.Init) != m.of(r.Vars[i].Init) {
			return false
		}
	}
	for i, p := range l.Procs {
		if other := r.Procs[i].Body; m.of(p.Body) != m.of(other) && (m.forks || !m.related(p.Body, other, place{})) {
			return false
		}
	}
	return m.related(l.Body, r.Body, at)
}

func (m *matcher) sequences(l, r []syntax.Stmt, at place) bool {
	for len(l) > 0 && len(r) > 0 && m.of(l[len(l)-1]) == m.of(r[len(r)-1]) && len(l)+len(r) > 4*maxGroup {
		l, r, at.last = l[:len(l)-1], r[:len(r)-1], false
	}
	for len(l)+len(r) > 0 {
		shared := 0
		for shared < min(len(l), len(r)) && m.of(l[shared]) == m.of(r[shared]) {
			shared++
		}
		if shared == len(l) && shared == len(r) {
			break
		}
		lead := min(shared, maxLead)
		l, r, at.first = l[shared-lead:], r[shared-lead:], at.first && shared == lead
		i, j := m.group(l, r, lead, at)
		if i+j == 0 {
			return m.whole(l[lead:], r[lead:], place{at.first && lead == 0, at.last})
		}
		l, r, at.first = l[i:], r[j:], false
	}
	return true
}

// group finds short related beginnings of l and r, longer than the lead that they share, and returns their lengths.
func (m *matcher) group(l, r []syntax.Stmt, lead int, at place) (i, j int) {
	for _, from := range []int{lead, 0}[:1+min(lead, 1)] {
		for size := 1; size <= 2*maxGroup; size++ {
			for i := lead + max(0, size-maxGroup); i <= min(len(l), lead+min(size, maxGroup)); i++ {
				j := 2*lead + size - i
				if j > len(r) {
					continue
				}
				ends := i == len(l) && j == len(r)
				here := place{at.first && from == 0, at.last && ends}
				switch {
				case i-from == 1 && j-from == 1:
					if m.related(l[from], r[from], here) {
						return i, j
					}
				case ends || i < len(l) && j < len(r) && m.of(l[i]) == m.of(r[j]):
					if m.whole(l[from:i], r[from:j], here) {
						return i, j
					}
				}
			}
		}
	}
	return 0, 0
}
