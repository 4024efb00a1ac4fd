package kat

import (
	"bytes"
	"slices"
	"strconv"

	"semeq/equiv/internal/control"
	"semeq/equiv/internal/facts"
	"semeq/equiv/internal/poly"
	"semeq/equiv/internal/symbolic"
	"semeq/internal/flow"
	"semeq/lang/syntax"
)

// A claim is made from configurations by putting symbols for their values.
// Invariant: cells get the same symbol only if they held equal values, so the
// configurations are an instance of the claim.

type cell = control.Cell[poly.Poly]

// memory says which values a claim keeps as they are: those that depend only on
// the initial state, in variables that no loop can give ever new values.
type memory struct {
	initial poly.Mono // the initial state's variables are the monomials below this
	varying map[*flow.Var]bool
}

func newMemory(starts ...*symbolic.Config) *memory {
	m := &memory{initial: poly.Mono(len(starts[0].Globals())), varying: map[*flow.Var]bool{}}
	for _, c := range starts {
		repeated := map[syntax.Node]bool{}
		syntax.Walk(c.Graph.Program.Body, func(n syntax.Node) bool {
			switch n.(type) {
			case *syntax.While, *syntax.Repeat, *syntax.ProcDecl:
				syntax.Walk(n, func(part syntax.Node) bool {
					repeated[part] = true
					return true
				})
			}
			return !repeated[n]
		})
		for _, n := range c.Nodes {
			if n.Kind == flow.Assign && repeated[n.Source] && control.Has[*syntax.Ref](n.Value) {
				m.varying[n.Target] = true
			}
		}
	}
	return m
}

func (p *prover) keeps(c cell) bool {
	if p.memory == nil || p.memory.varying[c.Var] {
		return false
	}
	variables := p.ring.Variables(*c.Value)
	return len(variables) == 0 || slices.Max(variables) < p.memory.initial
}

// alike guesses whether two cuts belong together: the globals that both still need are equal.
func (p *prover) alike(r *symbolic.Region, left, right *symbolic.Config) bool {
	p.ring.Budget.Spend(left.Size())
	for i, v := range left.Program.Globals {
		l, m := cell{Var: v, Value: &left.Globals()[i]}, cell{Var: right.Program.Globals[i], Value: &right.Globals()[i]}
		differs := !l.Value.Equal(*m.Value) && left.IsLive(l.Var) && right.IsLive(m.Var) && !r.Implies(facts.Equal(*l.Value, *m.Value))
		if differs && !p.keeps(l) && !p.keeps(m) {
			return false
		}
	}
	return true
}

// generalise returns a claim of which the configurations are an instance throughout r, and its key.
func (p *prover) generalise(r *symbolic.Region, left *symbolic.Config, right []*symbolic.Config) (claim, string) {
	c := claim{left: left.Clone(), right: distinct(r, right), given: facts.All(p.ring)}
	var cells []cell
	var kept []poly.Poly
	configs := append([]*symbolic.Config{c.left}, c.right...)
	for _, config := range configs {
		for _, one := range config.Cells() {
			if *one.Value = r.Normal(*one.Value); p.keeps(one) {
				kept = append(kept, *one.Value)
			} else {
				cells = append(cells, one)
			}
		}
	}
	p.abstract(r, cells)
	var key []byte
	general := &symbolic.Region{Set: c.given, Ring: p.ring}
	for _, config := range configs {
		key = general.AppendKey(key, config)
	}
	known := p.recall(r, kept)
	for _, f := range known {
		key = f.AppendKey(key)
	}
	c.given = c.given.With(known...)
	return c, strconv.Itoa(len(configs)) + " " + string(key)
}

// distinct returns copies of the configurations, in order and without repeats.
func distinct(r *symbolic.Region, configs []*symbolic.Config) (copies []*symbolic.Config) {
	keys := map[*symbolic.Config][]byte{}
	for _, c := range configs {
		c = c.Clone()
		if copies = append(copies, c); len(configs) > 1 {
			keys[c] = r.AppendKey(nil, c)
		}
	}
	slices.SortFunc(copies, func(a, b *symbolic.Config) int { return bytes.Compare(keys[a], keys[b]) })
	return slices.CompactFunc(copies, func(a, b *symbolic.Config) bool { return bytes.Equal(keys[a], keys[b]) })
}

// abstract gives each cell a symbol. A global on which all sides agree gets its own,
// so that values that are equal by chance do not make more claims.
func (p *prover) abstract(r *symbolic.Region, cells []cell) {
	holders := map[int][]cell{}
	for _, c := range cells {
		if c.Var.Owner == nil {
			holders[c.Var.ID] = append(holders[c.Var.ID], c)
		}
	}
	symbols, done := map[string]poly.Poly{}, map[*poly.Poly]bool{}
	for _, c := range cells {
		all := holders[c.Var.ID]
		if c.Var.Owner != nil || done[c.Value] || all[0].Var == all[len(all)-1].Var ||
			slices.ContainsFunc(all, func(d cell) bool { return !r.Implies(facts.Equal(*c.Value, *d.Value)) }) {
			continue
		}
		symbol := p.ring.Var("#" + c.Var.Name).Poly()
		for _, d := range all {
			symbols[string(d.Value.AppendKey(nil))] = symbol
			*d.Value, done[d.Value] = symbol, true
		}
	}
	for i, c := range cells {
		if done[c.Value] {
			continue
		}
		key := string(c.Value.AppendKey(nil))
		if _, named := symbols[key]; !named {
			symbols[key] = p.ring.Var("#" + strconv.Itoa(i)).Poly()
		}
		*c.Value = symbols[key]
	}
	p.ring.Budget.Spend(8 * len(cells))
}

// recall returns what r knows of the symbols in the kept values alone, in a fixed order.
func (p *prover) recall(r *symbolic.Region, kept []poly.Poly) []facts.Fact {
	if len(kept) == 0 {
		return nil
	}
	symbols := p.ring.Variables(kept...)
	bounds, _ := r.Facts()
	bounds = slices.DeleteFunc(bounds, func(f facts.Fact) bool {
		return slices.ContainsFunc(p.ring.Variables(f.P), func(v poly.Mono) bool { return !slices.Contains(symbols, v) })
	})
	slices.SortFunc(bounds, func(f, g facts.Fact) int { return bytes.Compare(f.AppendKey(nil), g.AppendKey(nil)) })
	return bounds
}
