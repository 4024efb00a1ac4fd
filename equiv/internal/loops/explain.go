package loops

import (
	"fmt"
	"slices"
	"strings"

	"semeq/equiv/internal/goal"
	"semeq/equiv/internal/loops/algebra"
	"semeq/equiv/internal/loops/cert"
	"semeq/equiv/internal/loops/model"
	"semeq/equiv/internal/smt"
)

var sideNames = [2]string{"left", "right"}

// explain writes out a certificate that has been checked.
func (s *search) explain(c *cert.Certificate, obligations []cert.Obligation) *goal.Proof {
	proof, spell, points := &goal.Proof{}, speller{s.prover.Ring}, s.pointsOf(c)
	for _, lemma := range c.Theory.Lemmas {
		proof.Invariants = append(proof.Invariants, s.lemmaLines(lemma)...)
	}
	summarised, ranked := len(proof.Invariants) > 0, false
	for _, point := range points {
		line := where(point.At) + ": " + spell.conjunction(c.Invariants[point])
		for side, ranks := range c.Ranks {
			if measure := s.measure(ranks[point]); measure != "" {
				line, ranked = line+"; the "+sideNames[side]+" moves alone only while "+measure+" falls", true
			}
		}
		proof.Invariants = append(proof.Invariants, line)
	}
	proof.Reason = s.reason(points, summarised, ranked)
	for _, o := range obligations {
		for _, o := range s.eased(o) {
			if failure := smt.Not(smt.And(o.Goals...)); failure != smt.False {
				name := fmt.Sprintf("%s-%d", o.Kind, len(proof.Obligations)+1)
				proof.Obligations = append(proof.Obligations, goal.Obligation{Name: name, Script: smt.Script(append(smt.Conjuncts(o.Hypotheses...), failure)...)})
			}
		}
	}
	return proof
}

// eased proves first, and then states, the equalities that a solver would miss among products, such as i = n at a loop's exit.
func (s *search) eased(o cert.Obligation) []cert.Obligation {
	if algebra.Linear(slices.Concat(o.Hypotheses, o.Goals)...) {
		return []cert.Obligation{o}
	}
	equalities := s.prover.Solutions(o.Hypotheses)
	return []cert.Obligation{
		{Kind: "equalities", Hypotheses: o.Hypotheses, Goals: equalities},
		{Kind: o.Kind, Hypotheses: slices.Concat(equalities, o.Hypotheses), Goals: o.Goals},
	}
}

func (s *search) lemmaLines(lemma cert.Lemma) (lines []string) {
	spell := speller{s.prover.Ring}
	for _, f := range s.Functions() {
		call := f.Name + "(" + spell.numbers(f.Params) + ")"
		if len(lemma.Summaries[f]) > 0 {
			lines = append(lines, "where "+call+" returns: "+spell.conjunction(lemma.Summaries[f]))
		}
		if domain, has := lemma.Domains[f]; has {
			line := call + " returns"
			if domain != smt.True {
				line += " where " + spell.conjunction(smt.Conjuncts(domain))
			}
			if measure := s.measure(lemma.Ranks[f]); measure != "" {
				line += ", since each call lowers " + measure
			}
			lines = append(lines, line)
		}
	}
	return lines
}

// measure spells the parts of a rank that depend on the state.
func (s *search) measure(rank []smt.Int) string {
	parts := slices.DeleteFunc(slices.Clone(rank), func(x smt.Int) bool { return x.Op() == smt.OpNum })
	return bracket(speller{s.prover.Ring}.numbers(parts), len(parts) > 1)
}

func where(at places) string {
	var parts []string
	for side, place := range at {
		kind := map[model.Kind]string{
			model.Loop: "in the loop at ", model.Choice: "at the choice at ", model.Event: "after the assignment at ",
			model.Exit: "finished", model.Blocked: "blocked", model.Hung: "in a call that never returns",
		}[place.Kind]
		if !place.Ended() {
			kind += place.Pos.String()
		}
		parts = append(parts, sideNames[side]+" "+kind)
	}
	return strings.Join(parts, ", ")
}

func (s *search) reason(points []*cert.Point, summarised, ranked bool) string {
	var sentences []string
	conclusion := "the two behave alike."
	if s.Refines {
		conclusion = "the right allows all that the left does."
	} else if s.Relation == goal.Partial {
		conclusion = "the two agree wherever both end."
	}
	if summarised {
		sentences = append(sentences, "Induction gives these summaries of calls; f(a).y is what f leaves in y.")
	}
	switch {
	case len(points) > 0:
		sentences = append(sentences, "Run side by side, the programs keep these invariants, so "+conclusion)
	case summarised:
		sentences = append(sentences, "They show that "+conclusion)
	default:
		return "Both programs were unrolled as far as any run can go, and " + conclusion
	}
	for _, point := range points {
		if steps := roundOf(point); steps[0] != steps[1] && steps[0]*steps[1] > 0 {
			sentences = appendNew(sentences, fmt.Sprintf("The loops go round in the ratio %d to %d.", steps[0], steps[1]))
		}
	}
	if ranked {
		sentences = append(sentences, "Neither can go round alone for ever.")
	}
	sentences = append(sentences, "(x_L and x_R are the left and the right x; x_0 is its initial value.)")
	return strings.Join(sentences, " ")
}

// roundOf counts each side's steps from a point to the next invariant, if neither leaves its place.
func roundOf(anchor *cert.Point) (steps [2]int) {
	for point := anchor; point.Passing || steps == [2]int{}; point = point.Next(point.At) {
		for side, option := range point.Moves[0] {
			if option != cert.Stay {
				steps[side]++
			}
		}
	}
	return steps
}
