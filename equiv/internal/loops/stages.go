package loops

import (
	"slices"

	"semeq/equiv/internal/loops/cert"
	"semeq/internal/graph"
)

// withLemmas learns about the functions in stages, and tries the product after each.
func (s *search) withLemmas() *cert.Certificate {
	left, right := s.Sides[0].Functions, s.Sides[1].Functions
	relate := func(rich richness) {
		if len(left) > 0 && len(right) > 0 {
			s.summarise(left, right, rich, nil)
			s.summarise(right, left, rich, nil)
		}
	}
	describe := func(rich richness) {
		for _, group := range slices.Backward(graph.Components(s.Functions(), callees)) {
			s.summarise(group, nil, rich, nil)
		}
		s.findDomains()
	}
	type stage struct {
		depth int
		learn func(richness)
		rich  richness
	}
	stages := []stage{
		{1, describe, linear}, {1, relate, linear}, {1, describe, polynomial}, {1, relate, polynomial}, {2, relate, linear},
		{1, s.relateToItself, polynomial}, {2, describe, linear}, {4, relate, linear},
	}
	if len(left) > 1 || len(right) > 1 { // with so many ways to relate them, closed forms are the cheaper hope
		stages[1], stages[2] = stages[2], stages[1]
	}
	if height := s.tallestCall(); height <= maxUnfolding {
		stages = slices.Insert(stages, 0, stage{height, func(richness) {}, linear})
	}
	if s.untried = s.layouts(); len(s.untried) == 0 {
		return nil
	}
	knew := [2]int{-1, 0}
	for _, stage := range stages {
		s.Depth = stage.depth
		if stage.learn(stage.rich); len(s.Lemmas) == knew[0] && s.Depth <= knew[1] {
			continue
		}
		knew, s.tried = [2]int{len(s.Lemmas), s.Depth}, [polynomialByCases + 1][]layout{}
		if proof := s.tryAll(s.untried[:1], linear, polynomial); proof != nil || !s.going() {
			return proof
		}
	}
	s.Depth, s.tried = 1, [polynomialByCases + 1][]layout{}
	return nil
}

const maxUnfolding = 12

// tallestCall returns how deep the calls at the start went, in any run.
func (s *search) tallestCall() (height int) {
	for _, start := range s.starts {
		s.machine.Set(s.Inputs, start.inputs)
		for _, edge := range slices.Concat(s.Sides[0].Start.Options[0], s.Sides[1].Start.Options[0]) {
			s.machine.Holds(edge.When)
		}
		if height = max(height, s.machine.Height()); s.machine.Spoilt() || height > maxUnfolding {
			return maxUnfolding + 1
		}
	}
	return max(height, 1)
}
