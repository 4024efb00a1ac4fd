package reports

import (
	"encoding/csv"
	"io"
	"strings"

	"semeq/equiv/suite"
	"semeq/internal/textfile"
)

// CSV writes a header and one row for each case. A partial report ends in a row
// whose status is "partial". No cell is a formula to a spreadsheet.
func CSV(w io.Writer, r *suite.Report) error {
	// Without a byte order mark, Excel reads the file in the system's code page.
	var text strings.Builder
	text.WriteString("\ufeff")
	rows := [][]string{{"name", "status", "verdict", "expect", "relation", "method", "state", "detail", "suite"}}
	for i := range r.Cases {
		o := &r.Cases[i]
		relation, state := string(o.Relation), ""
		if o.Refines {
			relation += " refines"
		}
		if o.Witness != nil {
			state = o.Witness.State.String()
		}
		rows = append(rows, []string{o.Name, r.StatusOf(o).String(), string(o.Verdict), string(o.Expect), relation, o.Method, state, detail(o), o.Suite})
	}
	if r.Partial {
		rows = append(rows, []string{"", "partial", "", "", "", "", "", partialWarning, ""})
	}
	for _, row := range rows {
		for i, cell := range row {
			row[i] = spreadsheetText(cell)
		}
	}
	out := csv.NewWriter(&text)
	out.UseCRLF = true
	if err := out.WriteAll(rows); err != nil {
		return err
	}
	_, err := io.WriteString(w, text.String())
	return err
}

// spreadsheetText puts an apostrophe wherever a formula could start: at the
// start of the cell, and after a semicolon, where many locales split cells.
func spreadsheetText(cell string) string {
	parts := strings.Split(textfile.Printable(cell), ";")
	for i, part := range parts {
		if strings.IndexAny(strings.TrimLeft(part, ` "`), "=+-@＝＋－＠") == 0 {
			parts[i] = "'" + part
		}
	}
	return strings.Join(parts, ";")
}
