package bisim_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"semeq/bisim"
	"semeq/lts"
)

func explain(t testing.TB, left, right *lts.System, q bisim.Question) *bisim.Evidence {
	t.Helper()
	evidence, err := bisim.Explain(t.Context(), left, right, q)
	if err != nil {
		t.Fatalf("%+v: %v\n%.999s\n%.999s", q, err, sketchOf(left), sketchOf(right))
	}
	return evidence
}

// foreign matches what the logic of a relation does not have.
var foreign = map[bisim.Relation]*regexp.Regexp{
	bisim.Strong:       regexp.MustCompile(`<<|\[\[|until|diverges`),
	bisim.BranchingDiv: regexp.MustCompile(`(^|[^<[l] |[^<[ ])[<[]\w`),
	bisim.Branching:    regexp.MustCompile(`(^|[^<[l] |[^<[ ])[<[]\w|diverges`),
	bisim.WeakDiv:      regexp.MustCompile(`(^|[^<[])[<[]\w`),
	bisim.Weak:         regexp.MustCompile(`(^|[^<[])[<[]\w|diverges`),
	bisim.Sim:          regexp.MustCompile(`<<|[![|]|until|diverges`),
	bisim.WeakSim:      regexp.MustCompile(`(^|[^<])<\w|[![|]|diverges`),
	bisim.Trace:        regexp.MustCompile(`<<|[![|&]|until|diverges`),
	bisim.WeakTrace:    regexp.MustCompile(`(^|[^<])<\w|[![|&]|diverges`),
}

// flaw says what is wrong with evidence about two whole systems, if anything.
func flaw(e *bisim.Evidence, left, right *lts.System, q bisim.Question) string {
	holder, other := left, right
	if e.Holder == bisim.Right {
		holder, other = right, left
	}
	switch {
	case e.Formula.LeftOut:
		return "the formula is left out"
	case !satisfies(holder, e.Formula) || satisfies(other, e.Formula):
		return "the formula does not tell them apart"
	case slices.ContainsFunc(append(e.Formula.Where, e.Formula.Text), foreign[q.Relation].MatchString):
		return "the formula is of the wrong logic"
	case q.Refines && e.Holder != bisim.Left:
		return "right is blamed"
	case len(e.Play) == 0 || len(e.Play) > e.Formula.Depth:
		return "the play does not fit the formula"
	}
	return ""
}

// playFlaw checks that every position of a play is one that the relation tells apart.
func playFlaw(e *bisim.Evidence, left, right *lts.System, q bisim.Question) string {
	l, r := *left, *right
	at := map[bisim.Side]*lts.State{bisim.Left: &l.Initial, bisim.Right: &r.Initial}
	for i, round := range e.Play[:len(e.Play)-1] {
		for side, path := range map[bisim.Side][]lts.Edge{round.Attacker: round.Attack, round.Attacker.Other(): round.Reply} {
			if round.Rewinds {
				path = path[:max(len(path)-1, 0)]
			}
			if len(path) > 0 {
				*at[side] = path[len(path)-1].To
			}
		}
		if naiveAnswer(&l, &r, q) == bisim.Related {
			return fmt.Sprintf("round %d ends in related states", i+1)
		}
		if !q.Relation.IsBisimilarity() && round.Attacker != e.Holder {
			return "the attacker changes sides"
		}
	}
	return ""
}

func traceFlaw(e *bisim.Evidence, left, right *lts.System, q bisim.Question) string {
	if q.Relation != bisim.Trace && q.Relation != bisim.WeakTrace {
		return ""
	}
	var shown []string
	for _, edge := range e.Play[0].Attack {
		if edge.Label != lts.Tau || q.Relation == bisim.Trace {
			shown = append(shown, map[bisim.Side]*lts.System{bisim.Left: left, bisim.Right: right}[e.Holder].Labels[edge.Label])
		}
	}
	if len(e.Trace) != naiveShortestTrace(left, right, q) || !slices.Equal(shown, e.Trace) {
		return "the trace is not shortest, or the run does not follow it"
	}
	return ""
}

