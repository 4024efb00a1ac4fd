package smt

import (
	"fmt"
	"strconv"
	"strings"
)

// prelude defines the language's division. SMT-LIB's div and mod are Euclidean,
// which is the same as truncating while the dividend is not negative.
const prelude = `(set-logic ALL)
(define-fun tquo ((a Int) (b Int)) Int (ite (= b 0) 0 (ite (>= a 0) (div a b) (- (div (- a) b)))))
(define-fun trem ((a Int) (b Int)) Int (ite (= b 0) a (ite (>= a 0) (mod a b) (- (mod (- a) b)))))
`

// maxInlineDepth keeps both this printer and the solver's parser shallow.
const maxInlineDepth = 24

// maxMacros is how many shared parts may be macros, which a solver can simplify
// through. Z3 4.8 takes quadratic time to expand them, and longer for
// nested ites, so more become constants.
const maxMacros, costOfIte = 200, 12

var spellings = [...]string{
	OpTrue: "true", OpFalse: "false", OpAdd: "+", OpSub: "-", OpMul: "*", OpQuo: "tquo", OpRem: "trem",
	OpIte: "ite", OpEq: "=", OpLe: "<=", OpNot: "not", OpAnd: "and", OpOr: "or",
}

// Script returns a self-contained SMT-LIB script that asks whether the facts can hold together.
func Script(facts ...Bool) string {
	p := printer{explain: true}
	p.WriteString(prelude)
	p.assert(facts)
	p.WriteString("(check-sat)\n")
	return p.String()
}

// printer writes terms under names of its own: v0, v1, … for variables, f0, f1, …
// for functions, and t0, t1, … for parts that are shared or deep.
type printer struct {
	strings.Builder
	explain bool // say in comments what the variables were called
	names   map[Term]string
	vars    []Term
	symbols map[string]string // of functions
}

func (p *printer) printf(format string, texts ...any) {
	_, _ = fmt.Fprintf(p, format, texts...) // a Builder takes all
}

func (p *printer) assert(facts []Bool) {
	parts := Parts(Terms(facts)...)
	vars, shared := p.name(parts)
	for _, v := range vars {
		p.printf("(declare-const %s %s)", p.names[v], sortOf(v))
		p.endDeclaration(v)
	}
	p.declareFunctions(parts)
	cost := len(shared)
	for _, t := range shared {
		if t.Op() == OpIte {
			cost += costOfIte
		}
	}
	for _, t := range shared {
		start, end := "(define-fun %s () %s ", ")\n"
		if cost > maxMacros {
			start, end = "(declare-const %[1]s %[2]s) (assert (= %[1]s ", "))\n"
		}
		p.printf(start, p.names[t], sortOf(t))
		p.spell(t)
		p.WriteString(end)
	}
	for _, fact := range facts {
		p.WriteString("(assert ")
		p.mention(fact.Term)
		p.WriteString(")\n")
	}
	p.vars = vars
}

func (p *printer) declareFunctions(parts []Term) {
	p.symbols = map[string]string{}
	for _, t := range parts {
		if t.Op() == OpApply && p.symbols[t.Name()] == "" {
			p.symbols[t.Name()] = "f" + strconv.Itoa(len(p.symbols))
			p.printf("(declare-fun %s (%s) Int)", p.symbols[t.Name()], strings.TrimSpace(strings.Repeat("Int ", len(t.Args()))))
			p.endDeclaration(t)
		}
	}
}

func (p *printer) endDeclaration(t Term) {
	if p.explain {
		p.WriteString(" ; " + strconv.QuoteToASCII(t.Name()))
	}
	p.WriteByte('\n')
}

// name chooses the parts that get a name, operands first.
func (p *printer) name(parts []Term) (vars, shared []Term) {
	uses, depth := make(map[Term]int, len(parts)), make(map[Term]int, len(parts))
	for _, t := range parts {
		for _, arg := range t.Args() {
			uses[arg]++
		}
	}
	p.names = map[Term]string{}
	for _, t := range parts {
		for _, arg := range t.Args() {
			depth[t] = max(depth[t], depth[arg]+1)
		}
		switch {
		case t.Op() == OpVar:
			p.names[t] = "v" + strconv.Itoa(len(vars))
			vars = append(vars, t)
		case depth[t] > 0 && uses[t] > 1 || depth[t] > maxInlineDepth:
			p.names[t], depth[t] = "t"+strconv.Itoa(len(shared)), 0
			shared = append(shared, t)
		}
	}
	return vars, shared
}

func sortOf(t Term) string {
	if t.IsBool() {
		return "Bool"
	}
	return "Int"
}

func (p *printer) mention(t Term) {
	if name, named := p.names[t]; named {
		p.WriteString(name)
	} else {
		p.spell(t)
	}
}

func (p *printer) spell(t Term) {
	switch op := t.Op(); op {
	case OpTrue, OpFalse:
		p.WriteString(spellings[op])
	case OpNum:
		digits, negative := strings.CutPrefix(t.handle.Value().text, "-")
		if negative {
			digits = "(- " + digits + ")"
		}
		p.WriteString(digits)
	case OpApply:
		p.apply(p.symbols[t.Name()], t.Args())
	default:
		p.apply(spellings[op], t.Args())
	}
}

func (p *printer) apply(operator string, args []Term) {
	if len(args) == 0 {
		p.WriteString(operator)
		return
	}
	p.WriteString("(" + operator)
	for _, arg := range args {
		p.WriteByte(' ')
		p.mention(arg)
	}
	p.WriteByte(')')
}
