package explore

import "semeq/lang/value"

// pool gives each large number and each stack a word of its own, so that a
// configuration is a vector of words, and equal exactly when its words are.
type pool struct {
	numbers   []value.Int
	numberIDs map[string]uint64
	cells     []cell // a stack's ID is its top cell's index plus 1; 0 is empty
	cellIDs   map[cell]int64
	bytes     int64
}

type cell struct {
	top   uint64
	below int64
}

const largeMark = 1 << 63

// zigzag makes a word small where the number is, whatever its sign.
func zigzag(n int64) uint64 { return uint64(n<<1 ^ n>>63) }

func unzigzag(word uint64) int64 { return int64(word>>1) ^ -int64(word&1) }

func (p *pool) encode(v value.Int) uint64 {
	if n, small := v.Int64(); small && fitsWord(n) {
		return zigzag(n)
	}
	key := string(v.AppendKey(nil))
	word, known := p.numberIDs[key]
	if !known {
		if p.numberIDs == nil {
			p.numberIDs = map[string]uint64{}
		}
		word = largeMark | uint64(len(p.numbers))
		p.numberIDs[key], p.numbers = word, append(p.numbers, v)
		p.bytes += int64(160 + 2*len(key))
	}
	return word
}

func (p *pool) decode(word uint64) value.Int {
	if word&largeMark != 0 {
		return p.numbers[word&^largeMark]
	}
	return value.Of(unzigzag(word))
}

func (p *pool) push(stack int64, v value.Int) int64 {
	c := cell{p.encode(v), stack}
	id, known := p.cellIDs[c]
	if !known {
		if p.cellIDs == nil {
			p.cellIDs = map[cell]int64{}
		}
		p.cells = append(p.cells, c)
		id = int64(len(p.cells))
		p.cellIDs[c] = id
		p.bytes += 96
	}
	return id
}

func (p *pool) pop(stack int64) (top value.Int, below int64) {
	c := p.cells[stack-1]
	return p.decode(c.top), c.below
}
