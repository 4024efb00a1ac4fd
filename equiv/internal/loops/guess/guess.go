package guess

import (
	"slices"

	"semeq/equiv/internal/poly"
	"semeq/equiv/internal/smt"
	"semeq/lang/value"
)

// Shape says which facts to look for. All its terms are over Vars.
type Shape struct {
	Vars []smt.Int // what a sample gives values to
	// Quantities are related by equalities, each in terms of those before it.
	Quantities []Quantity
	Polynomial bool
	Forms      []Form     // get bounds and congruences
	Plain      []smt.Bool // are kept while they hold
	Untestable []smt.Bool // are kept until they are banned
	Cases      []smt.Bool // each gets facts of its own
	// Evident returns a test for the facts that a case gives at once.
	Evident func(...smt.Bool) func(smt.Bool) bool
}

// Quantity is a term that equalities may use.
type Quantity struct {
	smt.Int
	Role Role
}

// Role says whether a quantity may be a factor in a polynomial equality.
type Role uint8

// The roles.
const (
	Factor       Role = iota
	Given             // a factor that is fixed by the inputs
	FactorIfFree      // unless a linear equality gives its value
	Solved            // no factor, but a polynomial may give its value
	Summand
)

// Form is a term, and constants at which its bounds may lie.
type Form struct {
	smt.Int
	Near []value.Int
}

// Guess is the strongest facts of a shape that hold in all samples so far. It only ever gets weaker.
type Guess struct {
	machine *Machine
	shape   Shape
	terms   []smt.Int // of the quantities
	cases   []*region // the first is every state
	plain   []smt.Bool
}

// region is the facts of the samples where a condition holds.
type region struct {
	when          smt.Bool
	rows          [][]value.Int // of the quantities
	linear, curve space
	stale         bool // the linear equalities have changed since curve was found
	ranges        []extent
	banned        map[smt.Bool]bool
	evident       func(smt.Bool) bool
}

// extent is what was seen of a form.
type extent struct {
	ends          [2]value.Int // the least of the form, and of its negation
	first, stride value.Int
	floors        [2][]value.Int // falling; the bounds that may still be claimed
}

const (
	maxRows    = 400
	maxModulus = 1 << 16
)

// NewGuess returns what holds in the samples.
func NewGuess(m *Machine, shape Shape, samples [][]value.Int) *Guess {
	g := &Guess{machine: m, shape: shape, plain: slices.Clone(shape.Plain)}
	for _, q := range shape.Quantities {
		g.terms = append(g.terms, q.Int)
	}
	for _, when := range append([]smt.Bool{smt.True}, shape.Cases...) {
		g.cases = append(g.cases, &region{when: when, linear: everything(len(g.terms)), banned: map[smt.Bool]bool{}})
	}
	for _, sample := range samples {
		g.Observe(sample)
	}
	for _, r := range g.cases {
		for i := range r.ranges {
			r.ranges[i].trustEnds()
		}
	}
	return g
}

// Observe weakens the guess so that it holds in one more sample.
func (g *Guess) Observe(sample []value.Int) {
	m := g.machine
	if !m.budget.Spend(len(g.cases) * (len(g.terms) + len(g.shape.Forms))) {
		return
	}
	m.Set(g.shape.Vars, sample)
	row, forms := m.Values(g.terms), make([]value.Int, len(g.shape.Forms))
	for i, form := range g.shape.Forms {
		forms[i] = m.Value(form.Int)
	}
	g.plain = slices.DeleteFunc(g.plain, func(fact smt.Bool) bool { return !m.Holds(fact) })
	for _, r := range g.cases {
		if m.Holds(r.when) {
			r.observe(row, forms, g.shape.Forms)
		}
	}
}

func (r *region) observe(row, values []value.Int, forms []Form) {
	if r.rows == nil && r.when.Op() != smt.OpAnd { // a combined case gets only equalities
		for i, form := range forms {
			r.ranges = append(r.ranges, newExtent(values[i], form.Near))
		}
	}
	if r.curve.observe(row); r.linear.observe(row) {
		r.stale = true
	}
	if len(r.rows) < maxRows {
		r.rows = append(r.rows, row)
	} else if r.stale {
		r.rows = append(r.rows[1:], row)
	}
	for i := range r.ranges {
		r.ranges[i].observe(values[i])
	}
}

func newExtent(v value.Int, near []value.Int) extent {
	e := extent{ends: [2]value.Int{v, v.Neg()}, first: v}
	for _, n := range append([]value.Int{zero}, near...) {
		for _, floor := range []value.Int{n.Sub(one), n, n.Add(one)} {
			e.floors[0], e.floors[1] = append(e.floors[0], floor), append(e.floors[1], floor.Neg())
		}
	}
	for _, floors := range e.floors {
		slices.SortFunc(floors, func(a, b value.Int) int { return b.Cmp(a) })
	}
	return e
}

// trustEnds adds the extremes that were seen to the bounds, if they are too near 0 to be an accident of the inputs.
func (e *extent) trustEnds() {
	for i, end := range e.ends {
		if end.BitLen() <= 3 && (end.Sign() > 0 || end.BitLen() <= 2) {
			e.floors[i] = append([]value.Int{end}, e.floors[i]...)
		}
	}
}

