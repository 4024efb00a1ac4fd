// Package eval gives the values of expressions and conditions that have no
// effects. A term has a set of values: none where it is undefined, and several
// through amb. Every error is a semantics.Limit, except that a term with a
// `do … result` or a metavariable is refused.
package eval

import (
	"fmt"
	"math/bits"
	"slices"

	"semeq/lang/semantics"
	"semeq/lang/syntax"
	"semeq/lang/value"
)

// Reader gives the current value of a variable.
type Reader func(*syntax.Ref) value.Int

// InState reads variables by name.
func InState(state value.State) Reader {
	return func(ref *syntax.Ref) value.Int { return state[ref.Name] }
}

// Truths is the set of a condition's values.
type Truths struct{ True, False bool }

// Numbers appends the values of e to dst, in increasing order and without repeats.
func (m *Meter) Numbers(dst []value.Int, e syntax.Expr, read Reader) ([]value.Int, error) {
	switch e := e.(type) {
	case *syntax.Num:
		return append(dst, e.Value), nil
	case *syntax.Ref:
		return append(dst, read(e)), nil
	case *syntax.Neg:
		start := len(dst)
		dst, err := m.Numbers(dst, e.X, read)
		for i := start; i < len(dst) && err == nil; i++ {
			dst[i], _, err = m.Apply(syntax.Sub, value.Int{}, dst[i])
		}
		slices.Reverse(dst[start:])
		return dst, err
	case *syntax.Binary:
		return m.binary(dst, e, read)
	}
	return dst, notPure(e)
}

func (m *Meter) binary(dst []value.Int, e *syntax.Binary, read Reader) ([]value.Int, error) {
	if err := m.tick(); err != nil {
		return dst, err
	}
	start := len(dst)
	dst, err := m.Numbers(dst, e.X, read)
	middle := len(dst)
	if err != nil || middle == start && e.Op != syntax.Amb {
		return dst, err
	}
	if dst, err = m.Numbers(dst, e.Y, read); err != nil {
		return dst, err
	}
	if e.Op != syntax.Amb {
		end := len(dst)
		if dst, err = m.combine(dst, e.Op, dst[start:middle], dst[middle:end]); err != nil {
			return dst, err
		}
		dst = append(dst[:start], dst[end:]...)
	}
	if set := dst[start:]; len(set) > 1 {
		slices.SortFunc(set, value.Int.Cmp)
		return dst[:start+len(slices.CompactFunc(set, value.Int.Equal))], m.Spend(int64(len(set)))
	}
	return dst, nil
}

// combine appends the result of op on every pair that has one.
func (m *Meter) combine(dst []value.Int, op syntax.Op, xs, ys []value.Int) ([]value.Int, error) {
	const bytesPerValue = 512 // generous: each value may become a configuration
	var size int64
	for _, x := range xs {
		for _, y := range ys {
			z, defined, err := m.Apply(op, x, y)
			if size += bytesPerValue + int64(z.BitLen()/8); err == nil && size > m.Limits.Memory {
				err = semantics.LimitMemory
			}
			if err != nil {
				return dst, err
			}
			if defined {
				dst = append(dst, z)
			}
		}
	}
	return dst, nil
}

// Apply returns x op y for an arithmetic operator, and whether it is defined.
func (m *Meter) Apply(op syntax.Op, x, y value.Int) (z value.Int, defined bool, err error) {
	if max(x.BitLen(), y.BitLen()) > 62 {
		if err := m.Spend(cost(op, x, y)); err != nil {
			return z, false, err
		}
	}
	defined = true
	switch op {
	case syntax.Add:
		z = x.Add(y)
	case syntax.Sub:
		z = x.Sub(y)
	case syntax.Mul:
		z = x.Mul(y)
	case syntax.Quo:
		z, defined = x.Quo(y)
	case syntax.Rem:
		z, defined = x.Rem(y)
	default:
		return z, false, fmt.Errorf("%s is not an arithmetic operator", op)
	}
	if z.BitLen() > m.Limits.IntBits {
		return z, false, semantics.LimitIntBits
	}
	return z, defined, nil
}

// cost is roughly the time of an operation on large numbers, in ordinary steps.
func cost(op syntax.Op, x, y value.Int) int64 {
	long, short := int64(max(x.BitLen(), y.BitLen())/64+1), int64(min(x.BitLen(), y.BitLen())/64+1)
	if op == syntax.Add || op == syntax.Sub {
		short = 1
	}
	return 8 + long*min(short, 1<<(bits.Len64(uint64(short))/2+2))/4
}

// Holds returns x op y for a comparison.
func Holds(op syntax.Op, x, y value.Int) bool {
	switch order := x.Cmp(y); op {
	case syntax.Eq:
		return order == 0
	case syntax.Ne:
		return order != 0
	case syntax.Lt:
		return order < 0
	case syntax.Le:
		return order <= 0
	case syntax.Gt:
		return order > 0
	default:
		return order >= 0
	}
}

// Truths returns the values of b.
func (m *Meter) Truths(b syntax.Cond, read Reader) (Truths, error) {
	switch b := b.(type) {
	case *syntax.Bool:
		return Truths{True: b.Value, False: !b.Value}, nil
	case *syntax.Not:
		x, err := m.Truths(b.X, read)
		return Truths{True: x.False, False: x.True}, err
	case *syntax.Compare:
		return m.compare(b, read)
	case *syntax.Logic:
		return m.logic(b, read)
	}
	return Truths{}, notPure(b)
}

func (m *Meter) compare(b *syntax.Compare, read Reader) (truths Truths, err error) {
	var room [4]value.Int
	xs, err := m.Numbers(room[:0], b.X, read)
	if err != nil || len(xs) == 0 {
		return truths, err
	}
	both, err := m.Numbers(xs, b.Y, read)
	if err != nil {
		return truths, err
	}
	ys := both[len(xs):]
	for _, x := range xs {
		for _, y := range ys {
			holds := Holds(b.Op, x, y)
			truths.True, truths.False = truths.True || holds, truths.False || !holds
		}
		if err := m.Spend(int64(max(len(ys)-1, 0))); err != nil {
			return truths, err
		}
	}
	return truths, nil
}

func (m *Meter) logic(b *syntax.Logic, read Reader) (Truths, error) {
	if err := m.tick(); err != nil {
		return Truths{}, err
	}
	x, err := m.Truths(b.X, read)
	if err != nil || x == (Truths{}) || b.Op == syntax.AndThen && !x.True || b.Op == syntax.OrElse && !x.False {
		return x, err
	}
	y, err := m.Truths(b.Y, read)
	if err != nil || y == (Truths{}) && (b.Op == syntax.And || b.Op == syntax.Or) {
		return Truths{}, err
	}
	if b.Op == syntax.And || b.Op == syntax.AndThen {
		return Truths{True: x.True && y.True, False: x.False || y.False}, nil
	}
	return Truths{True: x.True || y.True, False: x.False && y.False}, nil
}

func notPure(n syntax.Node) error {
	return fmt.Errorf("%s: `%s` has no value of its own", n.Start(), syntax.String(n))
}
