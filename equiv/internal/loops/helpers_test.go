package loops

import (
	"cmp"
	"context"
	"os"
	"slices"
	"testing"
	"time"

	"github.com/goccy/go-yaml"

	"semeq/equiv/internal/goal"
	"semeq/equiv/internal/smt"
	"semeq/lang/syntax"
)

// pair is a goal as text, in the form of a suite's case.
type pair struct {
	Name, Left, Right     string
	Relation              goal.Relation
	Assume, Steps, Expect string
	Observe, Watch        []string
	Refines               bool
}

func sorted(lists ...[]string) []string {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(lists...))))
}

// goal returns nil if a program has a fault.
func (p pair) goal(t testing.TB) *goal.Goal {
	t.Helper()
	left, leftErr := syntax.Parse("left", p.Left)
	right, rightErr := syntax.Parse("right", p.Right)
	if leftErr != nil || rightErr != nil {
		return nil
	}
	g := &goal.Goal{Left: left, Right: right, Relation: cmp.Or(p.Relation, goal.Weak), Refines: p.Refines, Fine: p.Steps == "fine"}
	g.Observe, g.Watch = sorted(p.Observe), sorted(p.Watch)
	if p.Observe == nil {
		g.Observe = sorted(left.Free, right.Free)
	}
	g.Vars = sorted(left.Free, right.Free, g.Observe, g.Watch)
	if p.Assume != "" {
		var err error
		if g.Assume, err = syntax.ParseCondition("assume", p.Assume); err != nil {
			t.Fatal(err)
		}
		g.Vars = sorted(g.Vars, syntax.FreeNames(g.Assume))
	}
	return g
}

func attemptWithin(t testing.TB, limit time.Duration, solver *smt.Solver, g *goal.Goal) goal.Finding {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), limit)
	defer cancel()
	finding, err := Methods(solver)[0].Attempt(ctx, g)
	if err != nil {
		t.Fatalf("%s against %s: %v", g.Left.Text, g.Right.Text, err)
	}
	return finding
}

// suitePairs returns the cases of the project's suites of loops that are equivalent.
func suitePairs(t testing.TB) (pairs []pair) {
	t.Helper()
	for _, file := range []string{"../../../suites/loops.yaml", "testdata/further.yaml"} {
		var suite struct{ Cases []pair }
		text, err := os.ReadFile(file)
		if err == nil {
			err = yaml.Unmarshal(text, &suite)
		}
		if err != nil {
			t.Fatal(err)
		}
		pairs = append(pairs, suite.Cases...)
	}
	return slices.DeleteFunc(pairs, func(p pair) bool { return p.Expect != "equivalent" })
}
