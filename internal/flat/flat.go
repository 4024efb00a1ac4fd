// Package flat allocates the large arrays of transition systems.
package flat

import "unsafe"

// hugePage is the size of a huge page on the common processors.
const hugePage = 2 << 20

// Make is make([]T, n), except that it asks for huge pages where the array
// spans some. These arrays are filled once and read at random, so with small
// pages much of the time goes to page faults and to walking page tables.
func Make[T any](n int) []T {
	values := make([]T, n)
	var zero T
	if size := uintptr(n) * unsafe.Sizeof(zero); size >= hugePage {
		// The bytes only name a range of addresses: nothing is read or written through them.
		adviseHugePages(unsafe.Slice((*byte)(unsafe.Pointer(&values[0])), size))
	}
	return values
}

// Grow is slices.Grow, except that it uses Make and at least doubles the capacity.
func Grow[T any](values []T, n int) []T {
	if len(values)+n <= cap(values) {
		return values
	}
	return append(Make[T](max(len(values)+n, 2*cap(values)))[:0], values...)
}
