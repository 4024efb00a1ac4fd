// Package flat allocates large arrays.
package flat

// Make is make([]T, n).
func Make[T any](n int) []T { return make([]T, n) }
