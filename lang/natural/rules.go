package natural

import (
	"semeq/lang/internal/search"
	"semeq/lang/semantics"
	"semeq/lang/syntax"
	"semeq/lang/value"
)

// rules derives judgements ⟨S, s⟩ → r, where r is a state, marked if S ended by break or stop.
type rules struct {
	search.Terms
	tree *builder // nil unless a tree is wanted
}

// derive passes to k every r for which ⟨stmt, s⟩ → r has a derivation. A rule
// whose conclusion is that of its last premise hands k on to that premise.
func (n *rules) derive(stmt syntax.Stmt, s search.State, k *search.Cont) {
	n.Go(k.Before(stmt, s.Scope(), func(s search.State) {
		j, k := n.tree.open(n.Machine, stmt, s, k)
		n.apply(j, stmt, s, k)
	}), s)
}

// premise derives a judgement about a part of stmt, and goes on with the rule.
func (n *rules) premise(stmt, part syntax.Stmt, s search.State, k *search.Cont, then func(search.Result)) {
	n.derive(part, s, k.Await(stmt, part, s.Scope(), then))
}

// apply holds the rules. No rule is for abort, or for a term without a value.
func (n *rules) apply(j *Tree, stmt syntax.Stmt, s search.State, k *search.Cont) {
	switch stmt := stmt.(type) {
	case *syntax.Skip: // ⟨skip, s⟩ → s
		j.by("skip")
		n.Go(k, s)

	case *syntax.Assign: // ⟨x := e, s⟩ → s[x ↦ v], if e has the value v
		n.Number(stmt, stmt.Value, s, k, func(v value.Int, s search.State) {
			j.by("ass")
			n.Go(k, s.Set(stmt.Target, v))
		})

	case *syntax.Stop, *syntax.Break: // ⟨stop, s⟩ → stop s, and ⟨break, s⟩ → break s
		j.by(syntax.String(stmt))
		n.Pass(k, search.Result{State: s, Exit: search.ExitOf(stmt)})

	case *syntax.Seq: // ⟨S1; S2, s⟩ → r, if ⟨S1, s⟩ → s′ and ⟨S2, s′⟩ → r
		n.premise(stmt, stmt.List[0], s, k, func(first search.Result) {
			if first.Exit != semantics.Normally {
				j.by("comp-" + string(first.Exit))
				n.Pass(k, first)
				return
			}
			j.by("comp")
			n.derive(n.Rest(stmt), first.State, k)
		})

	case *syntax.Choice: // ⟨S1 or S2, s⟩ → r, if ⟨S1, s⟩ → r or ⟨S2, s⟩ → r
		for i, side := range []syntax.Stmt{stmt.Left, stmt.Right} {
			n.Go(k.Await(stmt, side, s.Scope(), func(r search.Result) {
				j.by([]string{"or-1", "or-2"}[i])
				n.derive(side, r.State, k)
			}), s)
		}

	case *syntax.If: // ⟨if b then S1 else S2, s⟩ → r, if b is true and ⟨S1, s⟩ → r, or false and ⟨S2, s⟩ → r
		n.Truth(stmt, stmt.Cond, s, k, func(holds bool, s search.State) {
			if holds {
				j.by("if-tt")
				n.derive(stmt.Then, s, k)
			} else {
				j.by("if-ff")
				n.derive(stmt.Else, s, k)
			}
		})

	case *syntax.While: // ⟨while b do S, s⟩ → s, if b is false; otherwise as S; while b do S
		n.Truth(stmt, stmt.Cond, s, k, func(holds bool, s search.State) {
			if !holds {
				j.by("while-ff")
				n.Go(k, s)
				return
			}
			n.round(j, "while-", stmt, stmt.Body, s, k, func(s search.State) {
				j.by("while-tt")
				n.derive(stmt, s, k)
			})
		})

	case *syntax.Repeat: // ⟨repeat S until b, s⟩ → s′, if ⟨S, s⟩ → s′ and b is then true; otherwise again from s′
		n.round(j, "repeat-", stmt, stmt.Body, s, k, func(s search.State) {
			n.Truth(stmt, stmt.Cond, s, k, func(holds bool, s search.State) {
				if holds {
					j.by("repeat-tt")
					n.Go(k, s)
				} else {
					j.by("repeat-ff")
					n.derive(stmt, s, k)
				}
			})
		})

	case *syntax.Block: // ⟨begin var x := e; S end, s⟩ → r without x, if ⟨S, s with a new x⟩ → r
		if len(stmt.Vars) == 0 {
			j.by("proc")
			n.derive(stmt.Body, s, k)
			return
		}
		n.Number(stmt, stmt.Vars[0].Init, s, k, func(v value.Int, s search.State) {
			j.by("var")
			n.derive(n.Rest(stmt), s.Declare(stmt.Vars[0], v), k)
		})

	case *syntax.Call: // ⟨call p, s⟩ → r, if ⟨S, s⟩ → r, where S is p's body in the scope of its declaration
		j.by("call")
		seen, back := n.Call(stmt.Proc, s, k)
		n.derive(stmt.Proc.Body, seen, back)
	}
}

// round derives one round of a loop's body. After a break the loop ends normally.
func (n *rules) round(j *Tree, rule string, loop, body syntax.Stmt, s search.State, k *search.Cont, again func(search.State)) {
	n.premise(loop, body, s, k, func(r search.Result) {
		switch r.Exit {
		case semantics.Normally:
			again(r.State)
		case semantics.ByBreak:
			j.by(rule + "break")
			n.Go(k, r.State)
		case semantics.ByStop:
			j.by(rule + "stop")
			n.Pass(k, r)
		}
	})
}