func TestEvidenceIsConfirmed(t *testing.T) {
	seen := map[string]bool{}
	for n := range scaled(3000) {
		left, right := nearPair(n)
		for _, q := range questions {
			if compare(t, left, right, q) != bisim.Unrelated {
				continue
			}
			e := explain(t, left, right, q)
			if flaws := flaw(e, left, right, q) + playFlaw(e, left, right, q) + traceFlaw(e, left, right, q); flaws != "" {
				t.Fatalf("%+v: %s\n%+v\n%s\n%s", q, flaws, e, sketchOf(left), sketchOf(right))
			}
			seen[e.Formula.Logic] = true
			for _, round := range e.Play {
				seen["rewinds"] = seen["rewinds"] || round.Rewinds
				seen["answered loop"] = seen["answered loop"] || round.Loops && round.Replies > 0
			}
		}
	}
	for _, kind := range []string{"strong", "weak", "until", "weak with divergence", "until with divergence", "rewinds", "answered loop"} {
		if !seen[kind] && !testing.Short() {
			t.Errorf("no evidence had: %s", kind)
		}
	}
}

func TestEvidenceOnCutSystemsHoldsForEveryContinuation(t *testing.T) {
	for n := range scaled(1000) {
		random := rand.New(rand.NewPCG(10, uint64(n)))
		left, right := nearPair(n)
		left, right = cutAtRandom(random, left, n%3), cutAtRandom(random, right, 1-n%3%2)
		for _, q := range questions {
			if compare(t, left, right, q) != bisim.Unrelated {
				continue
			}
			e := explain(t, left, right, q)
			for range 2 {
				if flaw := flaw(e, continued(random, left), continued(random, right), q); flaw != "" {
					t.Fatalf("%+v: %s\n%+v\n%s\n%s", q, flaw, e, sketchOf(left), sketchOf(right))
				}
			}
		}
	}
}

func TestFormulasOfKnownPairs(t *testing.T) {
	late, early := sketch("0 a 1; 1 b 2; 1 c 2"), sketch("0 a 1; 0 a 2; 1 b 3; 2 c 3")
	for _, c := range []struct {
		relation    bisim.Relation
		left, right *lts.System
		want        string
	}{
		{bisim.Strong, late, early, "right: <a>[c]false"},
		{bisim.Sim, late, early, "left: <a>(<b>true && <c>true)"},
		{bisim.WeakSim, early, late, "right: <<a>>(<<b>>true && <<c>>true)"},
		{bisim.Weak, sketch("0 tau 1; 0 tau 2; 1 exit(x=1) 3"), sketch("0 exit(x=1) 1"), "left: <<tau>>[[exit(x=1)]]false"},
		{bisim.Weak, sketch("0 tau 1; 1 exit(x=1) 2"), sketch("0 exit(x=2) 1"), "left: <<exit(x=1)>>true"},
		{bisim.WeakDiv, sketch(""), sketch("0 tau 1; 1 tau 0"), "right: diverges"},
		{bisim.BranchingDiv, sketch("0 tau 0; 0 a 1; 0 tau 1; 1 tau 1"), sketch("0 a 1; 0 tau 1; 1 tau 1"), "left: diverges(<<a>>true)"},
		{bisim.Branching, sketch("0 tau 1; 1 a 2; 0 b 2; 0 a 2"), sketch("0 tau 1; 1 a 2; 0 b 2"), "left: <<tau>>(<<b>>true until <a>true)"},
		{bisim.Strong, line("tau", 1000, "cut 0"), line("tau", 3, ""), "left: <tau>^4 true"},
		{bisim.Strong, line("tau", 999, ""), line("tau", 1000, ""), "right: <tau>^1000 true"},
		{bisim.Trace, sketch("0 a 1; 1 b 0"), sketch("0 a 1; 1 b 2; 2 a 3; 3 b 4; 4 a 5; 5 b 6"), "left: {<a><b>}^3 <a>true"},
		{bisim.Trace, sketch(`0 a>b 1; 1 "" 2`), sketch("0 a>b 1"), `left: <"a>b"><"\"\"">true`},
		// The traces differ only far away, and the branching at once.
		{bisim.Strong, sketch("0 a 1; 0 a 2; 2 a 3; 3 a 4; 4 a 5; 5 a 6"), line("a", 4, ""), "left: <a>[a]false"},
	} {
		e := explain(t, c.left, c.right, bisim.Question{Relation: c.relation})
		if got := fmt.Sprintf("%s: %s", e.Holder, e.Formula.Text); got != c.want {
			t.Errorf("%s: got %s, want %s", c.relation, got, c.want)
		}
	}
}

