// Package provers holds the proof methods that need no loop invariant, and the
// analyses that help testing: endless runs, and states that fit an assumption.
// docs/proofs.md says why each is sound.
package provers

import (
	"context"
	"fmt"
	"strings"

	"semeq/equiv/internal/congruence"
	"semeq/equiv/internal/control"
	"semeq/equiv/internal/goal"
	"semeq/equiv/internal/kat"
	"semeq/equiv/internal/symbolic"
	"semeq/equiv/internal/traps"
	"semeq/equiv/internal/work"
	"semeq/lang/syntax"
)

// A method's budget is a fixed part, and a part that grows with the programs.
const (
	executionWork = 600_000
	strategyWork  = 150_000 // for each of kat's ways to cut
	flowWork      = 400_000
	partsWork     = 500_000
	workPerNode   = 50
)

// Symbolic returns the methods that need no solver, cheapest first. Each has a
// bound on its work that does not depend on the clock.
func Symbolic() []goal.Method {
	return []goal.Method{
		method{"same-program", sameProgram},
		method{"congruence", onlyIf(isLong, byParts)},
		method{"symbolic-execution", execution},
		method{"control-flow", controlFlow},
		method{"non-termination", nonTermination},
		method{"congruence", onlyIf(isShort, byParts)},
	}
}

// method is one that cannot fail, only give up.
type method struct {
	name    string
	attempt attempter
}

type attempter func(context.Context, *goal.Goal) goal.Finding

func (m method) Name() string { return m.name }

func (m method) Attempt(ctx context.Context, g *goal.Goal) (finding goal.Finding, _ error) {
	if ctx.Err() == nil {
		finding = m.attempt(ctx, g)
	}
	return finding, nil
}

// longText is the size in bytes from which stripping what is shared is cheaper than running it.
const longText = 4096

func isLong(g *goal.Goal) bool  { return len(g.Left.Text)+len(g.Right.Text) >= longText }
func isShort(g *goal.Goal) bool { return !isLong(g) }

func onlyIf(applies func(*goal.Goal) bool, attempt attempter) attempter {
	return func(ctx context.Context, g *goal.Goal) goal.Finding {
		if !applies(g) {
			return goal.Finding{}
		}
		return attempt(ctx, g)
	}
}

func provedIf(holds bool, reason string) goal.Finding {
	if !holds {
		return goal.Finding{}
	}
	return goal.Finding{Proof: &goal.Proof{Reason: reason}}
}

func sameProgram(_ context.Context, g *goal.Goal) goal.Finding {
	return provedIf(congruence.Same(g.Left, g.Right),
		"The two take the same steps: they differ at most in layout, in local names, in the grouping of ; and ||, and in the order of or and ||.")
}

func execution(ctx context.Context, g *goal.Goal) goal.Finding {
	if isLaw(g) {
		return goal.Finding{}
	}
	pair := control.NewPair(g)
	result := symbolic.Execute(work.New(ctx, executionWork+workPerNode*pair.Size()), pair, nil)
	finding := provedIf(result.Proved, executionReason(g, result.Regions))
	finding.Suspects = result.Suspects
	return finding
}

func executionReason(g *goal.Goal, regions int) string {
	verdict := "they behave alike"
	if g.Refines {
		verdict = "the right one allows all that the left one does"
	}
	if regions == 1 {
		return "Both programs were run on symbols that stand for any initial values, and " + verdict + "."
	}
	return fmt.Sprintf("Both programs were run on symbols. That splits the initial states into %d cases, and in each %s.", regions, verdict)
}

func controlFlow(ctx context.Context, g *goal.Goal) goal.Finding {
	if capturesLocals(g) {
		return goal.Finding{}
	}
	reason := "The programs can be run side by side: between matching points they make the same decisions and the same changes, so it does not matter how often a loop goes round."
	if isLaw(g) {
		reason = "The two sides can be run side by side: they reach the same statements in the same states, whatever those statements and the conditions are."
	}
	pair := control.NewPair(g)
	extra := workPerNode * pair.Size()
	return provedIf(kat.Prove(work.New(ctx, flowWork+extra), strategyWork+extra, pair), reason)
}

func nonTermination(ctx context.Context, g *goal.Goal) goal.Finding {
	if isLaw(g) {
		return goal.Finding{}
	}
	var watch, found []string
	if !g.Relation.OnOutcomes() {
		watch = g.Watch
	}
	conds := map[syntax.Stmt][]syntax.Cond{}
	for i, program := range []*syntax.Program{g.Left, g.Right} {
		for _, trap := range traps.Find(work.New(ctx, trapWork/4), program, watch, g.Fine, nil) {
			conds[trap.Stmt] = append(conds[trap.Stmt], trap.Cond)
			found = append(found, fmt.Sprintf("%s, line %d: never ends once %s", []string{"left", "right"}[i], trap.Stmt.Start().Line, syntax.String(trap.Cond)))
		}
	}
	if len(found) == 0 {
		return goal.Finding{}
	}
	pair := control.NewPair(g)
	result := symbolic.Execute(work.New(ctx, executionWork/4+workPerNode*pair.Size()), pair, conds)
	finding := provedIf(result.Proved, "Some runs never end, because a condition that keeps them going stays true. "+
		strings.Replace(executionReason(g, result.Regions), "Both", "With that known, both", 1))
	if finding.Suspects = result.Suspects; result.Proved {
		finding.Proof.Invariants = found
	}
	return finding
}

func byParts(ctx context.Context, g *goal.Goal) goal.Finding {
	if capturesLocals(g) {
		return goal.Finding{}
	}
	budget := work.New(ctx, partsWork+workPerNode*(len(g.Left.Text)+len(g.Right.Text))/8)
	return provedIf(congruence.Prove(budget, g, func(part *goal.Goal) bool {
		pair := control.NewPair(part)
		share := strategyWork/4 + workPerNode*pair.Size()
		if !pair.Left.Open {
			result := symbolic.Execute(budget.Part(share), pair, nil)
			if result.Proved || len(result.Suspects) > 0 {
				return result.Proved
			}
		}
		return kat.Prove(budget, share, pair)
	}), "The programs are the same but for some parts, and each of those can be replaced by its counterpart without changing what the rest sees.")
}

func isLaw(g *goal.Goal) bool {
	return control.HasMetavariables(g.Left) || control.HasMetavariables(g.Right)
}

// capturesLocals reports whether g is a law whose metavariables could mention a local variable.
func capturesLocals(g *goal.Goal) bool {
	return isLaw(g) && (control.Has[*syntax.VarDecl](g.Left.Body) || control.Has[*syntax.VarDecl](g.Right.Body))
}
