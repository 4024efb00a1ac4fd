//go:build !linux

package main

import "math"

func fitAddressSpace() {}

func room() int64 { return math.MaxInt64 }
