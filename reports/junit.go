package reports

import (
	"cmp"
	"encoding/xml"
	"io"

	"semeq/equiv/suite"
	"semeq/internal/textfile"
)

type junitReport struct {
	XMLName xml.Name `xml:"testsuites"`
	Name    string   `xml:"name,attr"`
	junitCounts
	Suites []*junitSuite `xml:"testsuite"`
}

type junitSuite struct {
	Name string `xml:"name,attr"`
	junitCounts
	Skipped int         `xml:"skipped,attr"` // always 0, but some readers require it
	Cases   []junitCase `xml:"testcase"`
}

type junitCounts struct {
	Tests    int `xml:"tests,attr"`
	Failures int `xml:"failures,attr"`
	Errors   int `xml:"errors,attr"`
}

type junitCase struct {
	Name    string      `xml:"name,attr"`
	Class   string      `xml:"classname,attr"`
	Failure *junitFault `xml:"failure"`
	Error   *junitFault `xml:"error"`
	Output  string      `xml:"system-out,omitempty"`
}

type junitFault struct {
	Type    string `xml:"type,attr"`
	Message string `xml:"message,attr"`
	Text    string `xml:",cdata"`
}

// JUnit writes r as JUnit XML, with one test suite for each suite file. It is
// green exactly when the batch passes: an unsettled case is a failure of type
// "unsettled", and a partial report has one more case, which is an error.
func JUnit(w io.Writer, r *suite.Report) error {
	report := junitReport{Name: "semeq"}
	suites := map[string]*junitSuite{}
	add := func(c junitCase) {
		if suites[c.Class] == nil {
			suites[c.Class] = &junitSuite{Name: c.Class}
			report.Suites = append(report.Suites, suites[c.Class])
		}
		into := suites[c.Class]
		into.Cases = append(into.Cases, c)
		into.count(c)
		report.count(c)
	}
	for i := range r.Cases {
		add(junitCaseOf(&r.Cases[i], r.StatusOf(&r.Cases[i])))
	}
	if r.Partial {
		add(junitCase{Name: "the run finished", Class: report.Name, Error: &junitFault{Type: "partial", Message: partialWarning}})
	}
	text, err := xml.MarshalIndent(report, "", "  ")
	if err != nil {
		return err
	}
	_, err = io.WriteString(w, xml.Header+string(text)+"\n")
	return err
}

func junitCaseOf(o *suite.Outcome, status suite.Status) junitCase {
	c := junitCase{Name: textfile.Printable(o.Name), Class: textfile.Printable(cmp.Or(o.Suite, "semeq"))}
	message := verdictWord(&o.Result)
	if missed := missedExpectation(o, status); missed != "" {
		message += ", " + missed
	}
	message = textfile.Printable(message + ": " + detail(o))
	if status == suite.Passed {
		c.Output = message
		return c
	}
	fault := &junitFault{Type: status.String(), Message: message, Text: textfile.PrintableLines(explanation(o))}
	if status == suite.Broken {
		c.Error = fault
	} else {
		c.Failure = fault
	}
	return c
}

func (n *junitCounts) count(c junitCase) {
	n.Tests++
	if c.Failure != nil {
		n.Failures++
	}
	if c.Error != nil {
		n.Errors++
	}
}
