package game

import (
	"hash/maphash"
	"slices"
)

// marks is a set of states that is emptied in constant time.
type marks struct {
	at  []uint32
	now uint32
}

func (m *marks) clear() {
	if m.now++; m.now == 0 {
		clear(m.at)
		m.now = 1
	}
}

func (m *marks) has(state uint32) bool { return m.at[state] == m.now }

// add reports whether the state is new.
func (m *marks) add(state uint32) bool {
	fresh := !m.has(state)
	m.at[state] = m.now
	return fresh
}

// group is a counting sort of what list adds: the items of key k are items[first[k]:first[k+1]].
func group[T any](keys int, list func(add func(key uint32, item T))) (first []uint32, items []T) {
	first = make([]uint32, keys+2)
	list(func(key uint32, _ T) { first[key+2]++ })
	for i := 2; i < len(first); i++ {
		first[i] += first[i-1]
	}
	items = make([]T, first[keys+1])
	list(func(key uint32, item T) {
		items[first[key+1]] = item
		first[key+1]++
	})
	return first[:keys+1], items
}

var hashSeed = maphash.MakeSeed()

// numbering numbers distinct lists in the order in which they come.
type numbering[T comparable] struct {
	lists  [][]T
	byHash map[uint64]uint32
}

// number returns the number of a list, which it keeps if it is fresh.
func (n *numbering[T]) number(list []T) (number uint32, fresh bool) {
	var hash uint64
	for _, item := range list {
		hash = hash*31 + maphash.Comparable(hashSeed, item)
	}
	for ; ; hash++ {
		number, taken := n.byHash[hash]
		if !taken {
			break
		}
		if slices.Equal(n.lists[number], list) {
			return number, false
		}
	}
	if n.byHash == nil {
		n.byHash = map[uint64]uint32{}
	}
	number = uint32(len(n.lists))
	n.lists, n.byHash[hash] = append(n.lists, list), number
	return number, true
}
