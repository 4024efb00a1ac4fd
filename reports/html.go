package reports

import (
	"bufio"
	"crypto/sha256"
	_ "embed" // for the page's template, style and script
	"encoding/base64"
	"html/template"
	"io"
	"slices"
	"strings"
	"sync"

	"semeq/equiv"
	"semeq/equiv/suite"
	"semeq/internal/textfile"
	"semeq/internal/words"
	"semeq/reports/internal/drawing"
)

var (
	//go:embed assets/page.html
	pageMarkup string
	//go:embed assets/page.css
	pageCSS string
	//go:embed assets/play.css
	playCSS string
	//go:embed assets/page.js
	pageJS string
)

// The template is parsed on first use, so that other formats do not pay for it.
var pageTemplate = sync.OnceValues(func() (*template.Template, error) {
	return template.New("page").Funcs(template.FuncMap{"text": textfile.Printable, "lines": textfile.PrintableLines}).Parse(pageMarkup)
})

// htmlPage is all of a page but its cases.
type htmlPage struct {
	Policy string
	Style  template.CSS
	Script template.JS

	Title, Summary, Warning string
	Batch                   bool // its cases have expectations; else it answers one question
	Cases, NotPassed        int
	Verdicts                []htmlShare
}

// htmlShare is the cases with one verdict. From counts those with an earlier one.
type htmlShare struct {
	Verdict     equiv.Verdict
	From, Count int
}

// HTML writes r as one page that works offline; docs/html.md describes it. If no
// case has an Expect, the page is that of a check: it has no statuses and no filter.
func HTML(w io.Writer, r *suite.Report) error {
	parts, err := pageTemplate()
	if err != nil {
		return err
	}
	page, out := newHTMLPage(r), bufio.NewWriter(w)
	if err := parts.ExecuteTemplate(out, "top", page); err != nil {
		return err
	}
	for i := range r.Cases { // one at a time, since drawings are large
		if err := parts.ExecuteTemplate(out, "case", newHTMLCase(r, i)); err != nil {
			return err
		}
	}
	if err := parts.ExecuteTemplate(out, "bottom", page); err != nil {
		return err
	}
	return out.Flush()
}

func newHTMLPage(r *suite.Report) htmlPage {
	// A browser hashes text after it has turned CRLF, as in a checkout on Windows, into LF.
	style, script := strings.ReplaceAll(drawing.CSS+pageCSS+playCSS, "\r", ""), strings.ReplaceAll(pageJS, "\r", "")
	page := htmlPage{
		Policy: "default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; style-src " + hashSource(style) + "; script-src " + hashSource(script),
		Style:  template.CSS(style),
		Script: template.JS(script),
		Title:  "Batch report",
		Cases:  len(r.Cases),
		Batch:  len(r.Cases) == 0 || slices.ContainsFunc(r.Cases, func(o suite.Outcome) bool { return o.Expect != "" }),
	}
	if r.Partial {
		page.Warning = partialWarning
	}
	if !page.Batch {
		page.Title = pairTitle(&r.Cases[0].Result)
		return page
	}
	finished := *r
	finished.Partial = false // the warning says it
	page.Summary = Summary(&finished)
	counts, suites := map[equiv.Verdict]int{}, map[string]bool{}
	for i := range r.Cases {
		o := &r.Cases[i]
		counts[o.Verdict]++
		suites[o.Suite] = true
		if r.StatusOf(o) != suite.Passed {
			page.NotPassed++
		}
	}
	if len(suites) == 1 && !suites[""] {
		page.Title = r.Cases[0].Suite
	}
	from := 0
	for _, v := range []equiv.Verdict{equiv.Equivalent, equiv.Different, equiv.Tested, equiv.Unknown, suite.Error} {
		if counts[v] > 0 {
			page.Verdicts = append(page.Verdicts, htmlShare{v, from, counts[v]})
			from += counts[v]
		}
	}
	return page
}

func pairTitle(r *equiv.Result) string {
	if r.Left.Name == "" || r.Right.Name == "" {
		return "Check"
	}
	return words.Shorten(r.Left.Name, 80) + " and " + words.Shorten(r.Right.Name, 80)
}

// hashSource lets a Content-Security-Policy allow exactly this inline text.
func hashSource(text string) string {
	sum := sha256.Sum256([]byte(text))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}
