package loops

import (
	"slices"
	"strconv"

	"semeq/equiv/internal/loops/algebra"
	"semeq/equiv/internal/loops/guess"
	"semeq/equiv/internal/loops/model"
	"semeq/equiv/internal/poly"
	"semeq/equiv/internal/smt"
	"semeq/lang/value"
)

// hints are the pieces of the programs from which invariants are built.
type hints struct {
	ring      *algebra.Ring
	tests     []smt.Bool   // the comparisons that the programs make, in normal form
	guards    []smt.Bool   // the compound conditions of edges
	forms     []guess.Form // what the tests compare with constants
	values    []smt.Int    // what the programs compute that is not linear
	constants []value.Int
	strides   []int     // small constants, by which a loop may have been unrolled
	inputs    []smt.Int // those that are read
	shrinks   bool      // a loop divides a variable, so it may need a huge one to go round often
	vars      map[smt.Term][]smt.Int
}

const (
	maxHints    = 400
	maxHintSize = 120
	maxStride   = 16
)

func newHints(pair *model.Pair, ring *algebra.Ring) *hints {
	h := &hints{ring: ring, vars: map[smt.Term][]smt.Int{}}
	read := h.varsOf(pair.Assume.Term)
	for _, side := range pair.Sides {
		for _, place := range side.Places {
			for _, edge := range slices.Concat(place.Options...) {
				h.addCode(edge.When, edge.Values)
				h.shrinks = h.shrinks || edge.To == place && slices.ContainsFunc(edge.Values, func(v smt.Int) bool { return has(v.Term, smt.OpQuo) })
				if place.Kind == model.Start {
					read = append(read, varsIn(append(smt.Terms(edge.Values), edge.When.Term)...)...)
				}
			}
		}
		for _, f := range side.Functions {
			h.addCode(f.Ends, f.Values)
		}
	}
	h.addFirstTests(pair)
	h.addCode(pair.Assume, nil)
	h.inputs = slices.DeleteFunc(slices.Clone(pair.Inputs), func(v smt.Int) bool { return !slices.Contains(read, v) })
	h.addCopies(pair)
	return h
}

func varsIn(terms ...smt.Term) []smt.Int {
	return smt.Ints(slices.DeleteFunc(smt.Parts(terms...), func(t smt.Term) bool { return t.Op() != smt.OpVar }))
}

func (h *hints) varsOf(t smt.Term) []smt.Int {
	if _, known := h.vars[t]; !known {
		h.vars[t] = slices.Clip(varsIn(t))
	}
	return h.vars[t]
}

// over reports whether t uses only the given variables.
func (h *hints) over(t smt.Term, vars []smt.Int) bool {
	return !slices.ContainsFunc(h.varsOf(t), func(v smt.Int) bool { return !slices.Contains(vars, v) })
}

// tested reports whether some test depends on v.
func (h *hints) tested(v smt.Int) bool {
	return slices.ContainsFunc(h.tests, func(test smt.Bool) bool { return slices.Contains(h.varsOf(test.Term), v) })
}

func appendNew[T comparable](list []T, items ...T) []T {
	for _, item := range items {
		if len(list) < maxHints && !slices.Contains(list, item) {
			list = append(list, item)
		}
	}
	return list
}

func has(t smt.Term, ops ...smt.Op) bool {
	return slices.ContainsFunc(smt.Parts(t), func(part smt.Term) bool { return slices.Contains(ops, part.Op()) })
}

func small(t smt.Term) bool { return len(smt.Parts(t)) <= maxHintSize }

func (h *hints) addCode(when smt.Bool, values []smt.Int) {
	for _, guard := range smt.Conjuncts(when) {
		if has(guard.Term, smt.OpAnd, smt.OpOr, smt.OpIte) && small(guard.Term) {
			h.guards = appendNew(h.guards, guard)
		}
	}
	for _, v := range values {
		if (has(v.Term, smt.OpQuo, smt.OpRem, smt.OpIte, smt.OpApply) || !algebra.Linear(smt.Le(v, smt.Of(0)))) && small(v.Term) {
			h.values = appendNew(h.values, v)
		}
	}
	parts := smt.Parts(append(smt.Terms(values), when.Term)...)
	for _, part := range parts[:min(len(parts), 10*maxHints)] {
		switch op := part.Op(); {
		case op == smt.OpNum:
			if n, err := strconv.Atoi(part.Name()); err == nil && n > 4 && n <= maxStride && len(h.strides) < 3 {
				h.strides = appendNew(h.strides, n)
			}
		case op == smt.OpEq || op == smt.OpLe:
			h.addTest(smt.Bool{Term: part})
		case (op == smt.OpQuo || op == smt.OpRem || op == smt.OpApply) && small(part):
			h.values = appendNew(h.values, smt.Int{Term: part})
		}
	}
}

