package smallstep

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"semeq/lang/semantics"
	"semeq/lang/syntax"
	"semeq/lang/value"
)

func parse(t *testing.T, text string) *syntax.Program {
	t.Helper()
	program, err := syntax.Parse("p", text)
	if err != nil {
		t.Fatal(err)
	}
	return program
}

// everyRun lists the rules of each run from the state of zeros, and how it ends.
func everyRun(t *testing.T, text string, fine bool) string {
	m, start := New(t.Context(), parse(t, text), nil, semantics.Options{Fine: fine, Limits: semantics.Limits{Steps: 1000}})
	var runs []string
	var extend func(run string, c Config)
	extend = func(run string, c Config) {
		steps, err := m.Steps(nil, c)
		switch {
		case err != nil:
			t.Fatal(err)
		case c.Final():
			runs = append(runs, run+"{"+c.State().String()+"}")
		case len(steps) == 0:
			runs = append(runs, run+"blocked")
		}
		for _, step := range steps {
			extend(run+step.Rule+step.Thread+" ", step.To)
		}
	}
	extend("", start)
	return strings.Join(runs, " | ")
}

func TestAtomicSteps(t *testing.T) {
	for text, want := range map[string]string{
		"skip":                               "skip {}",
		"abort":                              "blocked",
		"((x := x + 1); {skip})":             "ass skip {x=1}",
		"if x = 0 then x := 1 else x := 2":   "if-tt ass {x=1}",
		"if x = 1 then x := 2":               "if-ff skip {x=0}",
		"while x < 2 do x := x + 1":          "while-tt ass while-tt ass while-ff {x=2}",
		"repeat x := x + 1 until x = 2":      "ass until-ff ass until-tt {x=2}",
		"skip or x := 1 or abort":            "or-1 skip {x=0} | or-2 or-1 ass {x=1} | or-2 or-2 blocked",
		"(x := 1 || x := 2); skip":           "assL ass skip {x=2} | assR ass skip {x=1}",
		"abort || x := 1":                    "assR blocked",
		"(stop || x := 1); abort":            "stop {x=0} | assR stop {x=1}",
		"break; abort":                       "break {}",
		"while true do (break; abort)":       "while-tt break {}",
		"repeat break until false; x := 1":   "break ass {x=1}",
		"x := -7 / 2; y := -7 % 2":           "ass ass {x=-3,y=-1}",
		"x := 7 / -2; y := 7 % -2":           "ass ass {x=-3,y=1}",
		"x := 0 * (1 / 0)":                   "blocked",
		"if true or 1 / 0 = 0 then skip":     "blocked",
		"if false and 1 % 0 = 0 then skip":   "blocked",
		"if true || 1 / 0 = 0 then skip":     "if-tt skip {}",
		"if false && 1 / 0 = 0 then abort":   "if-ff skip {}",
		"x := 1 amb 1 / 0 amb 2 amb 1":       "ass {x=1} | ass {x=2}",
		"x := 9223372036854775807 + 1":       "ass {x=9223372036854775808}",
		"x := do x := 5 result x + 1":        "ass ass {x=6}",
		"x := x + do x := 5 result x":        "operand ass ass {x=5}",
		"x := 1 + do stop result 1":          "stop {x=0}",
		"x := 1 amb do abort result 2":       "amb-1 operand ass {x=1} | amb-2 blocked",
		"begin var x := x + 1; y := x end":   "var ass {x=0,y=1}",
		"begin proc p is skip; call p end":   "call skip {}",
		"begin var t := 0; t := 1 end; y:=t": "var ass ass {t=0,y=0}",

		"while true do (while true do break; x := 1; break)":                              "while-tt while-tt break ass break {x=1}",
		"if false && (do abort result 1) = 1 then abort":                                  "test operand if-ff skip {}",
		"begin var x := 1; proc p is y := x; begin var x := 2; call p end end":            "var var call ass {y=1}",
		"begin proc p is x := 1; proc q is call p; begin proc p is abort; call q end end": "call call ass {x=1}",
	} {
		if got := everyRun(t, text, false); got != want {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestFineSteps(t *testing.T) {
	for text, want := range map[string]string{
		"x := 1 + 2":                    "ass {x=3}",
		"x := y + y * 2":                "read read ass {x=0,y=0}",
		"x := y amb 1":                  "read ass {x=0,y=0} | read ass {x=1,y=0}",
		"while x < 1 do x := 1":         "read while-tt ass read while-ff {x=1}",
		"if x = 1 and y = 0 then abort": "read read if-ff skip {x=0,y=0}",
		"if x = 1 && false then abort":  "read if-ff skip {x=0}",
		"if x = 1 && y = 0 then abort":  "read test operand if-ff skip {x=0,y=0}",
		"if x = 0 && y = 0 then skip":   "read test read test operand if-tt skip {x=0,y=0}",
		"x := x + do x := 5 result x":   "read ass read ass {x=5}",
		"begin var t := x; x := t end":  "read var read ass {x=0}",
		"x := x + 1 || x := 5":          "readL assL ass {x=5} | readL assR ass {x=1} | assR read ass {x=6}",
	} {
		if got := everyRun(t, text, true); got != want {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestConfigurationsAreRevisited(t *testing.T) {
	for text, want := range map[string]int{
		"while true do skip":                                       2,
		"begin proc p is call p; call p end":                       2,
		"begin proc p is begin var t := 1; call p end; call p end": 3,
		"while true do begin var t := 1; t := 2 end":               3,
	} {
		m, start := New(t.Context(), parse(t, text), nil, semantics.Options{Limits: semantics.Limits{States: 100}})
		graph, err := m.Explore(start, Shortcut{})
		if err != nil || len(graph.Nodes) != want || !graph.Outcomes().Diverges {
			t.Errorf("%s: got %d configurations, want %d on a cycle; %v", text, len(graph.Nodes), want, err)
		}
	}
}

func TestEveryVariableOfALongBlockIsFound(t *testing.T) {
	var decls, sum strings.Builder
	want := 0
	for i := range 100 {
		fmt.Fprintf(&decls, "var a%d := %[1]d; ", i)
		fmt.Fprintf(&sum, " + a%d * %[1]d", i)
		want += i * i
	}
	got, err := Run(t.Context(), parse(t, "begin "+decls.String()+"x := 0"+sum.String()+" end"), nil, semantics.Options{})
	if err != nil || !slices.EqualFunc(got.Finals, []int{want}, func(s value.State, n int) bool { return s["x"].Equal(value.Of(int64(n))) }) {
		t.Errorf("got %v, %v; want x=%d", got, err, want)
	}
}

func TestThreadsAreLimited(t *testing.T) {
	options := semantics.Options{Limits: semantics.Limits{Threads: 4}}
	got, err := Run(t.Context(), parse(t, "begin proc p is (call p || call p); call p end"), nil, options)
	if err != nil || got.Cut != semantics.LimitThreads || got.Diverges || got.Blocks {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestARunIsShownAfterTheTimeIsUp(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 0)
	defer cancel()
	got, err := Trace(ctx, parse(t, "while true do x := x + 1"), nil, semantics.Options{}, 0)
	if err != nil || got.Ending != semantics.Unfinished || got.Cut != semantics.LimitTime || !got.Shortened || got.Start.Final() {
		t.Errorf("got %+v, %v", got, err)
	}
}
