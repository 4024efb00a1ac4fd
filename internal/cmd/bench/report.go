package main

import (
	"fmt"
	"math"
	"strings"

	"semeq/internal/textfile"
)

type report struct {
	targets [][]string
	tables  []table
}

type table struct {
	title string
	head  []string
	rows  [][]string
}

func (r *report) addTarget(target, measured string, met bool) {
	verdict := "**missed**"
	if met {
		verdict = "met"
	}
	r.targets = append(r.targets, []string{target, measured, verdict})
}

func (r *report) markdown(machine string) string {
	var text strings.Builder
	text.WriteString(machine + "\n")
	escape := strings.NewReplacer(`\`, `\\`, "|", `\|`, "<", `\<`, "[", `\[`)
	writeRow := func(cells []string) {
		for _, cell := range cells {
			text.WriteString("| " + escape.Replace(textfile.Printable(cell)) + " ")
		}
		text.WriteString("|\n")
	}
	for _, t := range append([]table{{"Targets", []string{"target", "measured", "result"}, r.targets}}, r.tables...) {
		if len(t.rows) == 0 {
			continue
		}
		text.WriteString("\n### " + t.title + "\n\n")
		writeRow(t.head)
		text.WriteString(strings.Repeat("| --- ", len(t.head)) + "|\n")
		for _, row := range t.rows {
			writeRow(row)
		}
	}
	return text.String()
}

func times(ratio float64) string { return fmt.Sprintf("%.1f×", ratio) }

func share(ratio float64) string {
	if math.IsNaN(ratio) {
		return "not measured"
	}
	return fmt.Sprintf("%.0f%%", 100*ratio)
}
