// Package traps finds closed recurrent sets (Gupta and others, 2008): states at
// a loop or a call from which every run goes on for ever, silently and without
// blocking.
//
// It guesses and checks. A short run that does not end gives a state, and the
// simple facts that are true of it are the guess. Facts that some path does not
// keep are dropped until the rest is closed, as in Houdini (Flanagan and Leino,
// 2001). Only that check is relied on.
package traps

import (
	"slices"

	"semeq/equiv/internal/control"
	"semeq/equiv/internal/facts"
	"semeq/equiv/internal/poly"
	"semeq/equiv/internal/symbolic"
	"semeq/equiv/internal/work"
	"semeq/internal/flow"
	"semeq/lang/syntax"
	"semeq/lts/explore"
)

// Limits for one loop or call.
const (
	maxTraps    = 8
	maxFailures = 8
	siteWork    = 400_000
)

// Oracle reports whether it shows that facts cannot hold together.
type Oracle func(*poly.Ring, []facts.Fact) bool

// Find returns the traps that it can check. The oracle, which may be nil, is asked only about
// runs that seem endless and that linear reasoning leaves open.
func Find(budget *work.Budget, program *syntax.Program, watch []string, fine bool, oracle Oracle) []explore.Trap {
	p := control.New(program, control.View{Globals: program.Free, Watch: slices.Sorted(slices.Values(watch))})
	var found []explore.Trap
	for _, n := range p.Nodes {
		if !p.Repeats(n) || budget.Spent() {
			continue
		}
		if s := newSite(budget.Part(siteWork), p, n, fine); s != nil {
			for _, set := range s.search(oracle) {
				found = append(found, explore.Trap{Stmt: n.Source, Cond: s.condition(set)})
			}
		}
	}
	return found
}

// site is a loop's test, or a recursive call.
type site struct {
	*control.Program
	ring   *poly.Ring
	head   *flow.Node
	fine   bool                 // the trap must hold under fine steps too, though the graph is atomic
	depth  int                  // of the stack at the head
	inside map[syntax.Node]bool // the parts of the loop
	nodes  []*flow.Node         // of the loop, and of what it calls

	inputs   []*flow.Var // what the trap's condition may mention
	relevant []*flow.Var // what can decide a test, a division or a visible step
	rounds   []round
	vars     map[poly.Mono]*flow.Var
	symbols  map[*flow.Var]poly.Mono
}

func newSite(budget *work.Budget, p *control.Program, head *flow.Node, fine bool) *site {
	s := &site{Program: p, ring: poly.NewRing(budget), head: head, fine: fine, inside: map[syntax.Node]bool{}}
	syntax.Walk(head.Source, func(n syntax.Node) bool {
		s.inside[n] = true
		return budget.Spend(2)
	})
	s.nodes = []*flow.Node{head}
	seen := map[*flow.Node]bool{head: true}
	for i := 0; i < len(s.nodes); i++ {
		for _, next := range s.nodes[i].Successors() {
			if !seen[next] && s.inside[next.Source] {
				seen[next], s.nodes = true, append(s.nodes, next)
			}
		}
	}
	s.nodes = control.Reachable(s.nodes)
	start := control.At[poly.Poly](p, head)
	s.depth = start.Root().Depth()
	if !budget.Spend(8*len(s.nodes)+start.Size()) || hasEffect(head.Source) || s.leaves(start) {
		return nil
	}
	s.findVariables(start)
	s.findRounds()
	return s
}

func hasEffect(s syntax.Stmt) bool {
	switch loop := s.(type) {
	case *syntax.While:
		return control.Has[*syntax.Do](loop.Cond)
	case *syntax.Repeat:
		return control.Has[*syntax.Do](loop.Cond)
	}
	return false
}

// search returns closed sets of facts about the inputs.
func (s *site) search(oracle Oracle) (found [][]facts.Fact) {
	var pool []facts.Fact
	failed := map[string]bool{}
	caught := func(state poly.Substitution) bool {
		return slices.ContainsFunc(found, func(set []facts.Fact) bool { return len(s.trueOf(set, state)) == len(set) })
	}
	for state := range s.endlessStates(caught) {
		if pool == nil {
			pool = s.guesses()
		}
		guess := s.trueOf(pool, state)
		key := string(appendKeys(nil, guess))
		if failed[key] {
			continue
		}
		check := checker{site: s, pool: pool}
		set, closed := check.close(guess)
		if !closed && oracle != nil && check.doubtful {
			check.oracle = oracle
			set, closed = check.close(guess)
		}
		if closed {
			found = append(found, check.widen(set))
		} else {
			failed[key] = true
		}
		if len(found) == maxTraps || len(failed) == maxFailures {
			break
		}
	}
	return found
}

func appendKeys(key []byte, set []facts.Fact) []byte {
	for _, f := range set {
		key = f.AppendKey(key)
	}
	return key
}

// trueOf returns the facts that are about the inputs alone, and true of a state.
func (s *site) trueOf(set []facts.Fact, state poly.Substitution) []facts.Fact {
	return slices.DeleteFunc(slices.Clone(set), func(f facts.Fact) bool {
		local := slices.ContainsFunc(s.ring.Variables(f.P), func(v poly.Mono) bool { return !slices.Contains(s.inputs, s.vars[v]) })
		f.P = state.Apply(f.P)
		holds, plain := f.Plain()
		return local || !holds || !plain
	})
}

// leaves reports whether a run has come to where no trap is sought: out of the
// loop, or to a fork or an amb, where fine steps may do more than slow it down.
func (s *site) leaves(c *symbolic.Config) bool {
	if c.Ended() {
		return true
	}
	n := c.Root().At()
	if s.fine && (!c.Alone() || s.Branches(n) && n.Kind != flow.Choice) {
		return true
	}
	return s.head.Decides && c.Root().Depth() == s.depth && c.Alone() && n.Routine == s.head.Routine && !s.inside[n.Source]
}
