package loops

import (
	"slices"

	"semeq/equiv/internal/smt"
	"semeq/lang/value"
)

// cases returns tests over some variables that split the samples, no two alike, each with its
// negation; and if they are few, their combinations.
func (s *search) cases(vars []smt.Int, samples [][]value.Int) (cases []smt.Bool) {
	tests := slices.DeleteFunc(slices.Clone(s.hints.tests), func(test smt.Bool) bool { return !s.hints.over(test.Term, vars) })
	truths := make([][2][]byte, len(tests))
	for _, sample := range samples {
		s.machine.Set(vars, sample)
		for i, test := range tests {
			holds := byte(0)
			if s.machine.Holds(test) {
				holds = 1
			}
			truths[i] = [2][]byte{append(truths[i][0], holds), append(truths[i][1], 1-holds)}
		}
	}
	var masks []string // of the samples in each case
	seen := map[string]bool{string(make([]byte, len(samples))): true}
	for i, test := range tests {
		if yes, no := string(truths[i][0]), string(truths[i][1]); !seen[yes] && !seen[no] && len(cases) < 2*maxCases {
			seen[yes], cases, masks = true, append(cases, test, smt.Not(test)), append(masks, yes, no)
		}
	}
	for i, test := range tests { // the samples may not reach as far as a large constant
		if limit, _ := test.Args()[1].Const(); !slices.Contains(cases, test) && limit.BitLen() > 4 && len(cases) < 2*maxCases && !s.hints.over(test.Term, s.Inputs) {
			cases, masks = append(cases, test, smt.Not(test)), append(masks, string(truths[i][0]), string(truths[i][1]))
		}
	}
	for i, singles := 0, len(cases); i < singles; i++ {
		for j := range i &^ 1 {
			if interval := cases[i&^1].Args()[0] == cases[j&^1].Args()[0]; !interval && singles > 2*maxCrossed {
				continue
			}
			both := []byte(masks[i])
			for k := range both {
				both[k] &= masks[j][k]
			}
			if !slices.Contains(masks, string(both)) && slices.Contains(both, 1) && len(cases) < 4*maxCases {
				cases = append(cases, smt.And(cases[j], cases[i]))
			}
		}
	}
	return cases
}
