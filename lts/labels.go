package lts

import (
	"bytes"
	"hash/maphash"

	"semeq/internal/flat"
)

const tauName = "tau"

var labelSeed = maphash.MakeSeed()

// labelTable numbers labels in the order in which they come. It holds no
// pointers, and looks up bytes without copying them. The zero value is empty.
type labelTable struct {
	text  []byte   // all labels, end to end
	ends  []uint32 // of each label in text
	slots []labelSlot
}

type labelSlot struct {
	hash uint32
	next Label // the label plus 1, or 0 in a free slot
}

// newLabelTable returns a table that has the silent label.
func newLabelTable() *labelTable {
	t := &labelTable{text: make([]byte, 0, 128), ends: make([]uint32, 0, 12)}
	t.add([]byte(tauName))
	return t
}

func (t *labelTable) reset() {
	t.text, t.ends = t.text[:0], t.ends[:0]
	clear(t.slots)
}

func (t *labelTable) count() int { return len(t.ends) }

func (t *labelTable) at(label Label) []byte {
	if label == 0 {
		return t.text[:t.ends[0]]
	}
	return t.text[t.ends[label-1]:t.ends[label]]
}

func (t *labelTable) add(name []byte) Label {
	if 2*len(t.ends) >= len(t.slots) {
		t.grow()
	}
	hash, mask := uint32(maphash.Bytes(labelSeed, name)), uint32(len(t.slots)-1)
	at := hash & mask
	for ; t.slots[at].next != 0; at = (at + 1) & mask {
		if slot := t.slots[at]; slot.hash == hash && bytes.Equal(t.at(slot.next-1), name) {
			return slot.next - 1
		}
	}
	t.text = append(flat.Grow(t.text, len(name)), name...)
	t.ends = append(flat.Grow(t.ends, 1), uint32(len(t.text)))
	t.slots[at] = labelSlot{hash, Label(len(t.ends))}
	return Label(len(t.ends) - 1)
}

func (t *labelTable) grow() {
	old := t.slots
	t.slots = flat.Make[labelSlot](max(4*len(old), 32))
	mask := uint32(len(t.slots) - 1)
	for _, slot := range old {
		if slot.next != 0 {
			at := slot.hash & mask
			for t.slots[at].next != 0 {
				at = (at + 1) & mask
			}
			t.slots[at] = slot
		}
	}
}

// names returns the labels as parts of one string.
func (t *labelTable) names() []string {
	text, names, begin := string(t.text), flat.Make[string](len(t.ends)), uint32(0)
	for label, end := range t.ends {
		names[label], begin = text[begin:end], end
	}
	return names
}
