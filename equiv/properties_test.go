package equiv

import (
	"slices"
	"testing"

	"semeq/bisim"
	"semeq/equiv/internal/goal"
	"semeq/equiv/internal/probe"
	"semeq/gen"
	"semeq/internal/rewrite"
	"semeq/lang/semantics"
	"semeq/lang/syntax"
	"semeq/lang/value"
	"semeq/lts/explore"
)

var smallLimits = semantics.Limits{States: 1500, Steps: 20_000, IntBits: 512, Threads: 8}

func rounds(full int) int {
	if testing.Short() {
		return full / 8
	}
	return full
}

// nearPair returns a generated program and a slightly simpler one, which is often related to it.
func nearPair(t *testing.T, without gen.Constructs, n int) (left, right *syntax.Program) {
	left = gen.Program(gen.ProgramOptions{Size: 7, Vars: []string{"x", "y"}, Without: without}, 5, n)
	smaller := append(rewrite.Smaller(left.Body), left.Body)
	right, err := rewrite.Program("right", smaller[n*7919%len(smaller)])
	if err != nil {
		right = left
	}
	// Both mention the same variables, so that options can name them.
	return parse(t, "x := x + 0 * y; ("+left.Text+")"), parse(t, "y := y + 0 * x; ("+right.Text+")")
}

func stateOf(n int) value.State {
	return value.State{"x": value.Of(int64(n%5 - 2)), "y": value.Of(int64(n/5%3 - 1))}
}

func fromOneState(t *testing.T, left, right *syntax.Program, options Options) map[Relation]*Result {
	t.Helper()
	options.Solver, options.Timeout, options.Limits, options.Jobs = "none", ample, smallLimits, 1
	results, err := CheckAll(t.Context(), left, right, options)
	if err != nil {
		t.Fatalf("%s against %s: %v", left.Text, right.Text, err)
	}
	byRelation := map[Relation]*Result{}
	for _, r := range results {
		byRelation[r.Relation] = r
	}
	return byRelation
}

// byDefinition decides a relation on the unreduced systems of the reference semantics.
func byDefinition(t *testing.T, left, right *syntax.Program, r *Result) (verdict Verdict, whole bool) {
	t.Helper()
	var replays [2]explore.Replay
	var outcomes [2]semantics.Outcomes
	for i, program := range []*syntax.Program{left, right} {
		explorer, err := explore.New(program, explore.Options{Fine: r.Fine, Observe: r.Observe, Watch: r.Watch})
		if err == nil {
			replays[i], err = explorer.Replay(t.Context(), r.State, smallLimits, explore.None)
		}
		if err != nil {
			t.Fatal(err)
		}
		if outcomes[i] = replays[i].Graph.Outcomes(); outcomes[i].Cut != "" {
			return Unknown, false
		}
	}
	within := func(a, b semantics.Outcomes) bool {
		for _, final := range a.Finals {
			if !slices.ContainsFunc(b.Finals, func(s value.State) bool { return s.On(r.Observe).Compare(final.On(r.Observe)) == 0 }) {
				return false
			}
		}
		return r.Relation != Total || (b.Blocks || !a.Blocks) && (b.Diverges || !a.Diverges)
	}
	holds := within(outcomes[0], outcomes[1]) && (r.Refines || within(outcomes[1], outcomes[0])) ||
		r.Relation == Partial && min(len(outcomes[0].Finals), len(outcomes[1].Finals)) == 0
	if !goal.Relation(r.Relation).OnOutcomes() {
		answer, err := bisim.Compare(t.Context(), replays[0].System, replays[1].System, bisim.Question{Relation: bisim.Relation(r.Relation), Refines: r.Refines})
		if err != nil {
			t.Fatal(err)
		}
		holds = answer == bisim.Related
	}
	if holds {
		return Equivalent, true
	}
	return Different, true
}

func TestEveryRelationAgreesWithItsDefinition(t *testing.T) {
	seen := map[Verdict]int{}
	for n := range rounds(400) {
		left, right := nearPair(t, gen.HugeNumbers, n)
		options := Options{State: stateOf(n), Refines: n%4 == 0, Fine: n%7 == 0, Picture: true}
		options.Observe, options.Watch = [][]string{nil, {"x"}, {}}[n%3], [][]string{nil, nil, {"y"}, nil, {"x", "y"}}[n%5]
		results := fromOneState(t, left, right, options)
		for relation, r := range results {
			if want, whole := byDefinition(t, left, right, r); whole {
				wantVerdict(t, r, want)
				seen[want]++
			}
			for other, coarser := range results {
				if goal.Relation(relation).Implies(goal.Relation(other)) && r.Verdict == Equivalent && coarser.Verdict == Different {
					t.Errorf("%s against %s: %s holds and %s does not", left.Text, right.Text, relation, other)
				}
			}
			checkPlayIsDrawn(t, r)
		}
	}
	if min(seen[Equivalent], seen[Different]) < rounds(800) {
		t.Errorf("the verdicts are one-sided: %v", seen)
	}
}

