package cert

import (
	"slices"

	"semeq/equiv/internal/loops/model"
	"semeq/equiv/internal/smt"
)

// Theory is what is known of the recursive functions: their definitions, and
// lemmas. The solver sees only instances of these, at the applications in a
// question and in their unfoldings.
type Theory struct {
	Pair   *model.Pair
	Depth  int // how often an application is unfolded
	Lemmas []Lemma
}

// Lemma is proved by one induction, from the lemmas before it. It has either summaries or domains.
type Lemma struct {
	Depth int // for its own proof
	// Summaries hold wherever their function returns, by induction on the ranks, or with none on the length of its run.
	Summaries map[*model.Function][]smt.Bool
	// Domains are where their function returns, by induction on the ranks.
	Domains map[*model.Function]smt.Bool
	Ranks   map[*model.Function][]smt.Int
}

// maxInstances bounds the calls that one question learns about.
const maxInstances = 150

// Functions returns those of both sides.
func (t Theory) Functions() []*model.Function {
	return slices.Concat(t.Pair.Sides[0].Functions, t.Pair.Sides[1].Functions)
}

func (t Theory) oblige(kind string, hypotheses []smt.Bool, goals ...smt.Bool) Obligation {
	return Obligation{kind, t.Enrich(hypotheses, goals...), goals}
}

// Enrich adds to the hypotheses what the theory says of the applications in a question.
func (t Theory) Enrich(hypotheses []smt.Bool, goals ...smt.Bool) []smt.Bool {
	if len(t.Functions()) == 0 {
		return hypotheses
	}
	seen, known, fresh := map[smt.Bool]bool{}, slices.Clone(hypotheses), slices.Concat(goals, hypotheses)
	for depth := 0; depth <= t.Depth; depth++ {
		parts := smt.Parts(smt.Terms(fresh)...)
		fresh = nil
		for _, part := range parts {
			if part.Op() != smt.OpApply {
				continue
			}
			f, result := t.Pair.Function(part)
			args := smt.Ints(part.Args())
			if result == model.Height && depth < t.Depth {
				fresh = append(fresh, heights(f, args))
			}
			if !seen[f.Returns(args)] && len(seen) < maxInstances {
				seen[f.Returns(args)] = true
				fresh = append(fresh, t.instances(f, args, depth < t.Depth)...)
			}
		}
		known = append(known, fresh...)
	}
	return known
}

func (t Theory) instances(f *model.Function, args []smt.Int, unfold bool) (facts []smt.Bool) {
	at, returns := smt.Bind(f.Params, args), f.Returns(args)
	for _, lemma := range t.Lemmas {
		if domain, has := lemma.Domains[f]; has {
			facts = append(facts, smt.Implies(at.Bool(domain), returns))
		}
		for _, summary := range lemma.Summaries[f] {
			facts = append(facts, smt.Implies(returns, at.Bool(summary)))
		}
	}
	if unfold {
		facts = append(facts, smt.Iff(returns, at.Bool(f.Ends)))
		for i, v := range f.Values {
			facts = append(facts, smt.Implies(returns, smt.Eq(f.Apply(i, args), at.Int(v))))
		}
	}
	return facts
}

// heights says that a call that returns is higher than the calls that it makes.
func heights(f *model.Function, args []smt.Int) smt.Bool {
	at, height := smt.Bind(f.Params, args), f.Apply(model.Height, args)
	facts := []smt.Bool{smt.Le(smt.Of(0), height)}
	for _, call := range f.Calls {
		facts = append(facts, smt.Implies(at.Bool(call.When), smt.Lt(call.Callee.Apply(model.Height, at.Ints(call.Args)), height)))
	}
	return smt.Implies(f.Returns(args), smt.And(facts...))
}

// Obligations returns what must be proved for the lemmas to hold.
func (t Theory) Obligations() (obligations []Obligation) {
	for i, lemma := range t.Lemmas {
		earlier := Theory{t.Pair, lemma.Depth, t.Lemmas[:i]}
		for _, f := range t.Functions() {
			if len(lemma.Summaries[f]) > 0 {
				obligations = append(obligations, earlier.Summary(lemma, f))
			}
			if _, has := lemma.Domains[f]; has {
				obligations = append(obligations, earlier.Domain(lemma, f))
			}
		}
	}
	return obligations
}

// Summary returns the step of the induction for f's summaries.
func (t Theory) Summary(lemma Lemma, f *model.Function) Obligation {
	if lemma.Ranks == nil {
		return t.summaryByCalls(lemma, f)
	}
	o := t.oblige("summary", []smt.Bool{f.Returns(f.Params)}, lemma.Summaries[f]...)
	for _, part := range smt.Parts(smt.Terms(o.Hypotheses)...) {
		if g, result := t.Pair.Function(part); part.Op() == smt.OpApply && result == model.Status && len(lemma.Summaries[g]) > 0 {
			args := smt.Ints(part.Args())
			at := smt.Bind(g.Params, args)
			smaller := smt.And(g.Returns(args), Falls(lemma.Ranks[f], at.Ints(lemma.Ranks[g])))
			o.Hypotheses = append(o.Hypotheses, smt.Implies(smaller, at.Bool(smt.And(lemma.Summaries[g]...))))
		}
	}
	return o
}

// summaryByCalls assumes the summaries of the calls that f really makes, since those have shorter runs.
func (t Theory) summaryByCalls(lemma Lemma, f *model.Function) Obligation {
	hypotheses, calls := []smt.Bool{f.Returns(f.Params)}, f.Calls
	for range max(1, t.Depth) {
		var deeper []model.Call
		for _, call := range calls[:min(len(calls), maxInstances/10)] {
			at := smt.Bind(call.Callee.Params, call.Args)
			for _, summary := range lemma.Summaries[call.Callee] {
				hypotheses = append(hypotheses, smt.Implies(call.When, at.Bool(summary)))
			}
			for _, inner := range call.Callee.Calls {
				deeper = append(deeper, model.Call{Callee: inner.Callee, Args: at.Ints(inner.Args), When: smt.And(call.When, at.Bool(inner.When))})
			}
		}
		calls = deeper
	}
	return t.oblige("summary", hypotheses, lemma.Summaries[f]...)
}

// Domain returns the step of the induction for f's domain: the calls that stay in a domain and lower the rank return.
func (t Theory) Domain(lemma Lemma, f *model.Function) Obligation {
	hypotheses := []smt.Bool{lemma.Domains[f]}
	for _, call := range f.Calls {
		if domain, has := lemma.Domains[call.Callee]; has {
			at := smt.Bind(call.Callee.Params, call.Args)
			smaller := smt.And(at.Bool(domain), Falls(lemma.Ranks[f], at.Ints(lemma.Ranks[call.Callee])))
			hypotheses = append(hypotheses, smt.Implies(smaller, call.Callee.Returns(call.Args)))
		}
	}
	return t.oblige("termination", hypotheses, f.Ends)
}
