package explore

import (
	"math/bits"
	"slices"

	"semeq/internal/flat"
)

// layout packs a vector's words into as few bits as its values have needed so
// far. A field that overflows gets another segment at the end of the key. Keys
// made earlier have zeros there, so they stay right and need no repacking.
type layout struct {
	fields []field // by slot
	stride int     // words in a key
	word   int     // where the next segment goes
	used   uint
}

type field struct {
	largest  uint64
	segments []segment // low bits first
}

type segment struct {
	mask        uint64 // in place
	word        int32
	shift, bits uint8
}

func (f *field) get(key []uint64) (word uint64) {
	var low uint8
	for _, s := range f.segments {
		word |= key[s.word] & s.mask >> (s.shift & 63) << (low & 63)
		low += s.bits
	}
	return word
}

func (f *field) put(key []uint64, word uint64) {
	for _, s := range f.segments {
		key[s.word] = key[s.word]&^s.mask | word<<(s.shift&63)&s.mask
		word >>= s.bits
	}
}

// widen makes a field hold word, and returns the number of words that a key then needs.
func (l *layout) widen(f *field, word uint64) int {
	have := uint(bits.Len64(f.largest))
	more := min(max(uint(bits.Len64(word))-have, have, 4), 64-have)
	if l.used+more > 64 {
		l.word, l.used = l.word+1, 0
	}
	f.segments = append(f.segments, segment{mask: (1<<more - 1) << l.used, word: int32(l.word), shift: uint8(l.used), bits: uint8(more)})
	f.largest, l.used = 1<<(have+more)-1, l.used+more
	return l.word + 1
}

// table numbers keys in the order they are first seen. Keys are compared in
// full; the hash only says where to look.
//
// Keys to look up wait in a batch, so that the cache misses of their probes overlap.
type table struct {
	layout
	keys  []uint64
	count int
	index []uint64 // open addressing: the top half of the hash, then the number + 1
	shift uint     // from a hash to its place in index

	batch  []uint64
	hashes []uint64
	sink   uint64 // keeps the loads that warm the cache from being optimised away
}

func (t *table) reset() {
	const firstBits = 6
	for i := range t.fields {
		t.fields[i] = field{segments: t.fields[i].segments[:0]}
	}
	t.stride, t.word, t.used = 1, 0, 0
	t.keys, t.batch, t.count = t.keys[:0], t.batch[:0], 0
	t.index, t.shift = make([]uint64, 1<<firstBits), 64-firstBits
}

func (t *table) key(state int) []uint64 { return t.keys[state*t.stride:][:t.stride] }

// begin adds a copy of a stored key to the batch, or a blank one for state -1.
func (t *table) begin(state int) {
	switch {
	case state < 0:
		t.batch = append(t.batch, make([]uint64, t.stride)...)
	case t.stride == 1:
		t.batch = append(t.batch, t.keys[state])
	default:
		t.batch = append(t.batch, t.key(state)...)
	}
}

// put sets a slot of the last key in the batch.
func (t *table) put(slot int, word uint64) {
	f := &t.fields[slot]
	if word > f.largest {
		if need := t.widen(f, word); need > t.stride {
			stride := need + need/4
			t.keys, t.batch, t.stride = restride(t.keys, t.stride, stride), restride(t.batch, t.stride, stride), stride
		}
	}
	f.put(t.batch[len(t.batch)-t.stride:], word)
}

func restride(keys []uint64, from, to int) []uint64 {
	wider := make([]uint64, len(keys)/from*to)
	for i := range len(keys) / from {
		copy(wider[i*to:], keys[i*from:][:from])
	}
	return wider
}

// hash ignores zero words at the end, so a longer stride changes no key's place.
func hash(key []uint64) (h uint64) {
	for i := len(key) - 1; i >= 0; i-- {
		hi, lo := bits.Mul64(h^key[i], 0x9e3779b97f4a7c15)
		h = (hi ^ lo) * 0xd6e8feb86659fd93
	}
	return h
}

// flush appends the number of each key in the batch to numbers, and empties the batch.
func (t *table) flush(numbers []uint32) []uint32 {
	size := len(t.batch) / t.stride
	for 4*(t.count+size) > 3*len(t.index) {
		t.grow()
	}
	t.keys = flat.Grow(t.keys, len(t.batch))
	t.hashes = t.hashes[:0]
	for key := range slices.Chunk(t.batch, t.stride) {
		t.hashes = append(t.hashes, hash(key))
	}
	var sink uint64
	for _, h := range t.hashes {
		sink += t.index[h>>t.shift]
	}
	for i, h := range t.hashes {
		numbers = append(numbers, t.number(t.batch[i*t.stride:][:t.stride], h))
	}
	t.batch, t.sink = t.batch[:0], sink
	return numbers
}

func (t *table) number(key []uint64, h uint64) uint32 {
	for place := h >> t.shift; ; place = (place + 1) & uint64(len(t.index)-1) {
		entry := t.index[place]
		if entry == 0 {
			t.keys = append(t.keys, key...)
			t.count++
			t.index[place] = h>>32<<32 | uint64(t.count)
			return uint32(t.count - 1)
		}
		if state := uint32(entry) - 1; entry>>32 == h>>32 && slices.Equal(t.key(int(state)), key) {
			return state
		}
	}
}

// grow doubles the index. Entries carry their own hash, and keep their order, so this streams through memory.
func (t *table) grow() {
	old := t.index
	t.index, t.shift = flat.Make[uint64](2*len(old)), t.shift-1
	for _, entry := range old {
		if entry != 0 {
			place := entry >> t.shift
			for t.index[place] != 0 {
				place = (place + 1) & uint64(len(t.index)-1)
			}
			t.index[place] = entry
		}
	}
}

func (t *table) bytes() int64 { return 8 * int64(cap(t.keys)+len(t.index)+cap(t.batch)) }
