package provers

import (
	"context"
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"semeq/bisim"
	"semeq/equiv/internal/control"
	"semeq/equiv/internal/goal"
	"semeq/equiv/internal/smt/smttest"
	"semeq/gen"
	"semeq/internal/rewrite"
	"semeq/lang/syntax"
)

var (
	campaignScale = flag.Int("campaign.scale", 1, "how many times longer the campaigns run")
	campaignSeed  = flag.Int64("campaign.seed", 1, "the seed of the campaigns")
)

var (
	campaignVars = []string{"x", "y"}
	relations    = []goal.Relation{
		goal.Strong, goal.BranchingDiv, goal.Branching, goal.WeakDiv, goal.Weak, goal.Sim, goal.WeakSim,
		goal.Trace, goal.WeakTrace, goal.Total, goal.Natural, goal.Partial,
	}
	languages = []gen.Constructs{0, gen.Extensions, gen.Nondeterminism, gen.Divergence, gen.Nondeterminism | gen.Extensions, gen.Stop | gen.Effects}
)

func rounds(usual int) int {
	if testing.Short() {
		return usual / 5
	}
	return usual * *campaignScale
}

func randomProgram(random *rand.Rand, size int, without gen.Constructs) *syntax.Program {
	options := gen.ProgramOptions{Size: 1 + random.IntN(size), Vars: campaignVars, Without: without | gen.HugeNumbers}
	return gen.Program(options, random.Int64(), 0)
}

// randomClaim relates a program to a mutant of it, under any relation and options.
func randomClaim(random *rand.Rand, program *syntax.Program) claim {
	other := mutate(random, program)
	if random.IntN(3) == 0 {
		other = mutate(random, other)
	}
	c := claim{left: syntax.String(program.Body), right: syntax.String(other.Body), relation: pick(random, relations), fine: random.IntN(5) == 0}
	if random.IntN(2) == 0 {
		c.left, c.right = c.right, c.left
	}
	c.refines = random.IntN(2) == 0 && !bisim.Relation(c.relation).IsBisimilarity() && c.relation != goal.Partial
	c.observe, c.watch = pick(random, []string{"", "", "x", "y"}), pick(random, []string{"", "", "", "x", "x y"})
	c.assume = pick(random, []string{"", "", "", "x > 0", "x = y", "0 <= x and x <= 2 and 2 / y = 1"})
	return c
}

// tally counts proofs by method, and the claims that a small state refutes.
type tally struct {
	claims, refuted int
	proofs          map[string]int
}

// judge runs every method on a claim, and fails if one proves it though it is refuted.
func (s *tally) judge(t *testing.T, methods []goal.Method, c claim, refutation string) {
	t.Helper()
	if s.claims++; refutation != "" {
		s.refuted++
	}
	for _, m := range methods {
		ctx, cancel := context.WithTimeout(t.Context(), 4*time.Second)
		finding, err := m.Attempt(ctx, c.goal(t))
		if cancel(); err != nil {
			t.Fatalf("%s on %+v: %v", m.Name(), c, err)
		}
		if finding.Proof == nil {
			continue
		}
		if s.proofs[m.Name()]++; refutation != "" {
			t.Errorf("%s proved %+v, which fails for %s", m.Name(), c, refutation)
		}
	}
}

// conclude fails unless the campaign met both true and false claims for the methods to get wrong.
func (s *tally) conclude(t *testing.T, names ...string) {
	t.Helper()
	t.Logf("%d claims, %d refuted; proofs: %v", s.claims, s.refuted, s.proofs)
	for _, name := range names {
		if s.proofs[name] == 0 || s.refuted == 0 {
			t.Errorf("the campaign does not test %s", name)
		}
	}
}

func refute(t *testing.T, c claim, radius int64) string {
	if state := newOracle(t, c.goal(t)).refutation(smallStates(campaignVars, radius)); state != nil {
		return state.String()
	}
	return ""
}

func newRandom(stream uint64) *rand.Rand { return rand.New(rand.NewPCG(uint64(*campaignSeed), stream)) }

func TestCampaignWithoutSolver(t *testing.T) {
	random, s := newRandom(1), tally{proofs: map[string]int{}}
	for range rounds(500) {
		c := randomClaim(random, randomProgram(random, 8, pick(random, languages)))
		s.judge(t, Symbolic(), c, refute(t, c, 3))
	}
	s.conclude(t, "same-program", "symbolic-execution", "control-flow", "non-termination", "congruence")
}

func TestCampaignWithSolver(t *testing.T) {
	random, s := newRandom(2), tally{proofs: map[string]int{}}
	methods := WithSolver(smttest.Solver(t, "auto"))
	for range rounds(40) {
		c := randomClaim(random, randomProgram(random, 8, pick(random, languages)))
		s.judge(t, methods, c, refute(t, c, 3))
	}
	s.conclude(t, "smt")
}

// randomSchema draws a statement over the metavariables S, T, b and c.
func randomSchema(random *rand.Rand, depth int) string {
	if depth == 0 {
		return pick(random, []string{"S", "S", "S", "T", "T", "T", "skip", "abort", "x := 1", "y := x"})
	}
	form := pick(random, []string{"(①); (②)", "(①); (②)", "(①) or (②)", "(①) || (②)", "if ? then (①) else (②)", "while ? do (①)", "①"})
	test := pick(random, []string{"b", "b", "c", "not b", "b and c", "true", "x = 1"})
	return strings.NewReplacer("①", randomSchema(random, random.IntN(depth)), "②", randomSchema(random, random.IntN(depth)), "?", test).Replace(form)
}

// instance fills the metavariables of a law.
func instance(t *testing.T, random *rand.Rand, law claim) claim {
	fills := map[string]syntax.Node{}
	for _, name := range []string{"S", "T"} {
		fills[name] = parse(t, pick(random, []string{
			"abort", "skip", "x := x + 1", "x := 0 or x := 1", "y := x; x := 0", "x := 1 - x; y := y + x", "y := 1 / x", "while x = 0 do skip", "y := 1 or abort",
			syntax.String(randomProgram(random, 3, gen.Stop).Body),
		})).Body
	}
	for _, name := range []string{"b", "c"} {
		fills[name] = parseCond(t, pick(random, []string{"true", "false", "x = 0", "x < 2", "y < x", "x + y != 1"}))
	}
	fill := func(schema string) string {
		return syntax.String(rewrite.Replace(parse(t, schema).Body, func(n syntax.Node) syntax.Node {
			switch n := n.(type) {
			case *syntax.MetaStmt:
				return fills[n.Name]
			case *syntax.MetaCond:
				return fills[n.Name]
			}
			return nil
		}))
	}
	law.left, law.right = fill(law.left), fill(law.right)
	return law
}

func TestCampaignOnLaws(t *testing.T) {
	random, s := newRandom(3), tally{proofs: map[string]int{}}
	for range rounds(300) {
		law := randomClaim(random, parse(t, randomSchema(random, 3)))
		law.observe = ""
		if !control.HasMetavariables(parse(t, law.left)) {
			continue
		}
		refutation := ""
		for i := 0; i < 12 && refutation == ""; i++ {
			c := instance(t, random, law)
			if state := refute(t, c, 1); state != "" {
				refutation = fmt.Sprintf("%+v from %s", c, state)
			}
		}
		s.judge(t, Symbolic(), law, refutation)
	}
	s.conclude(t, "same-program", "control-flow", "congruence")
}