func (e *extent) observe(v value.Int) {
	for i, signed := range []value.Int{v, v.Neg()} {
		if signed.Cmp(e.ends[i]) < 0 {
			e.ends[i] = signed
		}
	}
	if !e.stride.Equal(one) {
		e.stride = poly.Poly{Terms: []poly.Term{{Coef: e.stride}, {Coef: v.Sub(e.first)}}}.Content()
	}
}

// facts returns the best bounds and the congruence that are not banned.
func (e *extent) facts(form smt.Int, banned map[smt.Bool]bool) (facts []smt.Bool) {
	if fixed := smt.Eq(form, smt.Num(e.first)); e.stride.Sign() == 0 && !banned[fixed] {
		return []smt.Bool{fixed}
	}
	for i, floors := range e.floors {
		for _, floor := range floors {
			if floor.Cmp(e.ends[i]) > 0 {
				continue
			}
			bound := smt.Le(smt.Num(floor), form)
			if i == 1 {
				bound = smt.Le(form, smt.Num(floor.Neg()))
			}
			if !banned[bound] {
				facts = append(facts, bound)
				break
			}
		}
	}
	if e.stride.Cmp(one) > 0 && e.stride.Cmp(value.Of(maxModulus)) <= 0 {
		offset := e.first.Sub(poly.Floor(e.first, e.stride).Mul(e.stride))
		facts = append(facts, smt.Eq(smt.Rem(smt.Sub(form, smt.Num(offset)), smt.Num(e.stride)), smt.Of(0)))
	}
	return facts
}

// Facts returns the guess, with the most useful kinds of fact first.
func (g *Guess) Facts() []smt.Bool {
	facts := slices.Concat(g.factsOf(g.cases[0]), g.plain, g.shape.Untestable)
	always := slices.Clone(facts)
	for _, r := range g.cases[1:] {
		if r.evident == nil {
			r.evident = g.shape.Evident(r.when)
		}
		for _, fact := range g.factsOf(r) {
			if !slices.Contains(always, fact) && !r.evident(fact) {
				facts = append(facts, smt.Implies(r.when, fact))
			}
		}
	}
	seen := map[smt.Bool]bool{smt.True: true}
	return slices.DeleteFunc(facts, func(fact smt.Bool) bool {
		repeated := seen[fact]
		seen[fact] = true
		return repeated
	})
}

func (g *Guess) factsOf(r *region) (facts []smt.Bool) {
	whole := g.cases[0]
	if r.rows == nil && !r.banned[smt.False] {
		return []smt.Bool{smt.False}
	}
	if r.stale && g.shape.Polynomial && (r == whole || len(r.rows) < len(whole.rows) || len(r.rows) == maxRows) {
		factors, summands := g.factors(r)
		r.curve, r.stale = vanishing(g.machine.budget, r.rows, factors, summands, r == whole), false
	}
	for i, s := range []*space{&r.linear, &r.curve} {
		for _, row := range s.rows {
			if known := []*space{&whole.linear, &whole.curve}[i]; r.rows != nil && (r == whole || !known.solves(s.lead(row))) {
				facts = append(facts, s.equation(row, g.terms))
			}
		}
	}
	for i := range r.ranges {
		facts = append(facts, r.ranges[i].facts(g.shape.Forms[i].Int, r.banned)...)
	}
	return slices.DeleteFunc(facts, func(fact smt.Bool) bool { return r.banned[fact] })
}

// Few values fit many polynomials, so a quantity needs this many to be a factor.
const fewestValues = 5

func (g *Guess) factors(r *region) (factors, summands []int) {
	for i, q := range g.shape.Quantities {
		if q.Role == Summand || q.Role == FactorIfFree && r.linear.solves(monomial{i}) {
			continue
		}
		var values []value.Int
		for _, row := range r.rows {
			if len(values) < fewestValues && !slices.ContainsFunc(values, row[i].Equal) {
				values = append(values, row[i])
			}
		}
		if q.Role == Solved || len(values) < fewestValues {
			summands = append(summands, i)
		} else {
			factors = append(factors, i)
		}
	}
	return factors, summands
}

// Ban gives up one of the Facts, which could be neither proved nor refuted.
func (g *Guess) Ban(banned smt.Bool) {
	isBanned := func(fact smt.Bool) bool { return fact == banned }
	g.plain, g.shape.Untestable = slices.DeleteFunc(g.plain, isBanned), slices.DeleteFunc(g.shape.Untestable, isBanned)
	for _, r := range g.cases {
		matches := func(fact smt.Bool) bool { return smt.Implies(r.when, fact) == banned }
		for _, fact := range g.factsOf(r) {
			if matches(fact) {
				r.banned[fact] = true
			}
		}
		for _, s := range []*space{&r.linear, &r.curve} {
			s.rows = slices.DeleteFunc(s.rows, func(row poly.Poly) bool { return r.rows != nil && matches(s.equation(row, g.terms)) })
		}
	}
}
