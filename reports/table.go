package reports

import (
	"io"
	"strings"

	"github.com/olekukonko/tablewriter"
	"github.com/olekukonko/tablewriter/pkg/twwidth"
	"github.com/olekukonko/tablewriter/tw"

	"semeq/equiv"
	"semeq/equiv/suite"
	"semeq/internal/textfile"
)

// Table writes a batch's report as a table that fits the terminal, and a summary line.
func Table(w io.Writer, r *suite.Report, terminal Terminal) error {
	t := table{header: []string{"case", "verdict", "status", "detail"}}
	for i := range r.Cases {
		o := &r.Cases[i]
		status := r.StatusOf(o)
		mark := status.String()
		if status == suite.Failed {
			mark = "FAILED"
		}
		why := detail(o)
		if missed := missedExpectation(o, status); missed != "" && o.Expect != equiv.Equivalent {
			why = missed + "; " + why
		}
		t.add(o.Verdict, o.Name, verdictWord(&o.Result), mark, why)
	}
	return t.write(w, terminal, Summary(r))
}

// Spectrum writes the results for one pair under several relations as a table.
func Spectrum(w io.Writer, results []*equiv.Result, terminal Terminal) error {
	t := table{header: []string{"relation", "verdict", "detail"}}
	for _, r := range results {
		t.add(r.Verdict, string(r.Relation), verdictWord(r), detail(&suite.Outcome{Result: *r}))
	}
	return t.write(w, terminal, "The finest relations come first. For the evidence in full, check one of them alone.")
}

// table has verdicts in its second column, and text that may be cut in its first and last.
type table struct {
	header   []string
	rows     [][]string
	verdicts []equiv.Verdict
}

func (t *table) add(verdict equiv.Verdict, cells ...string) {
	for i, cell := range cells {
		cells[i] = textfile.Printable(cell)
	}
	t.rows, t.verdicts = append(t.rows, cells), append(t.verdicts, verdict)
}

// fit returns the widths of the columns that there is room for.
func (t *table) fit(total int) []int {
	const gap, leastDetail, widestDetail = 3, 16, 160
	widths := make([]int, len(t.header))
	for _, row := range append(t.rows, t.header) {
		for i, cell := range row {
			widths[i] = max(widths[i], twwidth.Width(cell))
		}
	}
	last := len(widths) - 1
	if widths[last] = min(widths[last], widestDetail); total == 0 {
		return widths
	}
	room := total - gap*len(widths) - 1
	for _, width := range widths[1:last] {
		room -= width
	}
	if room < 2*leastDetail {
		widths[0] = min(widths[0], max(room+gap, 4))
		return widths[:last]
	}
	widths[0] = min(widths[0], max(room*3/5, room-widths[last]))
	widths[last] = min(widths[last], room-widths[0])
	return widths
}

func (t *table) write(w io.Writer, terminal Terminal, footer string) error {
	var text strings.Builder
	widths := t.fit(terminal.Width)
	cut := func(row []string) []string {
		cells := make([]string, len(widths))
		for i, width := range widths {
			if cells[i] = row[i]; twwidth.Width(row[i]) > width {
				cells[i] = twwidth.Truncate(row[i], width-1) + "…"
			}
		}
		return cells
	}
	out := tablewriter.NewTable(&text, tablewriter.WithHeaderAutoFormat(tw.Off), tablewriter.WithHeaderAlignment(tw.AlignLeft),
		tablewriter.WithRowAutoWrap(tw.WrapNone), tablewriter.WithHeaderAutoWrap(tw.WrapNone))
	out.Header(cut(t.header))
	for i, row := range t.rows {
		cells := cut(row)
		cells[1] = terminal.paint(t.verdicts[i], cells[1])
		if err := out.Append(cells); err != nil {
			return err
		}
	}
	if err := out.Render(); err != nil {
		return err
	}
	_, err := io.WriteString(w, text.String()+wrap(footer, terminal.Width)+"\n")
	return err
}

// wrap breaks a sentence between words, so that it fits a width. With 0 it is left as it is.
func wrap(sentence string, width int) string {
	var lines []string
	for word := range strings.FieldsSeq(sentence) {
		if last := len(lines) - 1; last >= 0 && (width == 0 || len(lines[last])+1+len(word) <= width) {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return strings.Join(lines, "\n")
}
