package gen

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/prop"

	"semeq/internal/eval"
	"semeq/internal/rewrite"
	"semeq/lang/semantics"
	"semeq/lang/smallstep"
	"semeq/lang/syntax"
	"semeq/lang/value"
)

func TestEachConstructOccursUnlessLeftOut(t *testing.T) {
	for i, name := range ConstructNames() {
		construct, err := ParseConstructs([]string{name})
		if err != nil || construct != 1<<i {
			t.Fatalf("%s: got %b, %v", name, construct, err)
		}
		occurs := 0
		for n := range 200 {
			if constructsOf(Program(ProgramOptions{}, 1, n))&construct != 0 {
				occurs++
			}
			if p := Program(ProgramOptions{Without: construct}, 1, n); constructsOf(p)&construct != 0 {
				t.Errorf("without %s: %s", name, p.Text)
			}
		}
		if occurs < 10 {
			t.Errorf("%s occurs in only %d programs of 200", name, occurs)
		}
	}
	if _, err := ParseConstructs([]string{"lops"}); err == nil || !strings.Contains(err.Error(), "loops?") {
		t.Errorf("got %v", err)
	}
}

// Program draws again after an ill-formed draft, which must not hide a fault.
func TestDraftsAreWellFormed(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 1000 {
		d, outermost := newDrawer(ProgramOptions{}, random)
		d.breakInProcs = false
		if _, err := rewrite.Program("draft", d.statement(outermost, 20)); err != nil {
			t.Fatal(err)
		}
	}
}

func TestProgramsRepeatAndKeepToTheirVariables(t *testing.T) {
	options := ProgramOptions{Vars: []string{"é'", "n", "while", "1 + n"}}
	distinct := map[string]bool{}
	for n := range 200 {
		p := Program(options, 7, n)
		if p.Text != Program(options, 7, n).Text || len(without(p.Free, "é'", "n")) > 0 {
			t.Fatalf("%s has the variables %v, or does not repeat", p.Text, p.Free)
		}
		distinct[p.Text], distinct[Program(options, 8, n).Text] = true, true
	}
	if len(distinct) < 395 {
		t.Errorf("only %d of 400 programs are distinct", len(distinct))
	}
}

func TestMostProgramsHaveFewConfigurations(t *testing.T) {
	var whole, ends, blocks, diverges int
	const programs = 400
	for n := range programs {
		state := value.State{"x": value.Of(int64(n%4 - 1)), "y": value.Of(int64(n % 3))}
		limits := semantics.Limits{States: 1000, Memory: 1 << 20, IntBits: 1000}
		m, start := smallstep.New(t.Context(), Program(ProgramOptions{}, 2, n), state, semantics.Options{Limits: limits})
		graph, err := m.Explore(start, smallstep.Shortcut{})
		if err != nil {
			t.Fatal(err)
		}
		outcomes := graph.Outcomes()
		for count, holds := range map[*int]bool{&whole: outcomes.Cut == "", &ends: len(outcomes.Finals) > 0, &blocks: outcomes.Blocks, &diverges: outcomes.Diverges} {
			if holds {
				*count++
			}
		}
	}
	t.Logf("of %d: %d whole, %d end, %d block, %d diverge", programs, whole, ends, blocks, diverges)
	if whole < programs*9/10 || ends < programs*2/3 || blocks < programs/20 || diverges < programs/20 {
		t.Error("the programs are too large, or too much alike")
	}
}

func TestShrinkingFindsASmallestProgram(t *testing.T) {
	for construct, smallest := range map[Constructs][]string{
		Parallel:  {"skip || skip"},
		Recursion: {"begin proc p is call p; skip end"},
		Break:     {"while true do break", "repeat break until true"},
	} {
		property := prop.ForAll(func(p *syntax.Program) bool { return constructsOf(p)&construct == 0 }, Programs(ProgramOptions{Without: Stop}))
		result := property.Check(gopter.DefaultTestParametersWithSeed(1))
		if result.Passed() {
			t.Fatalf("no program has %b", construct)
		}
		got := strings.NewReplacer(" q", " p", " r;", " p;", " r ", " p ").Replace(result.Args[0].Arg.(*syntax.Program).Text)
		if !slices.Contains(smallest, got) {
			t.Errorf("shrunk to %s, want %s", got, smallest[0])
		}
	}
}

func TestConditionsHaveOneValue(t *testing.T) {
	meter := eval.NewMeter(t.Context(), semantics.Limits{})
	for n := range 300 {
		b := Condition(ProgramOptions{}, 1, n)
		if truths, err := meter.Truths(b, eval.InState(nil)); err != nil || truths.True == truths.False {
			t.Errorf("%s: %v, %v", syntax.String(b), truths, err)
		}
	}
}
