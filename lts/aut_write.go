package lts

import (
	"bufio"
	"context"
	"fmt"
	"io"
)

// WriteAut writes s in the .aut format.
func WriteAut(ctx context.Context, w io.Writer, s *System) error {
	out := bufio.NewWriter(w)
	_, _ = fmt.Fprintf(out, "des (%d,%d,%d)\n", s.Initial, s.Transitions(), s.States())
	for state := range State(s.States()) {
		if err := ctx.Err(); err != nil {
			return err
		}
		for _, e := range s.Out(state) {
			_, _ = fmt.Fprintf(out, "(%d,\"%s\",%d)\n", state, s.Labels[e.Label], e.To)
		}
	}
	return out.Flush()
}
