package provers

import (
	"slices"
	"strings"
	"testing"

	"semeq/equiv/internal/goal"
	"semeq/lang/syntax"
)

// claim is a goal as text.
type claim struct {
	left, right    string
	relation       goal.Relation // weak if empty
	refines, fine  bool
	observe, watch string // names, with spaces between
	assume         string
}

func parse(t testing.TB, text string) *syntax.Program {
	t.Helper()
	program, err := syntax.ParseSchema("test", text)
	if err != nil {
		t.Fatal(err)
	}
	return program
}

func parseCond(t testing.TB, text string) syntax.Cond {
	t.Helper()
	cond, err := syntax.ParseCondition("test", text)
	if err != nil {
		t.Fatal(err)
	}
	return cond
}

func sorted(lists ...[]string) []string {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(lists...))))
}

func (c claim) goal(t testing.TB) *goal.Goal {
	t.Helper()
	g := &goal.Goal{Left: parse(t, c.left), Right: parse(t, c.right), Relation: c.relation, Refines: c.refines, Fine: c.fine}
	g.Vars = sorted(g.Left.Free, g.Right.Free)
	if g.Observe, g.Watch = g.Vars, sorted(strings.Fields(c.watch)); c.observe != "" {
		g.Observe = sorted(strings.Fields(c.observe))
	}
	if c.assume != "" {
		g.Assume = parseCond(t, c.assume)
		g.Vars = sorted(g.Vars, syntax.FreeNames(g.Assume))
	}
	if c.relation == "" {
		g.Relation = goal.Weak
	}
	return g
}

func attempt(t testing.TB, m goal.Method, g *goal.Goal) goal.Finding {
	t.Helper()
	finding, err := m.Attempt(t.Context(), g)
	if err != nil {
		t.Fatalf("%s: %v", m.Name(), err)
	}
	return finding
}
