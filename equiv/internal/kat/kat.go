// Package kat proves two programs related by a bisimulation on their control
// flow, in the manner of Kleene algebra with tests (Kozen, 1997): it need not
// know what a loop computes, only that both sides do the same on the way round.
//
// A claim says that two configurations are related whatever their symbols stand
// for. To check it, both run symbolically for at least one step, up to cuts and
// steps of metavariables. What is left to run there becomes a visible label, which
// two sides share only under another claim. If all the claims that were used check
// out together, all hold: every relation but partial is a congruence for guarded recursion.
package kat

import (
	"slices"
	"strconv"

	"semeq/equiv/internal/control"
	"semeq/equiv/internal/facts"
	"semeq/equiv/internal/goal"
	"semeq/equiv/internal/poly"
	"semeq/equiv/internal/symbolic"
	"semeq/equiv/internal/work"
	"semeq/internal/flow"
	"semeq/lang/syntax"
)

// Limits on a search whose claims do not repeat.
const (
	maxFrames  = 32
	maxNesting = 20_000
)

// strategy says where to cut, and what to keep in mind there.
type strategy struct {
	cut       func(symbolic.Arrival) bool
	remembers bool
}

func everyChange(a symbolic.Arrival) bool { return a.Changed }

func loopTests(a symbolic.Arrival) bool {
	return a.Changed && a.Thread != nil && a.Repeats(a.Thread.At())
}

func loopBodies(a symbolic.Arrival) bool {
	return a.Changed && a.Thread != nil && (a.BeginsBody(a.Thread.At()) || a.Thread.At().Kind == flow.Call && a.Repeats(a.Thread.At()))
}

// Prove reports whether it shows the pair related. A metavariable is taken to
// leave local variables alone.
func Prove(budget *work.Budget, share int, pair *control.Pair) bool {
	if hidesSteps(pair, pair.Left) || hidesSteps(pair, pair.Right) {
		return false
	}
	strategies := []strategy{{loopTests, false}, {everyChange, false}}
	if pair.Cycles() {
		strategies = append(strategies, strategy{loopBodies, false}, strategy{loopTests, true}, strategy{loopBodies, true}, strategy{everyChange, true})
	}
	for i, s := range strategies {
		// One strategy does not prune, since pruning one side alone can spoil a match.
		options := symbolic.Options{Cut: s.cut, Prune: pair.Prunes() && i != 1, Waits: pair.Relation == goal.Total}
		holds := func(relation goal.Relation, refines bool, left, right *control.Program) bool {
			p := &prover{ring: poly.NewRing(budget.Part(share)), relation: relation, refines: refines, options: options}
			return p.prove(pair.Assume, left, right, s.remembers)
		}
		if byRelation(pair, holds) {
			return true
		}
	}
	return false
}

// hidesSteps reports whether steps that matter may depend on the text of a condition metavariable.
// Each of its reads is a fine step, and before a `do` it is settled in steps unless it is a literal.
func hidesSteps(pair *control.Pair, p *control.Program) bool {
	body := p.Program.Body
	return (p.Fine || pair.Relation.CountsSteps() && control.Has[*syntax.Do](body)) && control.Has[*syntax.MetaCond](body)
}

// byRelation reduces the pair's relation to those that a prover handles.
func byRelation(pair *control.Pair, holds func(relation goal.Relation, refines bool, left, right *control.Program) bool) bool {
	left, right, relation := pair.Left, pair.Right, pair.Relation
	if relation == goal.Partial && !pair.Deterministic() {
		relation = goal.Natural
	}
	if pair.Deterministic() || !relation.OnOutcomes() && relation != goal.WeakTrace {
		return holds(relation, pair.Refines, left, right)
	}
	return holds(relation, true, left, right) && (pair.Refines || holds(relation, true, right, left))
}

type standing uint8

const (
	unseen standing = iota
	believed
	reliedOn
	failed
)

// prover searches depth first, believing the claims that it has met. If one that
// was relied on fails, it starts again (Fernandez and Mounier, 1991).
type prover struct {
	ring     *poly.Ring
	relation goal.Relation
	refines  bool
	options  symbolic.Options
	memory   *memory // nil if nothing is remembered
	claims   map[string]standing
	misled   bool
	nesting  int
}

// claim says that left is related to a choice among right, wherever given holds.
type claim struct {
	left  *symbolic.Config
	right []*symbolic.Config
	given *facts.Set
}

