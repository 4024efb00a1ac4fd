// Package smallstep is the reference semantics: the small-step rules, written
// to be read and never tuned. Whatever a faster executor claims about a program
// is replayed here before it is believed. The rules are in rules.go.
package smallstep

import (
	"context"
	"encoding/binary"

	"semeq/internal/eval"
	"semeq/lang/internal/store"
	"semeq/lang/semantics"
	"semeq/lang/syntax"
	"semeq/lang/value"
)

// Machine applies the rules to one program, on one goroutine. All its steps count against one set of limits.
type Machine struct {
	fine    bool
	meter   *eval.Meter
	effects map[syntax.Node]bool
	free    *store.Layout
	ids     map[syntax.Stmt]uint64
	numbers []value.Int // scratch
	scratch []move
}

// Config is a statement with a state, or a final state. It never changes.
type Config struct {
	machine *Machine
	rest    *frame
	store   store.Store
}

// Step is one application of a rule.
type Step struct {
	Rule    string      // such as "ass" or "while-tt"
	Stmt    syntax.Stmt // the statement that moved
	Thread  string      // the way to it through the ∥s, as in "LR"; "" if it ran alone
	Changed string      // the free variable that got a new value, if any
	Repeats bool        // Stmt is a loop, and goes round
	To      Config
}

// New returns a machine for a program, and its first configuration from a
// state. The machine stops working when ctx is done.
func New(ctx context.Context, program *syntax.Program, state value.State, options semantics.Options) (*Machine, Config) {
	m := &Machine{
		fine: options.Fine, meter: eval.NewMeter(ctx, options.Limits),
		effects: eval.Effects(program.Body), ids: map[syntax.Stmt]uint64{},
	}
	start := Config{machine: m, rest: m.run(program.Body, nil, nil)}
	m.free, start.store = store.Initial(program, state)
	return m, start
}

// Steps appends to dst every step from c: none if c is final or blocked. If a
// limit gets in the way, the error is a semantics.Limit.
func (m *Machine) Steps(dst []Step, c Config) ([]Step, error) {
	const bytesPerFrame = 320 // with its scope and its variable
	limits := m.meter.Limits
	switch {
	case c.Final():
		return dst, nil
	case c.rest.threads() > limits.Threads:
		return dst, semantics.LimitThreads
	case c.numberBytes()+int64(c.rest.size)*bytesPerFrame > limits.Memory:
		return dst, semantics.LimitMemory
	}
	if err := m.meter.Spend(1); err != nil {
		return dst, err
	}
	moves, err := m.moves(m.scratch[:0], c, c.rest)
	if err != nil {
		return dst, err
	}
	for _, move := range moves {
		dst = append(dst, move.Step)
	}
	m.scratch = moves
	return dst, nil
}

func (m *Machine) locate(ref *syntax.Ref, in *scope) int {
	if ref.Decl == nil {
		return m.free.Locate(ref.Name)
	}
	return in.upTo(ref.Decl.Depth + 1).location
}

func (m *Machine) reader(c Config, in *scope) eval.Reader {
	return func(ref *syntax.Ref) value.Int { return c.store.Get(m.locate(ref, in)) }
}

// numberBytes is the size of the numbers in c, in variables and in terms under way.
func (c Config) numberBytes() int64 {
	if c.Final() {
		return c.store.Bytes()
	}
	return c.store.Bytes() + c.rest.held
}

// Final reports whether the program has ended.
func (c Config) Final() bool { return c.rest == nil }

// State returns the values of the free variables, and of any other that the initial state gave.
func (c Config) State() value.State { return c.machine.free.State(c.store) }

// Value returns what a variable holds. A local one must be in scope of the next
// statement, in a configuration with one thread.
func (c Config) Value(ref *syntax.Ref) value.Int {
	if ref.Decl == nil {
		if location := c.machine.free.Locate(ref.Name); location > 0 {
			return c.store.Get(location)
		}
	} else if c.rest != nil {
		if s := c.rest.scope.upTo(ref.Decl.Depth + 1); s != nil && s.decl == ref.Decl {
			return c.store.Get(s.location)
		}
	}
	return value.Int{}
}

// Key returns a text that two configurations of one machine share exactly when
// they are the same, up to where their local variables are kept.
func (c Config) Key() string {
	key := c.machine.free.AppendKey(nil, c.store)
	return string(c.appendFrames(key, c.rest, map[*scope]uint64{}))
}

func (c Config) appendFrames(key []byte, f *frame, seen map[*scope]uint64) []byte {
	for ids := c.machine.ids; f != nil; f = f.next {
		if ids[f.stmt] == 0 {
			ids[f.stmt] = uint64(len(ids) + 1)
		}
		key = binary.AppendUvarint(binary.AppendUvarint(key, ids[f.stmt]), uint64(f.at))
		if f.left != nil {
			key = c.appendFrames(c.appendFrames(append(key, '|'), f.left, seen), f.right, seen)
			continue
		}
		if f.operand {
			key = append(key, '?')
		}
		if f.term != nil {
			key = eval.AppendKey(append(key, '='), f.term)
		}
		key = append(key, 0)
		s := f.scope
		for ; s != nil && seen[s] == 0; s = s.outer {
			seen[s] = uint64(len(seen) + 1)
			key = c.store.Get(s.location).AppendKey(key)
		}
		key = binary.AppendUvarint(append(key, '^'), seen[s])
	}
	return append(key, 0)
}

// Same reports whether c and d have the same Key. It is quick where they differ.
func (c Config) Same(d Config) bool {
	if c.Final() || d.Final() {
		return c.Key() == d.Key()
	}
	if c.rest.stmt != d.rest.stmt || c.rest.at != d.rest.at || c.rest.size != d.rest.size {
		return false
	}
	for s, t := c.rest.scope, d.rest.scope; s != nil && t != nil; s, t = s.outer, t.outer {
		if !c.store.Get(s.location).Equal(d.store.Get(t.location)) {
			return false
		}
	}
	return c.machine.free.Compare(c.store, d.store) == 0 && c.Key() == d.Key()
}
