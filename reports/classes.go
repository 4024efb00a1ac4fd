package reports

import (
	"cmp"
	"fmt"
	"io"
	"strconv"

	"semeq/equiv"
	"semeq/internal/words"
)

// Unread is a file that could not be read as a program.
type Unread struct {
	Name  string `json:"name"`
	Error string `json:"error"`
}

// Classes writes a grouping for a reader, and names the files that could not be part of it.
func Classes(w io.Writer, g *equiv.Grouping, unread []Unread) error {
	var p prose
	programs := 0
	for _, class := range g.Classes {
		programs += len(class.Members)
	}
	p.line(words.Count(programs, "program"), " in ", words.Count(len(g.Classes), "class"), " under ", string(g.Relation), "; ", words.Count(g.Checks, "pair"), " checked.")
	if g.Partial {
		p.line("This grouping is partial: the run was interrupted.")
	}
	for i, class := range g.Classes {
		p.class(i+1, class, len(g.Classes))
	}
	if len(unread) > 0 {
		p.paragraph("Not read:")
	}
	for _, file := range unread {
		p.line("  ", file.Name)
	}
	_, err := io.WriteString(w, p.String())
	return err
}

func (p *prose) class(number int, class equiv.Class, classes int) {
	standing := ""
	switch {
	case class.Verdict == equiv.Tested:
		standing = ", some only tested"
	case len(class.Members) > 1:
		standing = ", proved equivalent"
	}
	p.paragraph(fmt.Sprintf("Class %d: %s%s", number, words.Count(len(class.Members), "program"), standing))
	for _, m := range class.Members {
		switch {
		case m.Method == "":
			p.line("  ", m.Name)
		case m.Verdict == equiv.Tested:
			p.line("  ", m.Name, "  (tested)")
		default:
			p.line("  ", m.Name, "  (proved by ", m.Method, ")")
		}
	}
	for _, apart := range class.Apart {
		others := classList(apart.Classes)
		if len(apart.Classes) == classes-1 && classes > 2 {
			others = "every other class"
		}
		p.line("  Differs from ", others, " at ", cmp.Or(words.State(apart.State), "any state"), ".")
	}
	if len(class.Undecided) > 0 {
		p.line("  Unknown whether it differs from ", classList(class.Undecided), ".")
	}
}

func classList(numbers []int) string {
	const most = 12
	var items []string
	for _, n := range numbers[:min(len(numbers), most)] {
		items = append(items, strconv.Itoa(n))
	}
	if len(numbers) > most {
		items = append(items, words.Number(len(numbers)-most)+" more")
	}
	if len(numbers) == 1 {
		return "class " + items[0]
	}
	return "classes " + words.List(items, "and")
}
