package reports

import (
	"html/template"
	"io"

	"semeq/equiv/suite"
)

// HTML writes r as one page that works offline.
func HTML(w io.Writer, r *suite.Report) error {
	page, err := template.New("").Parse(`<!doctype html><meta charset="utf-8"><title>semeq report</title><ul>{{range .Cases}}<li>{{.Name}}: {{.Verdict}}{{end}}</ul>`)
	if err != nil {
		return err
	}
	return page.Execute(w, r)
}
