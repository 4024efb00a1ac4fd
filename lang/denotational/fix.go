package denotational

// By Kleene's theorem the least fixed point of F is the union of the
// approximants Fⁿ(⊥). Invariant: a result that is reached with F unfolded n
// deep, and no deeper, is a result of Fⁿ(⊥), because the ⊥ inside was not used.

import (
	"semeq/lang/internal/search"
	"semeq/lang/semantics"
	"semeq/lang/syntax"
)

// family is meanings that are defined together: a block's procedures, or one loop.
type family func(member syntax.Node) meaning

// fix returns the least fixed point of f. It unfolds f as far as each state needs.
func (d *domain) fix(f func(family) family) family {
	var unfold func(depth int64, use *Use) family
	unfold = func(depth int64, use *Use) family {
		return func(member syntax.Node) meaning {
			return func(s search.State, k *search.Cont) {
				use := use
				if depth == 1 {
					use, k = d.log.open(d.Machine, member, s, k)
				}
				if use != nil {
					use.Approximant = max(use.Approximant, depth)
				}
				f(unfold(depth+1, use))(member)(s, k)
			}
		}
	}
	return unfold(1, nil)
}

func (d *domain) fixLoop(loop syntax.Stmt, f func(meaning) meaning) meaning {
	return d.fix(func(g family) family {
		return func(syntax.Node) meaning { return f(g(loop)) }
	})(loop)
}

// Use is a fixed point applied to a state, from outside its own definition.
type Use struct {
	Of   syntax.Node // a *syntax.While, a *syntax.Repeat or a *syntax.ProcDecl
	From semantics.Snapshot
	// To is the result, if this run gives one. Approximant is then the least n for
	// which Fⁿ(⊥) has this run, and otherwise how deep F was unfolded.
	To          *semantics.Snapshot
	Exit        semantics.Exit
	Approximant int64
}

// log records the first uses in one run.
type log struct {
	uses      []*Use
	most      int
	shortened bool
}

// open begins a use. What it returns for k records the result on its way.
func (l *log) open(m *search.Machine, member syntax.Node, s search.State, k *search.Cont) (*Use, *search.Cont) {
	if l == nil {
		return nil, k
	}
	if len(l.uses) >= l.most {
		l.shortened = true
		return nil, k
	}
	use := &Use{Of: member, From: s.Snapshot()}
	l.uses = append(l.uses, use)
	return use, k.Await(nil, member, s.Scope(), func(r search.Result) {
		use.To, use.Exit = new(r.Snapshot()), r.Exit
		m.Pass(k, r)
	})
}