func (h *hints) addTest(test smt.Bool) {
	parts := smt.Parts(test.Term)
	ites := slices.DeleteFunc(slices.Clone(parts), func(t smt.Term) bool { return t.Op() != smt.OpIte })
	if len(parts) > maxHintSize || len(ites) > 2 || has(test.Term, smt.OpApply) {
		return
	}
	if len(ites) > 0 { // a test of a conditional value is a test of each arm
		outermost := ites[len(ites)-1]
		for _, arm := range outermost.Args()[1:] {
			h.addTest(smt.Substitution{outermost: arm}.Bool(test))
		}
		return
	}
	if test = h.ring.Normal(test); test.Op() == smt.OpNot {
		test = smt.Not(test)
	}
	if test == smt.True || test == smt.False || slices.Contains(h.tests, test) || len(h.tests) == maxHints {
		return
	}
	form := smt.Int{Term: test.Args()[0]}
	limit, _ := test.Args()[1].Const()
	h.tests = append(h.tests, test)
	at := slices.IndexFunc(h.forms, func(f guess.Form) bool { return f.Int == form })
	if at < 0 {
		at, h.forms = len(h.forms), append(h.forms, guess.Form{Int: form})
	}
	h.forms[at].Near = append(h.forms[at].Near, limit)
	if limit.BitLen() > 3 {
		h.constants = append(h.constants, limit)
	}
}

// addFirstTests adds what a function tests, as seen by another that calls it.
func (h *hints) addFirstTests(pair *model.Pair) {
	tests := h.tests
	for _, f := range slices.Concat(pair.Sides[0].Functions, pair.Sides[1].Functions) {
		for _, call := range f.Calls {
			for _, test := range tests {
				if call.Callee != f && h.over(test.Term, call.Callee.Params) {
					h.addTest(smt.Bind(call.Callee.Params, call.Args).Bool(test))
				}
			}
		}
	}
}

// addCopies also says of each variable that starts as a copy of an input what is said of the input.
func (h *hints) addCopies(pair *model.Pair) {
	values, tests := h.values, h.tests
	for _, side := range pair.Sides {
		for _, edge := range side.Start.Options[0] {
			copies := smt.Substitution{}
			for i, v := range edge.Values {
				if v.Op() == smt.OpVar && v != edge.To.Live[i] && !edge.To.Ended() {
					copies[v.Term] = edge.To.Live[i].Term
				}
			}
			for _, v := range values {
				if h.over(v.Term, pair.Inputs) && !has(v.Term, smt.OpIte, smt.OpApply) {
					h.values = appendNew(h.values, copies.Int(v))
				}
			}
			for _, test := range tests {
				if h.over(test.Term, pair.Inputs) {
					h.addTest(copies.Bool(test))
				}
			}
		}
	}
}

// richness says how much to guess.
type richness uint8

const (
	linear richness = iota
	polynomial
	linearByCases
	polynomialByCases
)

// Bounds on one shape.
const (
	maxForms   = 40
	maxValues  = 10
	maxCases   = 7
	maxCrossed = 3 // tests that are also combined in pairs
)

// shape returns the bounds, plain facts and cases to look for over some variables.
func (h *hints) shape(vars []smt.Int, rich richness) guess.Shape {
	shape := guess.Shape{Vars: vars, Polynomial: rich == polynomial || rich == polynomialByCases, Evident: h.ring.Evident}
	for _, form := range h.forms {
		if h.over(form.Term, vars) && len(shape.Forms) < maxForms {
			shape.Forms = append(shape.Forms, form)
		}
	}
	for _, v := range vars {
		h.addForm(&shape, v)
	}
	for _, guard := range h.guards {
		if h.over(guard.Term, vars) && !has(guard.Term, smt.OpApply) && len(shape.Plain) < maxForms {
			shape.Plain = append(shape.Plain, guard)
		}
	}
	for _, test := range h.tests {
		if test.Op() == smt.OpEq && h.over(test.Term, vars) && len(shape.Plain) < maxForms {
			shape.Plain = append(shape.Plain, smt.Not(test))
		}
	}
	return shape
}

func (h *hints) addForm(shape *guess.Shape, x smt.Int) {
	p := h.ring.Poly(x)
	if p.IsConst() {
		return
	}
	if p = (poly.Poly{Terms: p.Terms}); p.Terms[len(p.Terms)-1].Coef.Sign() < 0 {
		p = p.Neg()
	}
	if x = h.ring.Term(p); !slices.ContainsFunc(shape.Forms, func(f guess.Form) bool { return f.Int == x }) {
		shape.Forms = append(shape.Forms, guess.Form{Int: x})
	}
}
