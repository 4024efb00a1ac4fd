package reports

import (
	"fmt"
	"io"
	"strings"

	"semeq/equiv/suite"
	"semeq/internal/textfile"
	"semeq/internal/words"
)

// Markdown writes r for a pull request: the summary, a table of the cases that
// did not pass and their explanations, then a table of those that passed.
func Markdown(w io.Writer, r *suite.Report) error {
	var passed, others []*suite.Outcome
	for i := range r.Cases {
		if o := &r.Cases[i]; r.StatusOf(o) == suite.Passed {
			passed = append(passed, o)
		} else {
			others = append(others, o)
		}
	}
	var page strings.Builder
	fmt.Fprintf(&page, "## semeq report\n\n**%s**\n", Summary(r))
	markdownTable(&page, r, others)
	for _, o := range others {
		fmt.Fprintf(&page, "\n### %s\n\n%s", markdownText(o.Name), markdownBlock(explanation(o)))
	}
	const mostUnfolded = 20
	switch {
	case len(passed) == 0:
	case len(others) == 0 && len(passed) <= mostUnfolded:
		markdownTable(&page, r, passed)
	default:
		fmt.Fprintf(&page, "\n<details>\n<summary>%s passed</summary>\n", words.Count(len(passed), "case"))
		markdownTable(&page, r, passed)
		page.WriteString("\n</details>\n")
	}
	_, err := io.WriteString(w, page.String())
	return err
}

func markdownTable(page *strings.Builder, r *suite.Report, cases []*suite.Outcome) {
	if len(cases) == 0 {
		return
	}
	page.WriteString("\n| Case | Status | Verdict | Relation | Detail |\n| --- | --- | --- | --- | --- |\n")
	for _, o := range cases {
		status, verdict := r.StatusOf(o), verdictWord(&o.Result)
		if missed := missedExpectation(o, status); missed != "" {
			verdict += ", " + missed
		}
		for _, cell := range []string{o.Name, status.String(), verdict, string(o.Relation), words.Shorten(detail(o), 200)} {
			page.WriteString("| " + markdownText(cell) + " ")
		}
		page.WriteString("|\n")
	}
}

// markdownEscapes also keeps a code host from seeing mentions, references and links.
var markdownEscapes = strings.NewReplacer(
	"&", "&amp;", "<", "&lt;", ">", "&gt;",
	`\`, `\\`, "`", "\\`", "|", `\|`, "*", `\*`, "_", `\_`, "~", `\~`, "[", `\[`, "]", `\]`, "$", `\$`,
	"#", `\#<!-- -->`, "@", "@<!-- -->", "://", ":<!-- -->//", "www.", "www<!-- -->.",
)

// markdownText returns text for a table cell or a heading.
func markdownText(text string) string { return markdownEscapes.Replace(textfile.Printable(text)) }

// markdownBlock puts text in a fence that is longer than any in the text.
func markdownBlock(text string) string {
	fence := "```"
	for strings.Contains(text, fence) {
		fence += fence
	}
	return fence + "text\n" + textfile.PrintableLines(strings.TrimRight(text, "\n")) + "\n" + fence + "\n"
}
