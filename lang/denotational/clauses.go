package denotational

import (
	"semeq/lang/internal/search"
	"semeq/lang/syntax"
)

// environment gives the procedures in scope their meanings, a block at a time.
type environment struct {
	procs family
	first *syntax.ProcDecl // of the block
	outer *environment
}

// of returns ⟦stmt⟧ env. It is worked out when it is applied, so that only the
// parts of a program that run cost anything.
func (d *domain) of(stmt syntax.Stmt, env *environment) meaning {
	return func(s search.State, k *search.Cont) {
		d.Go(k.Before(stmt, s.Scope(), func(s search.State) { d.clause(stmt, env)(s, k) }), s)
	}
}

// clause defines the meaning of a statement by the meanings of its parts.
func (d *domain) clause(stmt syntax.Stmt, env *environment) meaning {
	switch stmt := stmt.(type) {
	case *syntax.Skip:
		return d.identity

	case *syntax.Assign:
		return d.update(stmt, env)

	case *syntax.Stop, *syntax.Break:
		return d.exit(search.ExitOf(stmt))

	case *syntax.Seq:
		return d.compose(stmt, d.of(stmt.List[0], env), d.of(d.Rest(stmt), env))

	case *syntax.Choice:
		return union(d.of(stmt.Left, env), d.of(stmt.Right, env))

	case *syntax.If:
		return d.cond(stmt, stmt.Cond, env, d.of(stmt.Then, env), d.of(stmt.Else, env))

	case *syntax.While: // FIX F, where F g = cond(b, g ∘ ⟦S⟧, id)
		return d.fixLoop(stmt, func(g meaning) meaning {
			return d.cond(stmt, stmt.Cond, env, d.compose(stmt, d.of(stmt.Body, env), g), d.identity)
		})

	case *syntax.Repeat: // FIX F, where F g = cond(b, id, g) ∘ ⟦S⟧
		return d.fixLoop(stmt, func(g meaning) meaning {
			return d.compose(stmt, d.of(stmt.Body, env), d.cond(stmt, stmt.Cond, env, d.identity, g))
		})

	case *syntax.Block:
		if len(stmt.Vars) > 0 {
			return d.declare(stmt, env, d.of(d.Rest(stmt), env))
		}
		// A block's procedures mean FIX F, where F g p = ⟦the body of p⟧ env[g].
		with := func(g family) *environment { return &environment{g, stmt.Procs[0], env} }
		return d.of(stmt.Body, with(d.fix(func(g family) family {
			return func(p syntax.Node) meaning { return d.of(p.(*syntax.ProcDecl).Body, with(g)) }
		})))

	case *syntax.Call:
		for env.first != d.firstOfBlock[stmt.Proc] {
			env = env.outer
		}
		return d.inScopeOf(stmt.Proc, env.procs(stmt.Proc))
	}
	return bottom // abort
}
