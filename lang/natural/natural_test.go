package natural

import (
	"strings"
	"testing"

	"semeq/lang/semantics"
	"semeq/lang/syntax"
)

// outline writes a tree as its rules, with premises in brackets.
func outline(t *Tree) string {
	var premises []string
	for _, premise := range t.Premises {
		premises = append(premises, outline(premise))
	}
	if t.Elided {
		premises = append(premises, "…")
	}
	if premises == nil {
		return t.Rule
	}
	return t.Rule + "(" + strings.Join(premises, " ") + ")"
}

func TestTrees(t *testing.T) {
	for text, want := range map[string]string{
		"skip; x := 1; skip":                           "comp(skip comp(ass skip))",
		"if x = 0 then if x = 1 then abort":            "if-tt(if-ff(skip))",
		"while x < 2 do x := x + 1":                    "while-tt(ass while-tt(ass while-ff))",
		"repeat x := x + 1 until x = 2":                "repeat-ff(ass repeat-tt(ass))",
		"abort or x := 1 or x := 2":                    "or-2(or-1(ass))",
		"(while true do skip) or skip":                 "or-2(skip)",
		"while true do (break; abort); skip":           "comp(while-break(comp-break(break)) skip)",
		"repeat stop until true; abort":                "comp-stop(repeat-stop(stop))",
		"begin var t := 1; proc p is skip; call p end": "var(proc(call(skip)))",
		"if (do skip result 1) = 1 then x := 1":        "if-tt(skip ass)",
		"x := do stop result 1":                        "term-stop(stop)",
		"while x < 9 do x := x + 1":                    "while-tt(ass while-tt(ass while-tt(ass while-tt(…))))",
	} {
		program, err := syntax.Parse("p", text)
		if err != nil {
			t.Fatal(err)
		}
		got, err := Derive(t.Context(), program, nil, semantics.Limits{}, 7)
		if err != nil || outline(got.Tree) != want || got.Shortened != strings.Contains(want, "…") {
			t.Errorf("%s\n got %s, shortened: %v, %v\nwant %s", text, outline(got.Tree), got.Shortened, err, want)
		}
	}
}
