package algebra

import (
	"slices"

	"semeq/equiv/internal/poly"
	"semeq/equiv/internal/smt"
	"semeq/lang/value"
)

// scope rewrites terms under some hypotheses.
type scope struct {
	*Ring
	solved    map[smt.Int]smt.Int // variables that equalities have eliminated
	spans     map[smt.Int]*span   // by form
	forms     []smt.Int
	compounds []smt.Bool // the hypotheses that are no comparison
	absurd    bool

	polys    map[smt.Int]poly.Poly
	formulas map[smt.Bool]smt.Bool
}

func (r *Ring) newScope() *scope {
	s := &scope{Ring: r, solved: map[smt.Int]smt.Int{}}
	s.forget()
	return s
}

func (s *scope) forget() {
	s.polys, s.formulas = map[smt.Int]poly.Poly{}, map[smt.Bool]smt.Bool{}
}

// maxPasses bounds how often the hypotheses are rewritten under each other.
const maxPasses = 12

// assume takes the hypotheses one by one, each rewritten under those before it, until a pass teaches nothing new.
func (s *scope) assume(facts []smt.Bool) {
	facts = smt.Conjuncts(facts...)
	for range maxPasses {
		solved := len(s.solved)
		s.spans, s.forms, s.compounds = map[smt.Int]*span{}, nil, nil
		s.forget()
		slices.SortStableFunc(facts, func(a, b smt.Bool) int { return s.urgency(a) - s.urgency(b) })
		for _, fact := range facts {
			if s.Budget.Spent() {
				return
			}
			if !isLiteral(fact) {
				clear(s.formulas)
			}
			for _, part := range smt.Conjuncts(s.formula(fact)) {
				s.learn(part)
			}
		}
		before := facts
		if facts = s.facts(); s.absurd || solved == len(s.solved) && sameSet(before, facts) {
			break
		}
	}
	s.forget()
}

// urgency puts linear equalities first, since they are the best to substitute, and compound facts last.
func (s *scope) urgency(fact smt.Bool) int {
	switch {
	case !isLiteral(fact):
		return 4
	case slices.ContainsFunc(smt.Parts(fact.Term), func(t smt.Term) bool { return t.Op() == smt.OpIte }):
		return 3
	case fact.Op() != smt.OpEq:
		return 1
	case Linear(fact):
		return 0
	}
	return 2
}

func sameSet(a, b []smt.Bool) bool {
	return len(a) == len(b) && !slices.ContainsFunc(a, func(fact smt.Bool) bool { return !slices.Contains(b, fact) })
}

func isLiteral(b smt.Bool) bool {
	if b.Op() == smt.OpNot {
		b = smt.Not(b)
	}
	return b.Op() == smt.OpEq || b.Op() == smt.OpLe
}

// learn records a normal formula.
func (s *scope) learn(fact smt.Bool) {
	if !isLiteral(fact) {
		s.absurd = s.absurd || fact == smt.False
		s.compounds = append(s.compounds, fact)
		return
	}
	atom, holds := fact, fact.Op() != smt.OpNot
	if !holds {
		atom = smt.Not(fact)
	}
	form := smt.Int{Term: atom.Args()[0]}
	limit, _ := atom.Args()[1].Const()
	if s.spans[form] == nil {
		s.spans[form], s.forms = &span{}, append(s.forms, form)
	}
	span := s.spans[form]
	span.narrow(atom.Op(), holds, limit)
	if s.absurd = s.absurd || span.empty(); !s.absurd && span.fixed() {
		s.solve(s.poly(form).Minus(poly.Num(*span.low)))
	}
}

// solve eliminates a variable by p = 0, if one has a unit coefficient and no other use in p.
func (s *scope) solve(p poly.Poly) {
	for _, t := range slices.Backward(p.Terms) {
		v, isAtom := s.atoms[t.Mono]
		if !isAtom || v.Op() != smt.OpVar || !t.Coef.Abs().Equal(one) {
			continue
		}
		definition := s.Term(t.Mono.Poly().PlusTimes(t.Coef.Neg(), p))
		if !slices.Contains(smt.Parts(definition.Term), v.Term) {
			s.solved[v] = definition
			s.forget()
			return
		}
	}
}

// facts returns the hypotheses as they now stand.
func (s *scope) facts() []smt.Bool {
	var facts []smt.Bool
	for _, form := range s.forms {
		facts = append(facts, s.spans[form].facts(form)...)
	}
	return append(facts, s.compounds...)
}

// span is what is known of a form's value. A nil span, or a nil end, knows nothing.
type span struct {
	low, high *value.Int
	gaps      []value.Int
}

func (s *span) narrow(op smt.Op, holds bool, n value.Int) {
	switch {
	case op == smt.OpEq && holds:
		s.narrow(smt.OpLe, true, n)
		s.narrow(smt.OpLe, false, n.Sub(one))
	case op == smt.OpEq:
		s.gaps = append(s.gaps, n)
	case holds && (s.high == nil || n.Cmp(*s.high) < 0):
		s.high = &n
	case !holds && (s.low == nil || n.Cmp(*s.low) >= 0):
		s.low = new(n.Add(one))
	}
	for s.low != nil && slices.ContainsFunc(s.gaps, s.low.Equal) {
		s.low = new(s.low.Add(one))
	}
	for s.high != nil && slices.ContainsFunc(s.gaps, s.high.Equal) {
		s.high = new(s.high.Sub(one))
	}
}

func (s *span) above(n value.Int) bool { return s != nil && s.low != nil && s.low.Cmp(n) > 0 }
func (s *span) below(n value.Int) bool { return s != nil && s.high != nil && s.high.Cmp(n) < 0 }
func (s *span) empty() bool            { return s.high != nil && s.above(*s.high) }
func (s *span) fixed() bool            { return s != nil && s.low != nil && s.high != nil && s.low.Equal(*s.high) }

func (s *span) equals(form smt.Int, n value.Int) smt.Bool {
	switch {
	case s.above(n) || s.below(n) || s != nil && slices.ContainsFunc(s.gaps, n.Equal):
		return smt.False
	case s.fixed():
		return smt.True
	}
	return smt.Eq(form, smt.Num(n))
}

func (s *span) atMost(form smt.Int, n value.Int) smt.Bool {
	switch {
	case s.above(n):
		return smt.False
	case s.below(n.Add(one)):
		return smt.True
	}
	return smt.Le(form, smt.Num(n))
}

func (s *span) facts(form smt.Int) (facts []smt.Bool) {
	if s.fixed() {
		return []smt.Bool{smt.Eq(form, smt.Num(*s.low))}
	}
	if s.low != nil {
		facts = append(facts, smt.Not(smt.Le(form, smt.Num(s.low.Sub(one)))))
	}
	if s.high != nil {
		facts = append(facts, smt.Le(form, smt.Num(*s.high)))
	}
	for _, gap := range s.gaps {
		if !s.above(gap) && !s.below(gap) {
			facts = append(facts, smt.Ne(form, smt.Num(gap)))
		}
	}
	return facts
}