func (p *prover) prove(assume syntax.Cond, left, right *control.Program, remembers bool) bool {
	first := claim{symbolic.Start(p.ring, left), []*symbolic.Config{symbolic.Start(p.ring, right)}, facts.All(p.ring)}
	if p.claims = map[string]standing{}; remembers {
		p.memory = newMemory(first.left, first.right[0])
		p.options.Tracked = p.memory.varying
	}
	for p.check(first, assume) {
		if !p.misled {
			return true
		}
		for key, s := range p.claims {
			if s != failed {
				delete(p.claims, key)
			}
		}
		p.misled = false
	}
	return false
}

// holds reports whether the claim that generalises some configurations is believed.
func (p *prover) holds(r *symbolic.Region, left *symbolic.Config, right ...*symbolic.Config) bool {
	if len(right) == 0 || p.nesting > maxNesting || left.Frames() > maxFrames {
		return false
	}
	c, key := p.generalise(r, left, right)
	switch p.claims[key] {
	case failed:
		return false
	case believed, reliedOn:
		p.claims[key] = reliedOn
		return true
	}
	p.claims[key] = believed
	p.nesting++
	holds := p.check(c, nil)
	if p.nesting--; !holds {
		p.misled = p.misled || p.claims[key] == reliedOn
		p.claims[key] = failed
	}
	return holds
}

func (p *prover) check(c claim, assume syntax.Cond) bool {
	allowed := false
	return symbolic.Cover(p.ring, c.given, func(r *symbolic.Region) bool {
		if !r.Allows(assume) {
			return true
		}
		allowed = true
		left, right := p.explore(r, c.left), p.explore(r, c.right...)
		if left == nil || right == nil {
			return false
		}
		l, m := r.Named(left), r.Named(right)
		// A first look with every cut alike saves checking claims that could not help.
		return p.related(l, m) && (!p.match(r, l, m) || p.related(l, m))
	}) && allowed
}

func (p *prover) related(left, right symbolic.Named) bool {
	return symbolic.Related(p.ring.Budget, p.relation, p.refines, left, right)
}

func (p *prover) explore(r *symbolic.Region, starts ...*symbolic.Config) *symbolic.System {
	copies := make([]*symbolic.Config, len(starts))
	for i, c := range starts {
		copies[i] = c.Clone()
		p.ring.Budget.Spend(c.Size())
	}
	return r.Explore(p.options, copies...)
}

// match renames the labels that leave something to run, so that two share a name
// only under a believed claim. It reports whether there are any.
func (p *prover) match(r *symbolic.Region, left, right symbolic.Named) bool {
	lefts, rights := unfinished(left), unfinished(right)
	shared := map[int][]string{}
	for _, i := range lefts {
		partners := slices.DeleteFunc(slices.Clone(rights), func(j int) bool {
			return !p.ring.Budget.Spend(2) || left.Names[i][0] != right.Names[j][0] ||
				left.Labels[i].IsCut() && !p.alike(r, left.Labels[i].Next, right.Labels[j].Next)
		})
		partners = p.confirm(r, left.Labels[i].Next, right, partners)
		name := "left"
		for _, j := range partners {
			name += " " + strconv.Itoa(j)
		}
		for _, j := range partners {
			if !slices.Contains(shared[j], name) {
				shared[j] = append(shared[j], name)
			}
		}
		left.Names[i] = []string{name}
	}
	for _, j := range rights {
		if right.Names[j] = shared[j]; shared[j] == nil {
			right.Names[j] = []string{"right"}
		}
	}
	return len(lefts)+len(rights) > 0
}

// confirm returns those of the labels of right with which a claim on left is believed.
// Where it cannot matter when the choice among them was made, they share one claim.
func (p *prover) confirm(r *symbolic.Region, left *symbolic.Config, right symbolic.Named, labels []int) []int {
	watched := func(l symbolic.Label) bool { return l.Next == nil && !l.IsExit() }
	if !p.relation.OnOutcomes() && (p.relation != goal.WeakTrace || !p.refines || slices.ContainsFunc(right.Labels, watched)) {
		return slices.DeleteFunc(labels, func(j int) bool { return !p.holds(r, left, right.Labels[j].Next) })
	}
	var choices []*symbolic.Config
	for _, j := range labels {
		choices = append(choices, right.Labels[j].Next)
	}
	if !p.holds(r, left, choices...) {
		return nil
	}
	return labels
}

func unfinished(s symbolic.Named) (labels []int) {
	for i, l := range s.Labels {
		if l.Next != nil {
			labels = append(labels, i)
		}
	}
	return labels
}
