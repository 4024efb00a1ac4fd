package equiv

import (
	"fmt"
	"slices"
	"testing"

	"semeq/lang/syntax"
)

func grouped(t *testing.T, options Options, texts ...string) (*Grouping, [][]string) {
	t.Helper()
	var programs []*syntax.Program
	for _, text := range texts {
		program := parse(t, text)
		program.File, programs = text, append(programs, program)
	}
	options.Solver, options.Timeout = "none", ample
	g, err := Classes(t.Context(), programs, options)
	if err != nil {
		t.Fatal(err)
	}
	names := make([][]string, len(g.Classes))
	for i, class := range g.Classes {
		for _, m := range class.Members {
			names[i] = append(names[i], m.Name)
		}
	}
	return g, names
}

func TestClassesAreSeparatedByTheirStates(t *testing.T) {
	texts := []string{
		"x := 1 or x := 2 or x := 3", "(x := 1 or x := 2) or x := 3", "(x := 3 or x := 2) or x := 1",
		"if x * 3 + y = 30001 and y = 1 then abort", "skip",
	}
	for n := range 30 {
		texts = append(texts, fmt.Sprintf("y := %d * x + %d - %[2]d", n%6+2, n))
	}
	g, names := grouped(t, Options{}, texts...)
	if len(names) != 10 || !slices.Equal(names[0], []string{texts[0], texts[2]}) || g.Checks > len(texts) {
		t.Fatalf("%d checks gave %q", g.Checks, names)
	}
	for i, class := range g.Classes {
		others := 0
		for _, apart := range class.Apart {
			for _, k := range apart.Classes {
				others++
				state := apart.State.On(sorted(append(parse(t, names[i][0]).Free, parse(t, names[k-1][0]).Free...)))
				wantVerdict(t, checked(t, names[i][0], names[k-1][0], Options{State: state}), Different)
			}
		}
		if others != len(names)-1 || class.Verdict != Equivalent || class.Undecided != nil {
			t.Errorf("class %d is %+v", i+1, class)
		}
	}
}

func TestClassesSayWhatIsNotProved(t *testing.T) {
	options := Options{Observe: []string{"n"}}
	options.Limits.Steps = 50_000
	g, names := grouped(t, options, collatz, "if n > 1 then n := 1", wanderer, "abort")
	if len(names) != 3 || g.Classes[0].Verdict != Tested || !slices.Equal(g.Classes[1].Undecided, []int{1, 3}) {
		t.Errorf("got %+v", g)
	}
}

func TestFingerprintsSeeNoMoreThanTheRelation(t *testing.T) {
	for relation, want := range map[Relation]int{Strong: 5, WeakDiv: 4, Weak: 3, Total: 4, WeakTrace: 2, Natural: 2} {
		if _, names := grouped(t, Options{Relation: relation}, "abort", "while true do skip", "x := 1", "skip; x := 1", "x := 1 or abort"); len(names) != want {
			t.Errorf("under %s: %q, want %d classes", relation, names, want)
		}
	}
}

func TestAnUndecidedProgramIsCheckedOnlyAgainstLeaders(t *testing.T) {
	options := Options{Observe: []string{"a"}}
	options.Limits.Steps = 5000
	g, names := grouped(t, options, wanderer, "a := 1", "a := 2", "a := 0 + 1", "a := 1 + 1", "a := 1 * 1", "a := 2 * 1")
	const joins, leaders = 4, 2
	if len(names) != 3 || names[0][0] != wanderer || g.Checks != joins+leaders || !slices.Equal(g.Classes[0].Undecided, []int{2, 3}) {
		t.Errorf("%d checks gave %+v", g.Checks, g.Classes)
	}
}

func TestNoClassHoldsProgramsThatWereSeenToDiffer(t *testing.T) {
	options := Options{}
	options.Limits.Steps = 50_000
	slow, exact, bounded := "while k > 0 do k := k - 1", "if k > 0 then k := 0", "if k > 0 and k < 1000000000 then k := 0"
	_, names := grouped(t, options, slow, exact, bounded)
	for _, class := range names {
		if slices.Contains(class, exact) && slices.Contains(class, bounded) {
			t.Errorf("got %q", names)
		}
	}
}
