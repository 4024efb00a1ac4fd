package smt

import (
	"context"
	"strconv"
	"strings"
	"time"

	"semeq/lang/value"
)

// Atom applies an unknown predicate, which is numbered from 0.
type Atom struct {
	Predicate int
	Args      []Int
}

// Clause says that, for all values of its variables, its premise and facts give
// its conclusion. With no premise the facts suffice; with no conclusion they are absurd.
type Clause struct {
	Premise    *Atom
	Facts      []Bool // linear, and with no applications
	Conclusion *Atom
}

// Solution is only the solver's word: check it before believing it. Both parts are empty if it does not know.
type Solution struct {
	// Predicates satisfy the clauses. Each is over its parameters.
	Predicates []Bool
	// Derived are arguments at which the first refutation of the clauses needs some predicate to hold.
	Derived [][]value.Int
}

const hornGreeting = `(set-option :produce-proofs true)
(set-option :fp.xform.slice false)
(set-option :fp.xform.inline_linear false)
(set-option :fp.xform.inline_eager false)
(set-logic HORN)
`

// Solve looks for predicates with the given parameters that satisfy some Horn
// clauses. Only Z3 can. It gives up on much that is legal, so no fault is reported.
func (s *Solver) Solve(ctx context.Context, limit time.Duration, params [][]Int, clauses []Clause) (solution Solution) {
	if s.name != "z3" {
		return solution
	}
	session := s.Start()
	defer session.Close()
	_ = session.converse(ctx, limit, hornGreeting, func() error {
		status, err := session.decide(hornScript(params, clauses), limit)
		if err != nil || status == Unknown {
			return err
		}
		if status == Unsat {
			proof, err := session.ask("(get-proof)\n")
			solution.Derived = groundAtoms(proof, nil)
			return err
		}
		model, err := session.ask("(get-model)\n")
		solution.Predicates = readPredicates(model, params)
		return err
	})
	return solution
}

const predicatePrefix = "p"

func hornScript(params [][]Int, clauses []Clause) string {
	var p printer
	for i := range params {
		p.printf("(declare-fun %s%d (%s) Bool)\n", predicatePrefix, i, strings.Repeat("Int ", len(params[i])))
	}
	for _, c := range clauses {
		p.clause(c)
	}
	return p.String()
}

func (p *printer) clause(c Clause) {
	body := And(c.Facts...)
	roots := []Term{body.Term}
	for _, atom := range []*Atom{c.Premise, c.Conclusion} {
		if atom != nil {
			roots = append(roots, Terms(atom.Args)...)
		}
	}
	vars, shared := p.name(Parts(roots...))
	p.WriteString("(assert (forall ((unused Int)")
	for _, v := range vars {
		p.printf(" (%s %s)", p.names[v], sortOf(v))
	}
	p.WriteString(")")
	for _, t := range shared {
		p.printf(" (let ((%s ", p.names[t])
		p.spell(t)
		p.WriteString("))")
	}
	p.WriteString(" (=> (and ")
	p.atom(c.Premise, "true")
	p.WriteByte(' ')
	p.mention(body.Term)
	p.WriteString(") ")
	p.atom(c.Conclusion, "false")
	p.WriteString(strings.Repeat(")", 3+len(shared)) + "\n")
}

func (p *printer) atom(a *Atom, absent string) {
	if a == nil {
		p.WriteString(absent)
	} else {
		p.apply(predicatePrefix+strconv.Itoa(a.Predicate), Terms(a.Args))
	}
}

func predicateNumber(e sexpr) (int, bool) {
	digits, prefixed := strings.CutPrefix(e.atom, predicatePrefix)
	number, err := strconv.Atoi(digits)
	return number, prefixed && err == nil && number >= 0
}

// groundAtoms appends the arguments of each predicate that a proof applies to numerals.
func groundAtoms(e sexpr, found [][]value.Int) [][]value.Int {
	var args []value.Int
	for _, part := range e.list {
		if n, numeral := part.integer(); numeral {
			args = append(args, n)
		}
		found = groundAtoms(part, found)
	}
	if len(args) > 0 && len(args) == len(e.list)-1 {
		if _, isPredicate := predicateNumber(e.list[0]); isPredicate {
			return append(found, args)
		}
	}
	return found
}

// readPredicates takes a predicate that the model leaves out, or that it cannot read, for True.
func readPredicates(model sexpr, params [][]Int) []Bool {
	predicates := make([]Bool, len(params))
	for i := range predicates {
		predicates[i] = True
	}
	for _, definition := range model.list {
		if !definition.headed("define-fun", 5) {
			continue
		}
		i, isPredicate := predicateNumber(definition.list[1])
		if !isPredicate || i >= len(params) || len(definition.list[2].list) != len(params[i]) {
			continue
		}
		names := map[string]Term{}
		for j, declaration := range definition.list[2].list {
			if len(declaration.list) > 0 {
				names[declaration.list[0].atom] = params[i][j].Term
			}
		}
		if t, ok := readTerm(definition.list[4], names); ok && t.IsBool() {
			predicates[i] = Bool{t}
		}
	}
	return predicates
}
