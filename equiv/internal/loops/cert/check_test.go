package cert

import (
	"strings"
	"testing"

	"semeq/equiv/internal/goal"
	"semeq/equiv/internal/loops/algebra"
	"semeq/equiv/internal/loops/model"
	"semeq/equiv/internal/smt"
	"semeq/equiv/internal/smt/smttest"
	"semeq/lang/syntax"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func formula(text string) smt.Bool {
	return must(smt.Truths(must(syntax.ParseCondition("test", text)), smt.ByName)).True
}

func claimOf(t *testing.T, relation goal.Relation, left, right string) Claim {
	g := &goal.Goal{Left: must(syntax.Parse("left", left)), Right: must(syntax.Parse("right", right)), Relation: relation}
	g.Vars, g.Observe = []string{"x"}, []string{"x"}
	return NewClaim(must(model.Build(t.Context(), g, [2]bool{})), g)
}

// certificate moves each side that can by the given options, and has one invariant and one rank everywhere.
func certificate(claim Claim, moves []Move, invariant string, rank ...smt.Int) *Certificate {
	c := &Certificate{Theory: Theory{Pair: claim.Pair, Depth: 1}, Invariants: map[*Point][]smt.Bool{}, Ranks: [2]map[*Point][]smt.Int{{}, {}}}
	points := map[[2]*model.Place]*Point{}
	var point func(at [2]*model.Place) *Point
	point = func(at [2]*model.Place) *Point {
		if points[at] == nil {
			p := &Point{At: at, Moves: []Move{{0, 0}}, Next: point}
			for side, place := range at {
				if place.Ended() {
					p.Moves[0][side] = Stay
				}
			}
			if at[0].Kind == model.Choice {
				p.Moves = moves
			}
			points[at], c.Invariants[p], c.Ranks[0][p] = p, []smt.Bool{formula(invariant)}, rank
		}
		return points[at]
	}
	c.Start = point([2]*model.Place{claim.Sides[0].Start, claim.Sides[1].Start})
	return c
}

// expect wants the checker to accept c, or to reject it with an error that has the complaint.
func expect(t *testing.T, claim Claim, c *Certificate, complaint string) {
	t.Helper()
	session := smttest.Solver(t, "auto").Start()
	defer session.Close()
	_, err := Check(claim, c, algebra.NewProver(t.Context(), session))
	if (err == nil) != (complaint == "") || err != nil && !strings.Contains(err.Error(), complaint) {
		t.Errorf("got %v, want %q", err, complaint)
	}
}

func TestInvariantsAndRanks(t *testing.T) {
	const countdown, reset, hang = "while x > 0 do x := x - 1", "if x > 0 then x := 0", "while x > 0 do x := x + 1"
	x := smt.IntVar("x_L")
	for _, c := range []struct {
		name, left, right, invariant string
		relation                     goal.Relation
		rank                         []smt.Int
		complaint                    string
	}{
		{"whole", countdown, reset, "x_L > 0 and x_R = 0", goal.Weak, []smt.Int{x}, ""},
		{"not inductive", countdown, reset, "x_L > 0 and x_R = 0 and x_L = x_0", goal.Weak, []smt.Int{x}, "step"},
		{"not initial", countdown, reset, "false", goal.Weak, []smt.Int{x}, "step"},
		{"too weak", countdown, reset, "x_R = 0", goal.Weak, []smt.Int{x}, "end"},
		{"no rank", countdown, reset, "x_L > 0 and x_R = 0", goal.Weak, nil, "rank"},
		{"rising rank", countdown, reset, "x_L > 0 and x_R = 0", goal.Weak, []smt.Int{smt.Neg(x), x}, "rank"},
		{"unbounded rank", hang, reset, "x_L > 0", goal.Weak, []smt.Int{smt.Neg(x)}, "rank"},
		{"partial needs no rank", hang, reset, "x_L > 0", goal.Partial, nil, ""},
		{"weak takes a hang for a block", hang, "if x > 0 then abort", "x_L > 0", goal.Weak, nil, ""},
		{"weak-div does not", hang, "if x > 0 then abort", "x_L > 0", goal.WeakDiv, nil, "rank"},
		{"total does not", hang, "if x > 0 then abort", "x_L > 0", goal.Total, nil, "rank"},
		{"strong counts steps", countdown, "while x > 0 do (skip; x := x - 1)", "x_L = x_R", goal.Strong, nil, "end"},
	} {
		t.Run(c.name, func(t *testing.T) {
			claim := claimOf(t, c.relation, c.left, c.right)
			expect(t, claim, certificate(claim, nil, c.invariant, c.rank...), c.complaint)
		})
	}
}

func TestEveryOptionMustBeAnswered(t *testing.T) {
	claim := claimOf(t, goal.Natural, "x := 1 or x := 1", "x := 1 or x := 2")
	expect(t, claim, certificate(claim, []Move{{0, 0}, {1, 0}}, "true"), "every option")
	expect(t, claim, certificate(claim, []Move{{0, 0}, {1, 1}}, "true"), "end")
	claim.Refines = true
	expect(t, claim, certificate(claim, []Move{{0, 0}, {1, 0}}, "true"), "")
	expect(t, claim, certificate(claim, []Move{{0, 0}}, "true"), "every option")
}

func TestLemmas(t *testing.T) {
	claim := claimOf(t, goal.Weak, "begin proc f is if x > 0 then (x := x - 1; call f; x := x + 1); call f end", "skip")
	f := claim.Sides[0].Functions[0]
	x, result := f.Params[0], f.Apply(0, f.Params)
	summary := func(holds smt.Bool, ranks map[*model.Function][]smt.Int) Lemma {
		return Lemma{Depth: 1, Summaries: map[*model.Function][]smt.Bool{f: {holds}}, Ranks: ranks}
	}
	domain := func(rank smt.Int) Lemma {
		return Lemma{Depth: 1, Domains: map[*model.Function]smt.Bool{f: smt.True}, Ranks: map[*model.Function][]smt.Int{f: {rank}}}
	}
	identity := smt.Eq(result, x)
	for name, c := range map[string]struct {
		lemmas    []Lemma
		complaint string
	}{
		"whole":                 {[]Lemma{summary(identity, nil), domain(x)}, ""},
		"summary by rank":       {[]Lemma{summary(identity, domain(x).Ranks), domain(x)}, ""},
		"summary by wrong rank": {[]Lemma{summary(identity, domain(smt.Of(0)).Ranks), domain(x)}, "summary"},
		"false summary":         {[]Lemma{summary(smt.False, nil), domain(x)}, "summary"},
		"no summary":            {[]Lemma{domain(x)}, "end"},
		"no termination":        {[]Lemma{summary(identity, nil)}, "end"},
		"wrong rank":            {[]Lemma{summary(identity, nil), domain(smt.Neg(x))}, "termination"},
	} {
		t.Run(name, func(t *testing.T) {
			proof := certificate(claim, nil, "true")
			proof.Theory.Lemmas = c.lemmas
			expect(t, claim, proof, c.complaint)
		})
	}
}

func TestACallThatBlocksIsNoDivergence(t *testing.T) {
	for first, complaint := range map[string]string{"skip": "", "x := 1 / x": "rank"} {
		claim := claimOf(t, goal.Total, "begin proc f is ("+first+"; call f; x := x + 1); call f end", "while true do skip")
		proof := certificate(claim, nil, "true")
		never := map[*model.Function][]smt.Bool{claim.Sides[0].Functions[0]: {smt.False}}
		proof.Theory.Lemmas = []Lemma{{Depth: 1, Summaries: never}}
		for _, path := range must(claim.Paths(proof.Start)) {
			if path.To.At[0].Kind == model.Exit {
				delete(proof.Invariants, path.To)
			}
		}
		expect(t, claim, proof, complaint)
	}
}
