package reports

import (
	"encoding/json"
	"io"
	"strings"

	"semeq/equiv"
	"semeq/equiv/suite"
	"semeq/internal/textfile"
)

type checkJSON struct {
	Schema int `json:"schema"`
	equiv.Result
	Relations []*equiv.Result `json:"relations,omitempty"`
}

type classesJSON struct {
	Schema int `json:"schema"`
	*equiv.Grouping
	Errors []Unread `json:"errors,omitempty"`
}

// JSON writes a batch's report.
func JSON(w io.Writer, r *suite.Report) error { return writeJSON(w, r) }

// ResultJSON writes one result.
func ResultJSON(w io.Writer, r *equiv.Result) error {
	return writeJSON(w, &checkJSON{Schema: suite.Schema, Result: *r})
}

// SpectrumJSON writes the results for one pair under several relations, below the one that sums them up.
func SpectrumJSON(w io.Writer, results []*equiv.Result) error {
	all := &checkJSON{Schema: suite.Schema, Result: *equiv.Overall(results), Relations: results}
	all.Relation = "all"
	return writeJSON(w, all)
}

// ClassesJSON writes a grouping, and the files that could not be part of it.
func ClassesJSON(w io.Writer, g *equiv.Grouping, unread []Unread) error {
	return writeJSON(w, &classesJSON{suite.Schema, g, unread})
}

func writeJSON[T suite.Report | checkJSON | classesJSON](w io.Writer, object *T) error {
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(object); err != nil {
		return err
	}
	// The encoder lets some control characters through. But for DEL, Printable spells them as JSON does.
	for line := range strings.SplitSeq(strings.TrimSuffix(text.String(), "\n"), "\n") {
		if _, err := io.WriteString(w, textfile.Printable(strings.ReplaceAll(line, "\x7f", `\u007f`))+"\n"); err != nil {
			return err
		}
	}
	return nil
}