func checkPlayIsDrawn(t *testing.T, r *Result) {
	t.Helper()
	if r.Witness == nil {
		return
	}
	if r.Witness.Reason == "" || len(r.Witness.Play) == 0 {
		t.Errorf("%s against %s under %s has the witness %+v", r.Left.Text, r.Right.Text, r.Relation, r.Witness)
	}
	for _, move := range r.Witness.Play {
		drawing := map[bisim.Side]Drawing{bisim.Left: r.Picture.Left, bisim.Right: r.Picture.Right}[move.Side]
		for _, step := range move.Steps {
			if !slices.Contains(drawing.Arrows, Arrow{step.From, step.To, step.Label, step.Count}) {
				t.Errorf("%s against %s under %s: the step %+v is not drawn", r.Left.Text, r.Right.Text, r.Relation, step)
			}
		}
	}
}

func TestWeakAndNaturalCoincideOnDeterministicPrograms(t *testing.T) {
	for n := range rounds(160) {
		left, right := nearPair(t, gen.Nondeterminism, n)
		results := fromOneState(t, left, right, Options{State: stateOf(n)})
		wantVerdict(t, results[Weak], results[Natural].Verdict)
	}
}

func TestEquivalenceSurvivesSequenceIfAndWhile(t *testing.T) {
	contexts := [][2]string{{"(x := 1 or y := x); (", "); (y := x amb y)"}, {"if x < y then (", ") else x := 0"}, {"while x * y = 1 do (", ")"}}
	proved := 0
	for n := range rounds(240) {
		left, right := nearPair(t, gen.Stop|gen.Break|gen.HugeNumbers, n)
		relation := []Relation{Strong, Branching, Weak, Natural}[n%4]
		options := Options{Relation: relation, Limits: smallLimits, Tests: 60}
		if checked(t, left.Text, right.Text, options).Verdict != Equivalent {
			continue
		}
		proved++
		for _, around := range contexts {
			if r := checked(t, around[0]+left.Text+around[1], around[0]+right.Text+around[1], options); r.Verdict == Different {
				t.Errorf("%s against %s differ under %s from %s", r.Left.Text, r.Right.Text, relation, r.Witness.State)
			}
		}
	}
	if proved < rounds(40) {
		t.Errorf("only %d pairs were equivalent", proved)
	}
}

func TestVariablesThatDoNotMatterChangeNothing(t *testing.T) {
	tried := 0
	for n := range rounds(4000) {
		program := gen.Program(gen.ProgramOptions{Size: 6}, 6, n)
		g := &goal.Goal{Vars: []string{"x", "y", "z"}, Observe: [][]string{{"x", "y", "z"}, {"x"}, {}}[n%3], Watch: [][]string{nil, {"y"}}[n%2]}
		matters := probe.Matters(g, program)
		var graphs [2]explore.Replay
		for i := range graphs {
			state := value.State{"x": value.Of(int64(i)), "y": value.Of(int64(2 * i)), "z": value.Of(int64(-i))}
			for _, name := range matters {
				state[name] = value.Of(int64(n % 3))
			}
			explorer, err := explore.New(program, explore.Options{Observe: g.Observe, Watch: g.Watch})
			if err == nil {
				graphs[i], err = explorer.Replay(t.Context(), state, semantics.Limits{States: 200, IntBits: 256, Threads: 8}, explore.None)
			}
			if err != nil {
				t.Fatal(err)
			}
		}
		if len(matters) < 3 {
			tried++
		}
		if answer, _ := bisim.Compare(t.Context(), graphs[0].System, graphs[1].System, bisim.Question{Relation: bisim.Strong}); answer == bisim.Unrelated {
			t.Fatalf("more than %v matters to %s, observing %v and watching %v", matters, program.Text, g.Observe, g.Watch)
		}
	}
	if tried < rounds(1000) {
		t.Errorf("only %d programs had a variable that does not matter", tried)
	}
}
