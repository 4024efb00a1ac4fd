package facts

import (
	"cmp"
	"slices"

	"semeq/equiv/internal/poly"
	"semeq/equiv/internal/work"
)

// Fourier–Motzkin elimination, with the rounding and the treatment of equations
// of Pugh's Omega test (1991). Invariant: if the rows had an integer solution
// before a step, they have one after it.

const maxRows = 128

// contradictory reports whether the rows, which it may change, are shown to have no integer solution.
func contradictory(budget *work.Budget, all rows) bool {
	for len(all) > 0 && len(all) <= maxRows {
		cost := len(all) * len(all) / 8
		for _, row := range all {
			cost += 3 * row.Weight()
		}
		if !budget.Spend(cost) {
			return false
		}
		var equation poly.Poly
		var refuted bool
		if all, equation, refuted = tighten(all); refuted {
			return true
		}
		if equation.IsConst() {
			all = eliminate(all)
		} else {
			reduce(all, equation)
		}
	}
	return false
}

// tighten rounds the rows and keeps the strongest of each direction. It also
// finds a row that must be 0, if two opposite rows leave no room.
func tighten(all rows) (kept rows, equation poly.Poly, refuted bool) {
	kept = all[:0]
	for _, row := range all {
		if row.IsConst() {
			if row.Const.Sign() < 0 {
				return nil, equation, true
			}
			continue
		}
		row = row.Over(row.Content())
		if at := slices.IndexFunc(kept, row.SameTerms); at < 0 {
			kept = append(kept, row)
		} else if row.Const.Cmp(kept[at].Const) < 0 {
			kept[at] = row
		}
	}
	for i, row := range kept {
		for _, other := range kept[:i] {
			if !slices.EqualFunc(row.Terms, other.Terms, opposite) {
				continue
			}
			switch room := row.Const.Add(other.Const).Sign(); {
			case room < 0:
				return nil, equation, true
			case room == 0:
				equation = row
			}
		}
	}
	return kept, equation, false
}

func opposite(s, t poly.Term) bool { return s.Mono == t.Mono && s.Coef.Add(t.Coef).Sign() == 0 }

// reduce removes an unknown by an equation whose coefficients have no common
// factor. Until one of them is ±1, it changes variables as Euclid's algorithm does.
func reduce(all rows, equation poly.Poly) {
	for {
		least := slices.MinFunc(equation.Terms, func(s, t poly.Term) int { return s.Coef.Abs().Cmp(t.Coef.Abs()) })
		shift, solved := equation.Over(least.Coef), least.Coef.Abs().Equal(one)
		if !solved {
			shift = shift.Minus(least.Mono.Poly())
		}
		for i, row := range all {
			all[i] = row.PlusTimes(row.Coef(least.Mono).Neg(), shift)
		}
		if solved {
			return
		}
		equation = equation.PlusTimes(least.Coef.Neg(), shift)
	}
}

// eliminate removes the rows that some unknown can always satisfy, or else the cheapest unknown.
func eliminate(all rows) rows {
	type uses struct{ below, above, scaled int }
	count := map[poly.Mono]uses{}
	for _, row := range all {
		for _, t := range row.Terms {
			u := count[t.Mono]
			if t.Coef.Sign() > 0 {
				u.below++
			} else {
				u.above++
			}
			if !t.Coef.Abs().Equal(one) {
				u.scaled = 1
			}
			count[t.Mono] = u
		}
	}
	pairs := func(m poly.Mono) int { return count[m].below * count[m].above }
	before := len(all)
	all = slices.DeleteFunc(all, func(row poly.Poly) bool {
		return slices.ContainsFunc(row.Terms, func(t poly.Term) bool { return pairs(t.Mono) == 0 })
	})
	if len(all) < before || before == 0 {
		return all
	}
	best := all[0].Terms[0].Mono
	for m := range count { // an unknown with unit coefficients goes without loss
		if cmp.Or(count[m].scaled-count[best].scaled, pairs(m)-pairs(best), int(m-best)) < 0 {
			best = m
		}
	}
	return without(all, best)
}

func without(all rows, m poly.Mono) (rest rows) {
	for _, row := range all {
		switch a := row.Coef(m); a.Sign() {
		case 0:
			rest = append(rest, row)
		case 1:
			for _, other := range all {
				if b := other.Coef(m); b.Sign() < 0 && len(rest) <= maxRows {
					rest = append(rest, row.Times(b.Neg()).PlusTimes(a, other))
				}
			}
		}
	}
	return rest
}
