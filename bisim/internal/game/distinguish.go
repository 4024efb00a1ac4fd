package game

// Turns a winning strategy into a formula, from the outside in.
//
// Invariant: a task asks for a conjunction that holds in one state and fails in
// each of some others. A conjunct is one move, and its own tasks are the replies
// to that move, which have lower ranks. So the formula is no deeper than the rank
// of the first pair. Each conjunct is chosen to deal with as many states as it can.

import (
	"cmp"
	"errors"
	"slices"

	"semeq/bisim/internal/budget"
	"semeq/bisim/internal/hml"
	"semeq/lts"
)

type task struct {
	rank      uint32 // the highest among its pairs
	conjuncts []conjunct
}

type conjunct struct {
	label       lts.Label
	negated     bool
	guard, then uint32 // tasks
}

// option is a winning move, with what it leaves to do.
type option struct {
	attack      move
	negated     bool        // it is made in one of the other states
	guard, then []lts.State // where the replies go on from
	left        []lts.State // the other states that it does not deal with
	rank        uint32      // the highest after it
}

// optionsWeighed bounds the moves of one side that are compared for one conjunct.
const optionsWeighed = 24

type distinguisher struct {
	moveTable
	ranking Ranking
	goals   numbering[lts.State] // of each task, the one state and then the others; task 0 is empty
	tasks   []task
}

// Distinguish returns a formula that tells a ranked pair apart, and whether it is
// the second state that satisfies it. That happens only in a symmetric game.
func (a *Arena) Distinguish(b *budget.Budget, ranking Ranking, p Pair) (f hml.Formula, second bool, err error) {
	d := &distinguisher{moveTable: newMoveTable(b, a), ranking: ranking, tasks: make([]task, 1)}
	d.goals.number(nil)
	d.task(p.First, []lts.State{p.Second})
	for i := 1; i < len(d.tasks); i++ {
		for holder, others := d.goals.lists[i][0], d.goals.lists[i][1:]; len(others) > 0; {
			best := d.bestOption(holder, others)
			if best == nil || b.Err() != nil {
				return nil, false, cmp.Or(b.Err(), errors.New("internal error: the attacker's strategy has a gap"))
			}
			c := conjunct{best.attack.label, best.negated, d.task(best.attack.via, best.guard), d.task(best.attack.to, best.then)}
			d.tasks[i].conjuncts, others = append(d.tasks[i].conjuncts, c), best.left
		}
	}
	f, root := d.formula()
	return f, root.Negated, b.Err()
}

// task returns the number of a task. Of states that no formula of its depth tells apart, one is enough.
func (d *distinguisher) task(holder lts.State, others []lts.State) uint32 {
	if len(others) == 0 {
		return 0
	}
	_, rank := d.hardest(holder, others)
	block := func(state lts.State) uint32 { return d.ranking.block(state, rank) }
	slices.SortFunc(others, func(s, t lts.State) int { return cmp.Or(cmp.Compare(block(s), block(t)), cmp.Compare(s, t)) })
	others = slices.CompactFunc(others, func(s, t lts.State) bool { return block(s) == block(t) })
	number, fresh := d.goals.number(append([]lts.State{holder}, others...))
	if fresh {
		d.tasks = append(d.tasks, task{rank: rank})
		d.budget.Keep(256 + 4*len(others))
	}
	return number
}

func (d *distinguisher) hardest(holder lts.State, others []lts.State) (state lts.State, rank uint32) {
	d.budget.Work(len(others))
	for _, other := range others {
		if r := d.ranking.rank(Pair{holder, other}); r > rank {
			state, rank = other, r
		}
	}
	return state, rank
}

// bestOption picks among the moves that win against the hardest of the other states.
func (d *distinguisher) bestOption(holder lts.State, others []lts.State) (best *option) {
	hardest, rank := d.hardest(holder, others)
	weigh := func(o *option) {
		if best == nil || cmp.Or(
			cmp.Compare(len(o.left), len(best.left)),
			cmp.Compare(o.rank, best.rank),
			cmp.Compare(len(o.guard)+len(o.then), len(best.guard)+len(best.then)),
			cmp.Compare(len(o.guard), len(best.guard)),
		) < 0 {
			best = o
		}
	}
	for _, attack := range d.winningMoves(holder, hardest, rank) {
		o := &option{attack: attack}
		for _, other := range others {
			if d.wins(attack, other, rank) {
				d.addReplies(o, other, rank)
			} else {
				o.left = append(o.left, other)
			}
		}
		weigh(o)
	}
	if !d.Symmetric {
		return best
	}
	for _, attack := range d.winningMoves(hardest, holder, rank) {
		o := &option{attack: attack, negated: true}
		d.addReplies(o, holder, rank)
		o.left = slices.DeleteFunc(slices.Clone(others), func(other lts.State) bool { return d.hasLike(other, attack, rank) })
		weigh(o)
	}
	return best
}

