package reports

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"semeq/internal/textfile"
	"semeq/lts"
)

// Graphviz expands both backslash sequences and HTML entities in a label.
var dotEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")

// DOT writes all of s in the language of Graphviz. States that were not explored are dashed.
func DOT(w io.Writer, s *lts.System) error {
	if err := s.Validate(); err != nil {
		return err
	}
	styles := make([]string, len(s.Labels))
	for label, name := range s.Labels {
		styles[label] = `label="` + dotEscapes.Replace(textfile.Printable(name)) + `"`
	}
	styles[lts.Tau] = `label="τ", color=gray45, fontcolor=gray35`

	out := bufio.NewWriter(w) // it keeps the first error for Flush
	_, _ = fmt.Fprintf(out, "digraph lts {\n  node [shape=circle];\n  start [shape=point];\n  start -> %d;\n", s.Initial)
	for _, state := range s.Cut {
		_, _ = fmt.Fprintf(out, "  %d [style=dashed, xlabel=\"%s\"];\n", state, notExplored)
	}
	for state := range lts.State(s.States()) {
		if len(s.Out(state)) == 0 {
			_, _ = fmt.Fprintf(out, "  %d;\n", state)
		}
		for _, e := range s.Out(state) {
			_, _ = fmt.Fprintf(out, "  %d -> %d [%s];\n", state, e.To, styles[e.Label])
		}
	}
	_, _ = out.WriteString("}\n")
	return out.Flush()
}
