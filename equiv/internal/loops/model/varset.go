package model

import "iter"

// varSet is an immutable set of slots, a bit for each. Equal sets are ==.
type varSet string

func (s varSet) has(slot int) bool { return slot/8 < len(s) && s[slot/8]&(1<<(slot%8)) != 0 }

func single(slot int) varSet { return varSet(append(make([]byte, slot/8), 1<<(slot%8))) }

func (s varSet) with(slot int) varSet    { return s.union(single(slot)) }
func (s varSet) without(slot int) varSet { return s.minus(single(slot)) }
func (s varSet) meets(t varSet) bool     { return s.minus(t) != s }
func (s varSet) within(t varSet) varSet  { return s.minus(s.minus(t)) }

func (s varSet) union(t varSet) varSet {
	if len(s) < len(t) {
		s, t = t, s
	}
	bits := []byte(s)
	for i := range len(t) {
		bits[i] |= t[i]
	}
	return varSet(bits)
}

func (s varSet) minus(t varSet) varSet {
	bits := []byte(s)
	for i := range min(len(s), len(t)) {
		bits[i] &^= t[i]
	}
	for len(bits) > 0 && bits[len(bits)-1] == 0 {
		bits = bits[:len(bits)-1]
	}
	return varSet(bits)
}

func (s varSet) all() iter.Seq[int] {
	return func(yield func(int) bool) {
		for slot := range 8 * len(s) {
			if s.has(slot) && !yield(slot) {
				return
			}
		}
	}
}
