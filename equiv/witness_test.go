package equiv

import (
	"context"
	"strings"
	"testing"

	"semeq/lang/value"
)

func TestStepCountsAreNamedOnlyWhereTheyAreTheCause(t *testing.T) {
	const three = "skip; skip; x := 1"
	for _, c := range []struct {
		right   string
		options Options
		want    string
	}{
		{"x := 1 or (" + three + ")", Options{Relation: Strong}, "left ends after 3 steps, but right ends after 2 steps at the soonest"},
		{"(skip; x := 1) or (" + three + ")", Options{Relation: Strong}, "the two do not match step for step"},
		{"x := 1 or (" + three + ")", Options{Relation: Trace, Refines: true}, "left can take the steps tau, then tau, then tau, then exit(x=1), and right cannot"},
		{"x := 1", Options{Relation: Trace, Refines: true}, "left ends after 3 steps, but right ends after 1 step"},
	} {
		if r := checked(t, three, c.right, c.options); r.Witness == nil || r.Witness.Reason != c.want {
			t.Errorf("against %s: got %+v, want %q", c.right, r.Witness, c.want)
		}
	}
}

func TestAVisibleLoopDoesNotMatchASilentOne(t *testing.T) {
	r := checked(t, "x := 0; while true do x := 1 - x", "x := 0; while true do (x := 1 - x or skip)", Options{Relation: WeakDiv, Watch: []string{"x"}})
	play := r.Witness.Play
	if says := play[len(play)-1].Says; says != "left cannot match that: it can run forever, but not in silence" {
		t.Errorf("the play ends with %q", says)
	}
}

func TestATraceOfACutSystemIsNotCalledShortest(t *testing.T) {
	options := Options{Relation: WeakTrace, Watch: []string{"x"}, State: value.State{}}
	for left, want := range map[string]bool{"(x := 1; x := 2) or (" + wanderer + "; x := 7)": true, "x := 1; x := 2": false} {
		r := checked(t, left, "x := 1; x := 3", options)
		if wantVerdict(t, r, Different); len(r.Witness.Trace) != 2 || r.Witness.MayBeShorter != want {
			t.Errorf("%s: got %+v", left, r.Witness)
		}
	}
}

func TestNoCauseIsGuessedWhenTimeIsUp(t *testing.T) {
	options := Options{Watch: []string{"x"}, Solver: "none", Timeout: ample}.orDefaults()
	g, err := options.goalFor(nil, parse(t, "x := 1; x := 2"), parse(t, "x := 2"))
	if err != nil {
		t.Fatal(err)
	}
	q, err := newInquiry(g, options, []Relation{Weak})
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	r, err := only(q.answer(ctx, []stage{{100, q.glance}}))
	if err != nil {
		t.Fatal(err)
	}
	if wantVerdict(t, r, Different); r.Witness.Reason != "left can begin by showing x=1, and right cannot" {
		t.Errorf("with time to spare: %s", r.Witness.Reason)
	}
	cancel()
	if err := q.explain(ctx, q.claims[0], r); err != nil || !strings.Contains(r.Witness.Reason, "the time ran out") {
		t.Errorf("with no time: %s, %v", r.Witness.Reason, err)
	}
}
