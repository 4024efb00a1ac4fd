package hml

// A local model checker in Kleene's three-valued logic. One pass down the
// formula finds the states at which each node matters, and one pass up gives
// their values. Every modality is Unknown at a cut state.

import (
	"math"
	"slices"

	"semeq/bisim/internal/budget"
	"semeq/lts"
)

// Value is positive for true and negative for false. Its size falls with the
// rounds that the winner needs to show it, so that "and" is still the least
// value, "or" the greatest, and "not" a change of sign.
type Value int32

// The values that need no rounds.
const (
	True    Value = math.MaxInt32
	Unknown Value = 0
	False         = -True
)

// later returns the value one round earlier in a play.
func (v Value) later() Value { return v - max(min(v, 1), -1) }

// Checked is a formula with its values on one system.
type Checked struct {
	system  *lts.System
	formula Formula
	budget  *budget.Budget
	labels  map[string]lts.Label
	cut     []bool
	states  [][]lts.State // at which each node matters, sorted
	values  [][]Value     // at those states

	then, value []Value // scratch, by state
	region      region
}

// Check works out the value of a formula at one state of a system.
func Check(b *budget.Budget, system *lts.System, start lts.State, f Formula) (*Checked, error) {
	n := system.States()
	c := &Checked{
		system: system, formula: f, budget: b, labels: map[string]lts.Label{Silent: lts.Tau}, cut: make([]bool, n),
		states: make([][]lts.State, len(f)), values: make([][]Value, len(f)),
		then: make([]Value, n), value: make([]Value, n), region: newRegion(b, system),
	}
	for label, text := range system.Labels[1:] {
		c.labels[text] = lts.Label(label + 1)
	}
	for _, state := range system.Cut {
		c.cut[state] = true
	}
	c.states[len(f)-1] = []lts.State{start}
	for i := len(f) - 1; i >= 0 && b.Work(1); i-- {
		c.demand(i)
	}
	for i := 0; i < len(f) && b.Work(1); i++ {
		c.evaluate(&f[i], c.states[i])
		c.values[i] = make([]Value, len(c.states[i]))
		for k, state := range c.states[i] {
			c.values[i][k] = c.value[state].later()
		}
	}
	return c, b.Err()
}

// Value returns the value of the whole formula.
func (c *Checked) Value() Value { return c.values[len(c.formula)-1][0] }

// At returns the value of a literal at a state to which its parent's modality leads.
func (c *Checked) At(l Literal, state lts.State) Value {
	k, found := slices.BinarySearch(c.states[l.Node], state)
	switch {
	case !found:
		return Unknown
	case l.Negated:
		return -c.values[l.Node][k]
	}
	return c.values[l.Node][k]
}

func (c *Checked) all(conjuncts []Literal, state lts.State) Value {
	value := True
	for _, l := range conjuncts {
		value = min(value, c.At(l, state))
	}
	c.budget.Work(1 + len(conjuncts))
	return value
}

// label returns a node's label in the system, or one that no edge has.
func (c *Checked) label(n *Node) lts.Label {
	if label, known := c.labels[n.Label]; known && n.Op != Diverge {
		return label
	}
	return math.MaxUint32
}

// mayStay reports whether a node's move may end without a last step.
func (n *Node) mayStay() bool { return n.Op == Diverge || n.Op != Step && n.Label == Silent }

// reach returns the states that a node's moves from some states pass before their step, and after it.
func (c *Checked) reach(n *Node, from []lts.State) (before, after []lts.State) {
	if n.Op == Step {
		before = from
	} else if before = c.region.closure(from); n.mayStay() {
		return before, before
	}
	label := c.label(n)
	for _, state := range before {
		c.budget.Work(1 + len(c.system.Out(state)))
		for _, e := range c.system.Out(state) {
			if e.Label == label {
				after = append(after, e.To)
			}
		}
	}
	if n.Op == Weak {
		return before, c.region.closure(after)
	}
	return before, c.region.distinct(after)
}

// demand passes the states at which a node matters on to its parts.
func (c *Checked) demand(i int) {
	slices.Sort(c.states[i])
	c.states[i] = slices.Compact(c.states[i])
	n := &c.formula[i]
	before, after := c.reach(n, c.states[i])
	if c.budget.Keep(8 * (len(n.Guard)*len(before) + len(n.Then)*len(after))); c.budget.Err() != nil {
		return
	}
	for _, l := range n.Guard {
		c.states[l.Node] = append(c.states[l.Node], before...)
	}
	for _, l := range n.Then {
		c.states[l.Node] = append(c.states[l.Node], after...)
	}
}

// evaluate leaves a node's values at some states in c.value.
func (c *Checked) evaluate(n *Node, from []lts.State) {
	before, after := c.reach(n, from)
	c.evaluateThen(n, after)
	if n.Op == Weak {
		c.spread(after, c.then)
	}
	label := c.label(n)
	for _, state := range before {
		best := False
		if n.mayStay() {
			best = c.then[state]
		}
		for _, e := range c.system.Out(state) {
			if e.Label == label {
				best = max(best, c.then[e.To])
			}
		}
		if c.value[state] = min(best, c.all(n.Guard, state)); c.cut[state] {
			c.value[state] = Unknown
		}
	}
	if n.Op != Step {
		c.spread(before, c.value)
	}
}

// evaluateThen leaves in c.then the value of ending a move in each of some states.
// Under Diverge that is the value of going on silently for ever, with Then all the way.
func (c *Checked) evaluateThen(n *Node, states []lts.State) {
	for _, state := range states {
		c.then[state] = c.all(n.Then, state)
	}
	if n.Op == Diverge {
		c.region.settle(states, c.then, func(state lts.State) Value {
			if c.cut[state] {
				return Unknown
			}
			return min(c.then[state], c.bestSilentStep(state, c.then))
		})
	}
}

// spread raises each state to the best value that it reaches silently.
func (c *Checked) spread(states []lts.State, values []Value) {
	c.region.settle(states, values, func(state lts.State) Value {
		return max(values[state], c.bestSilentStep(state, values))
	})
}

func (c *Checked) bestSilentStep(state lts.State, values []Value) Value {
	best := False
	for _, e := range c.system.Out(state) {
		if e.Label == lts.Tau {
			best = max(best, values[e.To])
		}
	}
	return best
}
