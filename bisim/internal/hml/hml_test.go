package hml

import (
	"slices"
	"testing"

	"semeq/bisim/internal/budget"
	"semeq/lts"
)

func holds(nodes ...int32) (list []Literal) {
	for _, node := range nodes {
		list = append(list, Literal{Node: node})
	}
	return list
}

func fails(node int32) []Literal { return []Literal{{node, true}} }

func TestCheckHasThreeValues(t *testing.T) {
	// State 0 can do a, or silently reach a loop that can do b. State 4 silently reaches a cut.
	system := lts.FromTransitions(0, []lts.Transition{
		{From: 0, Label: "a", To: 3}, {From: 0, Label: "tau", To: 1},
		{From: 1, Label: "tau", To: 2}, {From: 2, Label: "tau", To: 1}, {From: 2, Label: "b", To: 3},
		{From: 4, Label: "a", To: 3}, {From: 4, Label: "tau", To: 5},
	}...)
	system.Cut = []lts.State{5}
	a := Node{Op: Weak, Label: "a"}
	for _, c := range []struct {
		formula Formula
		want    string // at each state
	}{
		{Formula{{Op: Step, Label: "b"}}, "--+--?"},
		{Formula{{Op: Weak, Label: "b"}}, "+++-??"},
		{Formula{{Op: Weak, Label: "unheard of"}}, "----??"},
		{Formula{a}, "+---+?"},
		{Formula{a, {Op: Weak, Label: Silent, Then: fails(0)}}, "++++??"},
		{Formula{a, {Op: Until, Label: "b", Guard: holds(0)}}, "----??"},
		{Formula{a, {Op: Until, Label: "b", Guard: fails(0)}}, "+++-??"},
		{Formula{{Op: Diverge}}, "+++-??"},
		{Formula{a, {Op: Diverge, Then: holds(0)}}, "----??"},
	} {
		got := ""
		for state := range lts.State(system.States()) {
			checked, err := Check(budget.New(t.Context(), budget.Unlimited, 1<<20), system, state, c.formula)
			if err != nil {
				t.Fatal(err)
			}
			got += string("-?+"[1+checked.Value()-checked.Value().later()])
		}
		if got != c.want {
			t.Errorf("%+v: got %s, want %s", c.formula, got, c.want)
		}
	}
}

func TestTextSharesSubformulas(t *testing.T) {
	f := Chain(Step, []string{"a", "b", "c"})
	for range 2 {
		last := f.Root().Node
		f = append(f, Node{Label: "p", Then: holds(last)}, Node{Label: "q", Then: fails(last)}, Node{Label: "r", Then: holds(last+1, last+2)})
	}
	text, where, fits := f.Text(100)
	if want := []string{"F1 = <r>(<p>F2 && <q>!F2)", "F2 = <a><b><c>true"}; text != "<r>(<p>F1 && <q>!F1)" || !slices.Equal(where, want) || !fits {
		t.Errorf("got %q where %q", text, where)
	}
	if text, where, fits := f.Text(30); text != "" || where != nil || fits {
		t.Errorf("in 30 bytes, got %q where %q", text, where)
	}
}

func TestLabelsAreQuotedWhereNeeded(t *testing.T) {
	for label, want := range map[string]string{
		"exit(x=-1,y=2)": "exit(x=-1,y=2)", "größe": "größe", "": `""`, "G !1": `"G !1"`,
		"a>true": `"a>true"`, "a[0]": `"a[0]"`, "\x1b": `"\x1b"`, `a"`: `"a\""`,
	} {
		if got := quoted(label); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestPrunedKeepsOnlyWhatIsNeeded(t *testing.T) {
	f := Formula{{Label: "b"}, {Label: "c"}, {Label: "d"}, {Label: "a", Then: holds(0, 1, 2)}}
	mentionsC := func(f Formula) bool { return slices.ContainsFunc(f, func(n Node) bool { return n.Label == "c" }) }
	if text, _, _ := f.Pruned(10, mentionsC).Text(100); text != "<a><c>true" {
		t.Errorf("got %s", text)
	}
	if len(f[3].Then) != 3 {
		t.Error("the formula was changed in place")
	}
}