// blurred replaces a move's states by their blocks for the rounds after this one.
func (d *distinguisher) blurred(m move, rank uint32) move {
	return move{m.label, d.ranking.block(m.to, rank-1), d.ranking.block(m.via, rank-1)}
}

func (d *distinguisher) hasLike(state lts.State, attack move, rank uint32) bool {
	moves, wanted := d.replies(state, attack.label), d.blurred(attack, rank)
	d.budget.Work(1 + len(moves))
	return slices.ContainsFunc(moves, func(m move) bool { return d.blurred(m, rank) == wanted })
}

func (d *distinguisher) winningMoves(attacker, defender lts.State, rank uint32) (winning []move) {
	hopeless := map[move]bool{}
	for _, m := range d.moves(defender) {
		hopeless[d.blurred(m, rank)] = true
	}
	d.budget.Work(len(d.moves(defender)))
	for _, attack := range d.moves(attacker) {
		if !d.budget.Work(1) || len(winning) == optionsWeighed {
			break
		}
		if like := d.blurred(attack, rank); !hopeless[like] && d.wins(attack, defender, rank) {
			winning, hopeless[like] = append(winning, attack), true
		}
	}
	return winning
}

// wins reports whether every reply to an attack leads below a rank.
func (d *distinguisher) wins(attack move, defender lts.State, rank uint32) bool {
	return !d.isOpen(defender) && !slices.ContainsFunc(d.replies(defender, attack.label), func(reply move) bool {
		return !d.budget.Work(1) || replyRank(d.ranking, attack, reply) >= rank
	})
}

// addReplies needs a guard only for the replies whose ends are too like the attack's.
func (d *distinguisher) addReplies(o *option, defender lts.State, rank uint32) {
	for _, reply := range d.replies(defender, o.attack.label) {
		after := d.ranking.rank(Pair{o.attack.to, reply.to})
		if after < rank {
			o.then = append(o.then, reply.to)
		} else {
			o.guard, after = append(o.guard, reply.via), d.ranking.rank(Pair{o.attack.via, reply.via})
		}
		o.rank = max(o.rank, after)
	}
}

// formula builds the tasks' formulas from the lowest rank up, making equal ones once.
func (d *distinguisher) formula() (hml.Formula, hml.Literal) {
	_, order := group(int(d.tasks[1].rank)+1, func(add func(key, item uint32)) {
		for i, t := range d.tasks {
			add(t.rank, uint32(i))
		}
	})
	var (
		f      = make(hml.Formula, 0, len(d.tasks))
		lists  numbering[hml.Literal]
		listOf = make([]uint32, len(d.tasks))
		nodes  = map[conjunct]int32{} // with lists for tasks
	)
	for _, i := range order {
		if !d.budget.Work(1) {
			return nil, hml.Literal{}
		}
		var list []hml.Literal
		for _, c := range d.tasks[i].conjuncts {
			key := conjunct{label: c.label, guard: listOf[c.guard], then: listOf[c.then]}
			if _, known := nodes[key]; !known {
				nodes[key], f = int32(len(f)), append(f, d.node(c.label, lists.lists[key.guard], lists.lists[key.then]))
			}
			list = append(list, hml.Literal{Node: nodes[key], Negated: c.negated})
		}
		slices.SortFunc(list, func(l, m hml.Literal) int {
			return cmp.Or(cmp.Compare(f[l.Node].Label, f[m.Node].Label), cmp.Compare(l.Node, m.Node))
		})
		listOf[i], _ = lists.number(slices.Compact(list))
	}
	return f, lists.lists[listOf[1]][0]
}

func (a *Arena) node(label lts.Label, guard, then []hml.Literal) hml.Node {
	if label == forever {
		return hml.Node{Op: hml.Diverge, Then: then}
	}
	return hml.Node{Op: a.Op(), Label: a.Labels[label], Guard: guard, Then: then}
}

// Op returns the modality that describes a move.
func (r Rules) Op() hml.Op {
	return [...]hml.Op{Strong: hml.Step, Weak: hml.Weak, Branching: hml.Until}[r.Matching]
}
