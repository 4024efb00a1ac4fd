package value

import (
	"encoding/json"
	"math"
	"math/big"
	"testing"
)

func boundaries() []*big.Int {
	var numbers []*big.Int
	for _, shift := range []uint{0, 1, 31, 32, 62, 63, 64, 100} {
		for delta := int64(-1); delta <= 1; delta++ {
			n := new(big.Int).Add(new(big.Int).Lsh(big.NewInt(1), shift), big.NewInt(delta))
			numbers = append(numbers, n, new(big.Int).Neg(n))
		}
	}
	return numbers
}

func TestArithmeticIsExactAtWordBoundaries(t *testing.T) {
	for _, x := range boundaries() {
		for _, y := range boundaries() {
			a, b := OfBig(x), OfBig(y)
			check := func(op string, got Int, want *big.Int) {
				if _, small := got.Int64(); got.String() != want.String() || small != want.IsInt64() || got.BitLen() != want.BitLen() {
					t.Errorf("%v %s %v = %v, want %v", x, op, y, got, want)
				}
			}
			check("+", a.Add(b), new(big.Int).Add(x, y))
			check("-", a.Sub(b), new(big.Int).Sub(x, y))
			check("*", a.Mul(b), new(big.Int).Mul(x, y))
			quotient, divides := a.Quo(b)
			remainder, leaves := a.Rem(b)
			if divides != (y.Sign() != 0) || leaves != divides {
				t.Errorf("%v / %v: defined = %v and %v", x, y, divides, leaves)
			} else if divides {
				check("/", quotient, new(big.Int).Quo(x, y))
				check("%", remainder, new(big.Int).Rem(x, y))
			}
			if sameKey := string(a.AppendKey(nil)) == string(b.AppendKey(nil)); a.Cmp(b) != x.Cmp(y) || sameKey != a.Equal(b) {
				t.Errorf("%v and %v compare wrongly", x, y)
			}
		}
	}
}

func TestDivisionTruncates(t *testing.T) {
	q, _ := Of(-7).Quo(Of(2))
	r, _ := Of(-7).Rem(Of(2))
	if q.String() != "-3" || r.String() != "-1" {
		t.Errorf("-7 / 2 = %v rest %v", q, r)
	}
}

func TestStateIsStringsInJSON(t *testing.T) {
	state := State{"y": Of(math.MinInt64).Neg(), "x": Of(-2)}
	data, err := json.Marshal(state)
	if want := `{"x":"-2","y":"9223372036854775808"}`; err != nil || string(data) != want {
		t.Fatalf("got %s, %v", data, err)
	}
	var back State
	if err := json.Unmarshal(data, &back); err != nil || back.String() != "x=-2,y=9223372036854775808" {
		t.Errorf("got %v, %v", back, err)
	}
}
