package explore

import (
	"slices"

	"semeq/lang/value"
)

// vector is a configuration that is being worked on. Large numbers and the tops
// of stacks stay outside the pool until the configuration is stored, so a long
// run leaves nothing behind.
type vector struct {
	words []int64
	large []value.Int   // by slot; meaningful where the word is wide
	tops  [][]value.Int // by thread: what lies on the pooled stack in its slot
	bytes int64         // held by large and tops
}

const bytesPerStackEntry = 48 // the slice may have doubled, and the cycle finder has a copy

// fit makes room for units compiled since the last call.
func (v *vector) fit(c *code) {
	if more := c.slots - len(v.words); more > 0 {
		v.words, v.large = append(v.words, make([]int64, more)...), append(v.large, make([]value.Int, more)...)
		v.tops = append(v.tops, make([][]value.Int, len(c.threads)-len(v.tops))...)
	}
}

func (v *vector) get(slot int) value.Int {
	if v.words[slot] == wide {
		return v.large[slot]
	}
	return value.Of(v.words[slot])
}

func (v *vector) set(slot int, n value.Int) {
	if word, small := n.Int64(); small && fitsWord(word) {
		v.words[slot] = word
		return
	}
	v.bytes += int64(n.BitLen()/8 - v.large[slot].BitLen()/8)
	v.words[slot], v.large[slot] = wide, n
}

func (v *vector) push(t *thread, n value.Int) {
	v.tops[t.id] = append(v.tops[t.id], n)
	v.bytes += bytesPerStackEntry + int64(n.BitLen()/8)
}

func (v *vector) pop(t *thread, p *pool) (n value.Int) {
	top := v.tops[t.id]
	if len(top) == 0 {
		n, v.words[t.stack] = p.pop(v.words[t.stack])
		return n
	}
	n, v.tops[t.id] = top[len(top)-1], top[:len(top)-1]
	v.bytes -= bytesPerStackEntry + int64(n.BitLen()/8)
	return n
}

func (v *vector) stackIsEmpty(t *thread) bool {
	return t.stack == 0 || len(v.tops[t.id]) == 0 && v.words[t.stack] == 0
}

// poolStacks moves the tops of the stacks into the pool.
func (v *vector) poolStacks(c *code, p *pool) {
	for id, top := range v.tops {
		for _, n := range top {
			slot := c.threads[id].stack
			v.words[slot] = p.push(v.words[slot], n)
			v.bytes -= bytesPerStackEntry + int64(n.BitLen()/8)
		}
		v.tops[id] = top[:0]
	}
}

// keepOnly clears every slot but the first count, and every stack.
func (v *vector) keepOnly(count int) {
	clear(v.words[count:])
	for id, top := range v.tops {
		for _, n := range top {
			v.bytes -= bytesPerStackEntry + int64(n.BitLen()/8)
		}
		v.tops[id] = top[:0]
	}
}

func (v *vector) copyFrom(w *vector) {
	v.words, v.large, v.bytes = append(v.words[:0], w.words...), append(v.large[:0], w.large...), w.bytes
	v.tops = slices.Grow(v.tops[:0], len(w.tops))[:len(w.tops)]
	for id, top := range w.tops {
		v.tops[id] = append(v.tops[id][:0], top...)
	}
}

// equal compares in full. It looks first at the slot *hint, where the last comparison failed.
func (v *vector) equal(w *vector, hint *int) bool {
	if len(v.words) != len(w.words) || v.words[*hint] != w.words[*hint] {
		return false
	}
	for slot, word := range v.words {
		if word != w.words[slot] || word == wide && !v.large[slot].Equal(w.large[slot]) {
			*hint = slot
			return false
		}
	}
	return slices.EqualFunc(v.tops, w.tops, func(a, b []value.Int) bool { return slices.EqualFunc(a, b, value.Int.Equal) })
}
