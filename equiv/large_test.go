package equiv

import (
	"fmt"
	"strings"
	"testing"
)

// BenchmarkLongPrograms shows how the cost grows from 10,000 statements to 100,000.
func BenchmarkLongPrograms(b *testing.B) {
	branching := func(i int) string {
		if i%3 == 0 {
			return "if x > y then y := y + 1 else z := z - 1"
		}
		return fmt.Sprintf("x := x + %d", i%7)
	}
	for _, shape := range []struct {
		name        string
		left, right func(int) string
		last        string
		want        Verdict
	}{
		{"same", branching, branching, "skip", Equivalent},
		{"different", branching, branching, "z := z + 1", Different},
		{"variables", func(i int) string { return fmt.Sprintf("x%d := x%d + 1", i+1, i) }, func(i int) string { return fmt.Sprintf("x%d := 1 + x%d", i+1, i) }, "skip", Equivalent},
		{"inputs", func(i int) string { return fmt.Sprintf("x%d := x%[1]d + 1", i) }, func(i int) string { return fmt.Sprintf("x%d := x%[1]d * 2", i) }, "skip", Different},
	} {
		for _, size := range []int{10_000, 100_000} {
			var left, right strings.Builder
			for i := range size {
				left.WriteString(shape.left(i) + ";\n")
				right.WriteString(shape.right(i) + ";\n")
			}
			b.Run(fmt.Sprintf("%s/%d", shape.name, size), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					if r := checked(b, left.String(), right.String()+shape.last, Options{}); r.Verdict != shape.want {
						b.Fatalf("%s by %s", r.Verdict, r.Method)
					}
				}
			})
		}
	}
}