func TestAFinalStateIsShownByARunOfTheGivenSystem(t *testing.T) {
	left, right := sketch("0 tau 1; 1 tau 2; 2 tau 3; 2 tau 4; 3 exit(x=1) 5; 4 exit(x=2) 5"), sketch("0 exit(x=1) 1")
	play := explain(t, left, right, bisim.Question{Relation: bisim.Weak}).Play
	if got, want := fmt.Sprint(play), "[{left [{0 1} {0 2} {0 4} {2 5}] false 0 [] false}]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestTheDefenderHoldsOutAsLongAsItCan(t *testing.T) {
	left, right := sketch("0 a 1; 1 b 2; 2 c 3"), sketch("0 a 1; 0 a 2; 2 b 3")
	play := explain(t, left, right, bisim.Question{Relation: bisim.Sim, Refines: true}).Play
	if len(play) != 3 || play[0].Replies != 2 || play[0].Reply[0].To != 2 {
		t.Errorf("got %+v", play)
	}
}

func TestADeepDifferenceInBranchingIsExplained(t *testing.T) {
	depth := scaled(20_000)
	left, right := line("a", depth, "0 a 1; 1 b 2; 1 c 2"), line("a", depth, "0 a 1; 0 a 2; 1 b 3; 2 c 3")
	for _, relation := range []bisim.Relation{bisim.Strong, bisim.Branching, bisim.Weak, bisim.Sim, bisim.WeakSim} {
		e := explain(t, left, right, bisim.Question{Relation: relation})
		if e.Formula.Depth != depth+2 || len(e.Play) != depth+2 || !strings.Contains(e.Formula.Text, "^") {
			t.Errorf("%s: got %+v and %d rounds", relation, e.Formula, len(e.Play))
		}
	}
}

func TestALongFormulaIsLeftOutAndItsPlayKept(t *testing.T) {
	var steps []lts.Transition
	for i := range lts.State(3000) {
		steps = append(steps, lts.Transition{From: i, Label: fmt.Sprint("x=", i), To: i + 1})
	}
	e := explain(t, lts.FromTransitions(0, steps...), lts.FromTransitions(0, steps[:2999]...), bisim.Question{Relation: bisim.Weak})
	if f := e.Formula; !f.LeftOut || f.Text != "" || f.Depth != 3000 || len(e.Play) != 3000 {
		t.Errorf("got %+v and %d rounds", f, len(e.Play))
	}
}

func TestEvidenceIsLeftOutForLackOfMemory(t *testing.T) {
	e := explain(t, line("a", 9, ""), line("a", 8, ""), bisim.Question{Relation: bisim.Strong, Memory: 1})
	if !e.Formula.LeftOut || len(e.Play) > 0 {
		t.Errorf("got %+v", e)
	}
}

func TestExplainNeedsADifference(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	for _, q := range questions {
		for _, left := range []*lts.System{sketch("0 a 1"), sketch("0 a 1; cut 1")} {
			if e, err := bisim.Explain(t.Context(), left, sketch("0 a 1"), q); err == nil {
				t.Errorf("%+v: got %+v", q, e)
			}
		}
		if _, err := bisim.Explain(ended, sketch("0 b 1"), sketch("0 a 1"), q); !errors.Is(err, context.Canceled) {
			t.Errorf("%+v: got %v after the context ended", q, err)
		}
	}
}
