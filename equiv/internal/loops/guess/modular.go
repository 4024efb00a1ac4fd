package guess

import (
	"math/big"
	"math/bits"
	"slices"

	"semeq/lang/value"
)

// Linear algebra on samples is done modulo a large prime, where numbers stay one word long.
const prime = 1<<61 - 1

var bigPrime = big.NewInt(prime)

// column holds one quantity's residue in each sample.
type column []uint64

func residue(n value.Int) uint64 {
	small, fits := n.Int64()
	if !fits {
		large := n.Big()
		return large.Mod(large, bigPrime).Uint64()
	}
	return uint64(small%prime+prime) % prime
}

func reduced(n uint64) uint64 {
	if n >= prime {
		return n - prime
	}
	return n
}

func times(a, b uint64) uint64 {
	high, low := bits.Mul64(a, b)
	return reduced((high<<3 | low>>61) + low&prime)
}

func inverse(a uint64) uint64 {
	n := new(big.Int).SetUint64(a)
	return n.ModInverse(n, bigPrime).Uint64()
}

func ones(samples int) column { return slices.Repeat(column{1}, samples) }

// columnsOf turns rows of values into columns.
func columnsOf(rows [][]value.Int, width int) []column {
	columns := make([]column, width)
	for i := range columns {
		columns[i] = make(column, len(rows))
		for j, row := range rows {
			columns[i][j] = residue(row[i])
		}
	}
	return columns
}

func (c column) times(d column) column {
	product := make(column, len(c))
	for i := range c {
		product[i] = times(c[i], d[i])
	}
	return product
}

// basis is independent columns in echelon form. Entries past the samples ride along, to record how a column was made.
type basis struct {
	samples int
	columns []column
	pivots  []int
}

// add adds c, or returns what is left of it if it depends on the basis.
func (b *basis) add(c column) (left column, independent bool) {
	c = slices.Clone(c)
	for i, known := range b.columns {
		if factor := prime - c[b.pivots[i]]; factor != prime {
			for j, entry := range known {
				c[j] = reduced(c[j] + times(factor, entry))
			}
		}
	}
	pivot := slices.IndexFunc(c[:b.samples], func(entry uint64) bool { return entry != 0 })
	if pivot < 0 {
		return c, false
	}
	scale := inverse(c[pivot])
	for j := range c {
		c[j] = times(c[j], scale)
	}
	b.columns, b.pivots = append(b.columns, c), append(b.pivots, pivot)
	return nil, true
}

// with returns the basis of b and some more columns.
func (b basis) with(columns ...column) basis {
	b.columns, b.pivots = slices.Clip(b.columns), slices.Clip(b.pivots)
	for _, c := range columns {
		b.add(c)
	}
	return b
}

func (b basis) spans(c column) bool { return b.with(c).rank() == b.rank() }

func (b basis) rank() int { return len(b.columns) }

// spare is how many samples beyond its rank a basis needs before a dependence is more than chance.
const spare = 6

// Shared returns in how many directions two groups of values vary together,
// beyond what a third explains. Each row holds that third, then the first, then the second.
func Shared(rows [][]value.Int, common, first int) int {
	if len(rows) == 0 {
		return 0
	}
	columns := columnsOf(rows, len(rows[0]))
	base := basis{samples: len(rows)}.with(ones(len(rows))).with(columns[:common]...)
	x, y := base.with(columns[common:common+first]...), base.with(columns[common+first:]...)
	both := x.with(columns[common+first:]...)
	if both.rank()+spare/2 > len(rows) {
		return 0
	}
	return x.rank() + y.rank() - both.rank() - base.rank()
}

const maxCoefficient = 1 << 20

// integers returns small integers in the same ratios as the residues, by rational reconstruction (Wang, 1981).
func integers(residues column) ([]value.Int, bool) {
	scale := uint64(1)
	for _, r := range residues {
		a, b, x, y := int64(prime), int64(times(r, scale)), int64(0), int64(1)
		for b > maxCoefficient {
			a, b, x, y = b, a%b, y, x-a/b*y
		}
		if y = max(y, -y); y > maxCoefficient || scale*uint64(y) > maxCoefficient {
			return nil, false
		}
		scale *= uint64(y)
	}
	row := make([]value.Int, len(residues))
	for i, r := range residues {
		n := int64(times(r, scale))
		if n > prime/2 {
			n -= prime
		}
		row[i] = value.Of(n)
	}
	return row, true
}
