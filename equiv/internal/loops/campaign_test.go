package loops

import (
	"context"
	"flag"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"semeq/bisim"
	"semeq/equiv/internal/goal"
	"semeq/equiv/internal/loops/cert"
	"semeq/equiv/internal/loops/model"
	"semeq/equiv/internal/probe"
	"semeq/equiv/internal/smt"
	"semeq/equiv/internal/smt/smttest"
	"semeq/gen"
	"semeq/internal/eval"
	"semeq/lang/semantics"
	"semeq/lang/syntax"
	"semeq/lang/value"
)

var (
	campaignScale = flag.Int("campaign.scale", 1, "how many times longer the campaigns run")
	campaignSeed  = flag.Uint64("campaign.seed", 1, "the seed of the campaigns")
)

func rounds(usual int) int {
	if testing.Short() {
		return usual / 2
	}
	return usual * *campaignScale
}

func pick[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

// edits change a constant, an operator, a bound or a statement. $0 is the old text.
var edits = []struct {
	old *regexp.Regexp
	new []string
}{
	{regexp.MustCompile(`\b\d+\b`), []string{"($0 + 1)", "($0 - 1)", "0", "(2 * $0 - $0)", "($0 amb $0)"}},
	{regexp.MustCompile(` [-+*/%] `), []string{" + ", " - ", " * ", " / ", " % ", " + 0 + "}},
	{regexp.MustCompile(` (<=?|>=?|!?=) `), []string{" < ", " <= ", " > ", " >= ", " = ", " != ", " < 1 + ", " > -1 + "}},
	{regexp.MustCompile(`\b(\w+) := [-+*/%\w ]+?([;)]|$)`), []string{
		"skip$2", "abort$2", "stop$2", "break$2", "($1 := $1; skip)$2",
	}},
	{regexp.MustCompile(`; (\w+) :=`), []string{
		"; skip$0", "; (skip or skip)$0", "; (skip or abort)$0", "; (skip || skip)$0", "; $1 := $1 + 1; $1 := $1 - 1$0",
		"; (if $1 = 2 then abort)$0", "; (while $1 = 2 do skip)$0", "; (skip or while true do skip)$0", "; $1 := $1 + 0 / $1$0",
	}},
}

func mutate(random *rand.Rand, text string) string {
	edit := pick(random, edits...)
	matches := edit.old.FindAllStringSubmatchIndex(text, -1)
	if len(matches) == 0 {
		return text
	}
	match := pick(random, matches...)
	return text[:match[0]] + string(edit.old.ExpandString(nil, pick(random, edit.new...), text, match)) + text[match[1]:]
}

// vary mutates either side or both alike, and picks a relation and what is watched.
func vary(random *rand.Rand, p pair, vars []string) pair {
	seed := random.Uint64()
	for side, text := range []*string{&p.Left, &p.Right} {
		if (seed%3+1)&(1<<side) != 0 {
			*text = mutate(rand.New(rand.NewPCG(seed, 0)), *text)
		}
	}
	p.Relation = pick(random, goal.Weak, goal.Weak, goal.WeakDiv, goal.Branching, goal.BranchingDiv, goal.Total, goal.Natural,
		goal.Partial, goal.Strong, goal.Sim, goal.Trace, goal.WeakSim, goal.WeakTrace)
	p.Refines = random.IntN(2) == 0 && !bisim.Relation(p.Relation).IsBisimilarity() && p.Relation != goal.Partial
	if random.IntN(4) == 0 && len(vars) > 0 {
		p.Watch = []string{pick(random, vars...)}
	}
	if random.IntN(8) == 0 {
		p.Steps = "fine"
	}
	return p
}

// refutation returns a small state from which the explorer finds the goal false, or nil.
func refutation(t *testing.T, g *goal.Goal) value.State {
	programs, limits := probe.NewPair(g), semantics.Limits{States: 600, Steps: 5000, IntBits: 1024}
	vars := probe.Matters(g, g.Left, g.Right)
	values := []int64{0, 1, 2, -1, 3, -2, 5}[:max(3, min(7, 10-2*len(vars)))]
	for count := 0; ; count++ {
		state, rest := value.State{}.On(g.Vars), count
		for _, name := range vars {
			state[name], rest = value.Of(values[rest%len(values)]), rest/len(values)
		}
		if rest > 0 {
			return nil
		}
		if g.Assume != nil {
			if allowed, err := eval.NewMeter(t.Context(), limits).Truths(g.Assume, eval.InState(state)); err != nil || !allowed.True {
				continue
			}
		}
		answers, err := programs.Decide(t.Context(), state, []goal.Relation{g.Relation}, limits)
		if err != nil {
			t.Fatal(err)
		}
		if answers[0].Answer == bisim.Unrelated {
			return state
		}
	}
}

type campaign struct {
	*testing.T
	solver                  *smt.Solver
	claims, refuted, proved int
}

func (c *campaign) judge(p pair) {
	g := p.goal(c)
	if g == nil {
		return
	}
	c.claims++
	state := refutation(c.T, g)
	if state != nil {
		c.refuted++
	}
	limit := 600 * time.Millisecond
	if c.proved == 0 && state == nil { // a busy machine must not leave the campaign without proofs
		limit *= 10
	}
	// Runs refute most false claims before any check, so the checker's rules get their own turn.
	if attemptWithin(c, limit, c.solver, g).Proof != nil {
		c.proved++
	} else if state == nil || !provedBlindly(c.T, c.solver, g) {
		return
	}
	if state != nil {
		c.Errorf("%+v was proved, but fails for %s", p, state)
	}
}

func (c *campaign) conclude() {
	c.Logf("%d claims, %d refuted, %d proved", c.claims, c.refuted, c.proved)
	if c.refuted == 0 || c.proved == 0 {
		c.Error("the campaign needs both true and false claims")
	}
}

func TestCampaignOnMutantsOfProvedPairs(t *testing.T) {
	c := campaign{T: t, solver: smttest.Solver(t, "auto")}
	random, pairs := rand.New(rand.NewPCG(*campaignSeed, 1)), suitePairs(t)
	for range rounds(24) {
		p := pick(random, pairs...)
		c.judge(vary(random, p, p.goal(t).Observe))
	}
	c.conclude()
}

func TestCampaignOnGeneratedPrograms(t *testing.T) {
	c := campaign{T: t, solver: smttest.Solver(t, "auto")}
	random, vars := rand.New(rand.NewPCG(*campaignSeed, 2)), []string{"x", "y"}
	for range rounds(36) {
		without := pick(random, 0, gen.Parallel, gen.Nondeterminism, gen.Extensions|gen.Parallel, gen.Nondeterminism|gen.Stop|gen.Blocking)
		options := gen.ProgramOptions{Size: 3 + random.IntN(9), Vars: vars, Without: without | gen.HugeNumbers}
		text := ""
		for !slices.ContainsFunc([]string{"while", "repeat", "call"}, func(word string) bool { return strings.Contains(text, word) }) {
			text = syntax.String(gen.Program(options, random.Int64(), 0).Body)
		}
		c.judge(vary(random, pair{Left: text, Right: text, Observe: pick(random, vars, vars[:1])}, vars))
	}
	c.conclude()
}

// provedBlindly searches without any run from an initial state, with loops as loops and as functions.
func provedBlindly(t *testing.T, solver *smt.Solver, g *goal.Goal) bool {
	session := solver.Start()
	defer session.Close()
	ctx, cancel := context.WithTimeout(t.Context(), 400*time.Millisecond)
	defer cancel()
	for _, outlined := range [][2]bool{{}, {true, true}} {
		if pair, err := model.Build(ctx, g, outlined); err == nil {
			s := newSearch(ctx, cert.NewClaim(pair, g), session)
			s.starts = nil
			if finding, _ := s.conclude(ctx, s.first()); finding.Proof != nil {
				return true
			}
		}
	}
	return false
}
