package denotational

import (
	"semeq/lang/internal/search"
	"semeq/lang/semantics"
	"semeq/lang/syntax"
	"semeq/lang/value"
)

// A meaning maps a state to a set of results, which it passes to k one by one.
// Meanings are ordered by inclusion, and the empty set is ⊥.
type meaning func(s search.State, k *search.Cont)

// domain has the operations on meanings.
type domain struct {
	*search.Machine
	firstOfBlock map[*syntax.ProcDecl]*syntax.ProcDecl
	log          *log // nil unless approximants are wanted
}

func bottom(search.State, *search.Cont) {}

func (d *domain) identity(s search.State, k *search.Cont) { d.Go(k, s) }

func (d *domain) exit(how semantics.Exit) meaning {
	return func(s search.State, k *search.Cont) { d.Pass(k, search.Result{State: s, Exit: how}) }
}

func union(f, g meaning) meaning {
	return func(s search.State, k *search.Cont) {
		f(s, k)
		g(s, k)
	}
}

// compose returns g ∘ f, for a sequence or a loop. A result of f that is marked
// as an exit skips g, and a loop takes the mark off a break.
func (d *domain) compose(stmt syntax.Stmt, f, g meaning) meaning {
	_, isSeq := stmt.(*syntax.Seq)
	return func(s search.State, k *search.Cont) {
		f(s, k.Await(stmt, stmt, s.Scope(), func(r search.Result) {
			switch {
			case r.Exit == semantics.Normally:
				g(r.State, k)
			case r.Exit == semantics.ByBreak && !isSeq:
				d.Go(k, r.State)
			default:
				d.Pass(k, r)
			}
		}))
	}
}

// terms gives terms their meaning. One without a value, such as 1 / 0, makes its statement ⊥.
func (d *domain) terms(env *environment) search.Terms {
	return search.Terms{Machine: d.Machine, Do: func(body syntax.Stmt, s search.State, k *search.Cont) { d.of(body, env)(s, k) }}
}

func (d *domain) cond(stmt syntax.Stmt, b syntax.Cond, env *environment, f, g meaning) meaning {
	return func(s search.State, k *search.Cont) {
		d.terms(env).Truth(stmt, b, s, k, func(holds bool, s search.State) {
			if holds {
				f(s, k)
			} else {
				g(s, k)
			}
		})
	}
}

func (d *domain) update(a *syntax.Assign, env *environment) meaning {
	return func(s search.State, k *search.Cont) {
		d.terms(env).Number(a, a.Value, s, k, func(v value.Int, s search.State) { d.Go(k, s.Set(a.Target, v)) })
	}
}

// declare applies f with the first variable of a block, which k does not see.
func (d *domain) declare(b *syntax.Block, env *environment, f meaning) meaning {
	return func(s search.State, k *search.Cont) {
		d.terms(env).Number(b, b.Vars[0].Init, s, k, func(v value.Int, s search.State) { f(s.Declare(b.Vars[0], v), k) })
	}
}

// inScopeOf applies f to the variables that were in scope where p was declared.
func (d *domain) inScopeOf(p *syntax.ProcDecl, f meaning) meaning {
	return func(s search.State, k *search.Cont) { f(d.Call(p, s, k)) }
}
