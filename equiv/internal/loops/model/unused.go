package model

import (
	"slices"

	"semeq/equiv/internal/smt"
	"semeq/internal/graph"
)

// dropUnusedParams removes the parameters that a function only hands on as
// such. They are live along paths that no run takes, as when a flag stands for
// an early return. By induction on its run, no call depends on them.
func (b *builder) dropUnusedParams() {
	used := map[*Function]map[smt.Term]bool{}
	for _, f := range b.side.Functions {
		used[f] = map[smt.Term]bool{}
	}
	kept := func(f *Function, args []smt.Int) (some []smt.Int) {
		for i, param := range f.Params {
			if used[f][param.Term] {
				some = append(some, args[i])
			}
		}
		return some
	}
	needed := func(t smt.Term) []smt.Term {
		if f, _ := b.pair.Function(t); t.Op() == smt.OpApply {
			return smt.Terms(kept(f, smt.Ints(t.Args())))
		}
		return t.Args()
	}
	for changed := true; changed; {
		changed = false
		for _, f := range b.side.Functions {
			roots := append(smt.Terms(f.Values), f.Ends.Term)
			for _, call := range f.Calls {
				roots = append(roots, call.When.Term, call.Callee.Returns(call.Args).Term)
			}
			for _, t := range graph.Reachable(roots, needed) {
				changed, used[f][t] = changed || !used[f][t], true
			}
		}
	}
	shortened := map[smt.Term]smt.Term{}
	shorten := func(root smt.Term) smt.Term {
		for _, t := range graph.Postorder([]smt.Term{root}, needed) {
			args := needed(t)
			for i, arg := range args {
				args[i] = shortened[arg]
			}
			shortened[t] = t.With(args)
		}
		return shortened[root]
	}
	shortenAll := func(when *smt.Bool, values []smt.Int) {
		when.Term = shorten(when.Term)
		for i := range values {
			values[i].Term = shorten(values[i].Term)
		}
	}
	for _, f := range b.side.Functions {
		shortenAll(&f.Ends, f.Values)
		for i, call := range f.Calls {
			f.Calls[i].Args = kept(call.Callee, call.Args)
			shortenAll(&f.Calls[i].When, f.Calls[i].Args)
		}
	}
	for _, place := range b.side.Places {
		for _, edges := range place.Options {
			for i := range edges {
				shortenAll(&edges[i].When, edges[i].Values)
			}
		}
	}
	for _, f := range b.side.Functions {
		f.Params = slices.Clip(kept(f, f.Params))
	}
}
