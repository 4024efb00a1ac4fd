package smt

// Substitution replaces terms by others, all at once. It remembers its results,
// so shared parts stay shared, and must not be added to after its first use.
type Substitution map[Term]Term

// Bind returns the substitution of values[i] for each vars[i].
func Bind(vars, values []Int) Substitution {
	s := make(Substitution, len(vars))
	for i, v := range vars {
		s[v.Term] = values[i].Term
	}
	return s
}

// Int returns x with the replacements made.
func (s Substitution) Int(x Int) Int { return Int{s.term(x.Term)} }

// Bool returns b with the replacements made.
func (s Substitution) Bool(b Bool) Bool { return Bool{s.term(b.Term)} }

// Ints applies Int to each of xs.
func (s Substitution) Ints(xs []Int) []Int {
	results := make([]Int, len(xs))
	for i, x := range xs {
		results[i] = s.Int(x)
	}
	return results
}

// Bools applies Bool to each of bs.
func (s Substitution) Bools(bs []Bool) []Bool {
	results := make([]Bool, len(bs))
	for i, b := range bs {
		results[i] = s.Bool(b)
	}
	return results
}

func (s Substitution) term(t Term) Term {
	if result, known := s[t]; known {
		return result
	}
	args, changed := t.Args(), false
	for i, arg := range args {
		args[i] = s.term(arg)
		changed = changed || args[i] != arg
	}
	result := t
	if changed {
		result = t.With(args)
	}
	s[t] = result
	return result
}

// With returns the term that has t's operator and the given operands.
func (t Term) With(args []Term) Term {
	switch t.Op() {
	case OpAdd:
		return Add(Int{args[0]}, Int{args[1]}).Term
	case OpSub:
		return Sub(Int{args[0]}, Int{args[1]}).Term
	case OpMul:
		return Mul(Int{args[0]}, Int{args[1]}).Term
	case OpQuo, OpRem:
		return arithmetic(t.Op(), Int{args[0]}, Int{args[1]}).Term
	case OpIte:
		return Ite(Bool{args[0]}, Int{args[1]}, Int{args[2]}).Term
	case OpEq:
		return Eq(Int{args[0]}, Int{args[1]}).Term
	case OpLe:
		return Le(Int{args[0]}, Int{args[1]}).Term
	case OpNot:
		return Not(Bool{args[0]}).Term
	case OpAnd:
		return And(Bool{args[0]}, Bool{args[1]}).Term
	case OpOr:
		return Or(Bool{args[0]}, Bool{args[1]}).Term
	case OpApply:
		return Apply(t.Name(), Ints(args)...).Term
	}
	return t
}

// Ints takes terms that stand for integers as such.
func Ints(terms []Term) []Int {
	ints := make([]Int, len(terms))
	for i, t := range terms {
		ints[i] = Int{t}
	}
	return ints
}

// Conjuncts returns formulas that together say what the facts say, none of them a conjunction or True.
func Conjuncts(facts ...Bool) []Bool {
	var found []Bool
	seen := map[Bool]bool{True: true}
	var add func(Bool)
	add = func(b Bool) {
		if seen[b] {
			return
		}
		seen[b] = true
		if args := b.Args(); b.Op() == OpAnd {
			add(Bool{args[0]})
			add(Bool{args[1]})
		} else if b.Op() == OpNot && args[0].Op() == OpOr {
			add(Not(Bool{args[0].Args()[0]}))
			add(Not(Bool{args[0].Args()[1]}))
		} else {
			found = append(found, b)
		}
	}
	for _, fact := range facts {
		add(fact)
	}
	return found
}
