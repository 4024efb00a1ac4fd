package loops

import (
	"maps"
	"slices"
	"time"

	"semeq/equiv/internal/loops/algebra"
	"semeq/equiv/internal/loops/cert"
	"semeq/equiv/internal/smt"
	"semeq/internal/graph"
)

const (
	pruneBudget  = 16_000 // in parts of questions
	doubtCost    = 4000
	checkReserve = time.Second // kept for the final check
)

// prune drops the facts that a certificate can do without, so that it is fit to read.
func (s *search) prune(c *cert.Certificate) {
	spent := func() int { return s.prover.Asked + doubtCost*s.prover.Doubts }
	budget := spent() + pruneBudget
	patience, splits := s.prover.Patience, s.prover.Splits
	defer func() { s.prover.Patience, s.prover.Splits = patience, splits }()
	s.prover.Patience, s.prover.Splits = patience/4, splits/4
	holds := func() bool {
		if deadline, limited := s.ctx.Deadline(); spent() > budget || limited && time.Until(deadline) < checkReserve {
			return false
		}
		obligations, err := c.Obligations(s.Claim)
		fails := func(o cert.Obligation) bool { return s.sift(o, len(o.Goals)) != nil }
		return err == nil && !slices.ContainsFunc(append(obligations, c.Theory.Obligations()...), fails)
	}
	for _, hard := range []func(smt.Bool) bool{
		func(fact smt.Bool) bool { return !algebra.Linear(fact) }, func(fact smt.Bool) bool { return fact.Op() == smt.OpOr },
		func(fact smt.Bool) bool { return has(fact.Term, smt.OpRem) },
	} {
		all := maps.Clone(c.Invariants)
		for point, facts := range all {
			c.Invariants[point] = slices.DeleteFunc(slices.Clone(facts), hard)
		}
		if !holds() {
			c.Invariants = all
		}
	}
	for i := len(c.Theory.Lemmas) - 1; i >= 0; i-- {
		all := c.Theory.Lemmas
		if c.Theory.Lemmas = slices.Delete(slices.Clone(all), i, i+1); !holds() {
			c.Theory.Lemmas = all
		}
	}
	for _, point := range slices.Backward(s.pointsOf(c)) {
		shorten(c.Invariants, point, holds)
	}
	for _, lemma := range slices.Backward(c.Theory.Lemmas) {
		for _, f := range s.Functions() {
			shorten(lemma.Summaries, f, holds)
		}
	}
}

// shorten drops runs of facts from the end of a list, and halves a run that is needed.
func shorten[K comparable](lists map[K][]smt.Bool, key K, holds func() bool) {
	var drop func(from, to int)
	drop = func(from, to int) {
		all := lists[key]
		if lists[key] = slices.Delete(slices.Clone(all), from, to); holds() {
			return
		}
		if lists[key] = all; to-from > 1 {
			drop((from+to)/2, to)
			drop(from, (from+to)/2)
		}
	}
	if len(lists[key]) > 0 {
		drop(0, len(lists[key]))
	}
}

// pointsOf returns the points that have invariants, in the order in which the product comes to them.
func (s *search) pointsOf(c *cert.Certificate) []*cert.Point {
	return graph.Reachable([]*cert.Point{c.Start}, func(from *cert.Point) (next []*cert.Point) {
		paths, _ := s.Paths(from) // with no paths the check fails, and says why
		for _, path := range paths {
			if _, reached := c.Invariants[path.To]; reached {
				next = append(next, path.To)
			}
		}
		return next
	})[1:]
}
