// Package value holds what while-programs compute with: unbounded integers,
// and states that give each variable one of them.
package value

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"strconv"
)

// Int is an immutable integer of any size. The zero value is 0.
// Compare with Cmp or Equal: == tells equal large numbers apart.
type Int struct {
	small int64
	large *big.Int // nil exactly when the number fits in small
}

// Of returns n as an Int.
func Of(n int64) Int { return Int{small: n} }

// OfBig returns a copy of n as an Int.
func OfBig(n *big.Int) Int { return adopt(new(big.Int).Set(n)) }

func adopt(n *big.Int) Int {
	if n.IsInt64() {
		return Int{small: n.Int64()}
	}
	return Int{large: n}
}

// ParseInt reads a decimal integer with an optional sign.
func ParseInt(text string) (Int, error) {
	if n, err := strconv.ParseInt(text, 10, 64); err == nil {
		return Of(n), nil
	}
	n, ok := new(big.Int).SetString(text, 10)
	if !ok {
		return Int{}, fmt.Errorf("%q is not an integer", text)
	}
	return adopt(n), nil
}

// Int64 returns the number, and whether it fits in an int64.
func (a Int) Int64() (int64, bool) { return a.small, a.large == nil }

// Big returns a copy of the number that the caller may change.
func (a Int) Big() *big.Int { return new(big.Int).Set(a.view()) }

func (a Int) view() *big.Int {
	if a.large != nil {
		return a.large
	}
	return big.NewInt(a.small)
}

// Add returns a + b.
func (a Int) Add(b Int) Int {
	if sum := a.small + b.small; a.large == nil && b.large == nil && (sum > a.small) == (b.small > 0) {
		return Of(sum)
	}
	return adopt(new(big.Int).Add(a.view(), b.view()))
}

// Sub returns a - b.
func (a Int) Sub(b Int) Int {
	if diff := a.small - b.small; a.large == nil && b.large == nil && (diff < a.small) == (b.small > 0) {
		return Of(diff)
	}
	return adopt(new(big.Int).Sub(a.view(), b.view()))
}

// Neg returns -a.
func (a Int) Neg() Int { return Int{}.Sub(a) }

// Abs returns the absolute value of a.
func (a Int) Abs() Int {
	if a.Sign() < 0 {
		return a.Neg()
	}
	return a
}

// Mul returns a * b.
func (a Int) Mul(b Int) Int {
	if a.BitLen()+b.BitLen() < 64 {
		return Of(a.small * b.small)
	}
	return adopt(new(big.Int).Mul(a.view(), b.view()))
}

// Quo returns a / b truncated toward zero, and false if b is 0.
func (a Int) Quo(b Int) (Int, bool) {
	switch {
	case b.Sign() == 0:
		return Int{}, false
	case a.large == nil && b.large == nil && a.small != math.MinInt64:
		return Of(a.small / b.small), true
	}
	return adopt(new(big.Int).Quo(a.view(), b.view())), true
}

// Rem returns the remainder of Quo, which has a's sign, and false if b is 0.
func (a Int) Rem(b Int) (Int, bool) {
	switch {
	case b.Sign() == 0:
		return Int{}, false
	case a.large == nil && b.large == nil:
		return Of(a.small % b.small), true
	}
	return adopt(new(big.Int).Rem(a.view(), b.view())), true
}

// Cmp returns -1, 0 or 1 as a is less than, equal to or greater than b.
func (a Int) Cmp(b Int) int {
	if a.large == nil && b.large == nil {
		return cmp.Compare(a.small, b.small)
	}
	return a.view().Cmp(b.view())
}

// Equal reports whether a and b are the same number.
func (a Int) Equal(b Int) bool { return a.Cmp(b) == 0 }

// Sign returns -1, 0 or 1.
func (a Int) Sign() int {
	if a.large != nil {
		return a.large.Sign()
	}
	return cmp.Compare(a.small, 0)
}

// BitLen returns the number of bits in the absolute value of a.
func (a Int) BitLen() int {
	switch {
	case a.large != nil:
		return a.large.BitLen()
	case a.small < 0:
		return bits.Len64(-uint64(a.small))
	}
	return bits.Len64(uint64(a.small))
}

// AppendKey appends bytes that identify a, and that are no prefix of another
// number's. It takes linear time, which decimal digits do not.
func (a Int) AppendKey(key []byte) []byte {
	if a.large != nil {
		return append(a.large.Append(append(key, 'x'), 16), ';')
	}
	return append(strconv.AppendInt(key, a.small, 16), ';')
}

// String returns the decimal digits of a.
func (a Int) String() string {
	if a.large != nil {
		return a.large.String()
	}
	return strconv.FormatInt(a.small, 10)
}

// MarshalText writes decimal digits, so that JSON carries the number as a string.
func (a Int) MarshalText() ([]byte, error) { return []byte(a.String()), nil }

// UnmarshalText reads what MarshalText writes.
func (a *Int) UnmarshalText(text []byte) (err error) {
	*a, err = ParseInt(string(text))
	return err
}
