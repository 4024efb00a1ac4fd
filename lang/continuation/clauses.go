package continuation

import (
	"semeq/lang/internal/search"
	"semeq/lang/syntax"
	"semeq/lang/value"
)

// clauses defines ⟦S⟧ env k: the continuation that runs S and then does k.
type clauses struct {
	*search.Machine
	halt *search.Cont
	log  *log // nil unless a trace is wanted
}

type environment struct {
	exit  *search.Cont // where break goes
	scope int          // the number of local variables
}

// of returns ⟦stmt⟧ env k.
func (c *clauses) of(stmt syntax.Stmt, env environment, k *search.Cont) *search.Cont {
	return k.Before(stmt, env.scope, func(s search.State) {
		c.log.note(c.Machine, stmt, k, s)
		c.clause(stmt, env, k, s)
	})
}

// clause applies ⟦stmt⟧ env k to a state. For abort it goes nowhere.
func (c *clauses) clause(stmt syntax.Stmt, env environment, k *search.Cont, s search.State) {
	switch stmt := stmt.(type) {
	case *syntax.Skip: // k
		c.Go(k, s)

	case *syntax.Stop: // halt: k is thrown away
		c.Go(c.halt, s)

	case *syntax.Break: // the continuation of the loop
		c.Go(env.exit, s)

	case *syntax.Assign: // ⟦e⟧ (λv. λs. k s[x ↦ v])
		c.terms(env).Number(stmt, stmt.Value, s, k, func(v value.Int, s search.State) { c.Go(k, s.Set(stmt.Target, v)) })

	case *syntax.Seq: // ⟦S1⟧ (⟦S2⟧ k)
		c.Go(c.of(stmt.List[0], env, c.of(c.Rest(stmt), env, k)), s)

	case *syntax.Choice: // ⟦S1⟧ k ∪ ⟦S2⟧ k
		c.Go(c.of(stmt.Left, env, k), s)
		c.Go(c.of(stmt.Right, env, k), s)

	case *syntax.If: // cond(b, ⟦S1⟧ k, ⟦S2⟧ k)
		c.cond(stmt, stmt.Cond, env, k, s, c.of(stmt.Then, env, k), c.of(stmt.Else, env, k))

	case *syntax.While: // the least w with w = cond(b, ⟦S⟧ env[break ↦ k] w, k)
		c.cond(stmt, stmt.Cond, env, k, s, c.of(stmt.Body, environment{k, env.scope}, c.of(stmt, env, k)), k)

	case *syntax.Repeat: // the least w with w = ⟦S⟧ env[break ↦ k] cond(b, k, w)
		until := k.Await(stmt, stmt.Body, env.scope, func(r search.Result) {
			c.cond(stmt, stmt.Cond, env, k, r.State, k, c.of(stmt, env, k))
		})
		c.Go(c.of(stmt.Body, environment{k, env.scope}, until), s)

	case *syntax.Block: // ⟦e⟧ (λv. λs. ⟦S⟧ k (s with a new x)), where k does not see x
		if len(stmt.Vars) == 0 {
			c.Go(c.of(stmt.Body, env, k), s)
			return
		}
		c.terms(env).Number(stmt, stmt.Vars[0].Init, s, k, func(v value.Int, s search.State) {
			c.Go(c.of(c.Rest(stmt), environment{env.exit, env.scope + 1}, k), s.Declare(stmt.Vars[0], v))
		})

	case *syntax.Call: // ⟦the body of p⟧ k, in the scope of p's declaration
		seen, back := c.Call(stmt.Proc, s, k)
		c.Go(c.of(stmt.Proc.Body, environment{c.halt, stmt.Proc.Depth}, back), seen)
	}
}

func (c *clauses) cond(stmt syntax.Stmt, b syntax.Cond, env environment, k *search.Cont, s search.State, yes, no *search.Cont) {
	c.terms(env).Truth(stmt, b, s, k, func(holds bool, s search.State) {
		if holds {
			c.Go(yes, s)
		} else {
			c.Go(no, s)
		}
	})
}

// terms gives ⟦e⟧ κ, for κ that takes a value: ⟦do L result e⟧ κ = ⟦L⟧ (⟦e⟧ κ).
func (c *clauses) terms(env environment) search.Terms {
	return search.Terms{Machine: c.Machine, Do: func(body syntax.Stmt, s search.State, k *search.Cont) {
		c.Go(c.of(body, environment{c.halt, env.scope}, k), s)
	}}
}
