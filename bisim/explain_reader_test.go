package bisim_test

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"semeq/bisim"
	"semeq/lts"
)

// truth has a formula's value in every state of a whole system.
type truth []bool

// reader evaluates the text of a formula as docs/evidence.md defines it. It
// shares nothing with the model checker, and sees only what a user sees.
type reader struct {
	system *lts.System
	where  []string
	rest   string
}

func satisfies(system *lts.System, f bisim.Formula) bool {
	return (&reader{system: system, where: f.Where}).whole(f.Text)[system.Initial]
}

func (r reader) whole(text string) truth {
	r.rest = text
	value := r.formula()
	if r.rest != "" {
		panic("unread text in " + text + ": " + r.rest)
	}
	return value
}

func (r *reader) take(text string) (found bool) {
	r.rest, found = strings.CutPrefix(r.rest, text)
	return found
}

func (r *reader) match(pattern *regexp.Regexp) []string {
	groups := pattern.FindStringSubmatch(r.rest)
	if groups != nil {
		r.take(groups[0])
	}
	return groups
}

var (
	modalityPattern = regexp.MustCompile(`^(<<?|\[\[?)("(?:[^"\\]|\\.)*"|[^<>\[\]" ]+)(>>?|\]\]?)`)
	powerPattern    = regexp.MustCompile(`^\^(\d+) `)
	namePattern     = regexp.MustCompile(`^F(\d+)`)
)

func (r *reader) formula() truth {
	value := r.operand()
	for {
		switch {
		case r.take(" && "):
			value = both(value, r.operand())
		case r.take(" || "):
			value = not(both(not(value), not(r.operand())))
		case r.take(" until "):
			label := labelOf(r.match(modalityPattern))
			then := r.operand()
			last := r.step(label, then)
			if label == "tau" {
				last = not(both(not(last), not(then)))
			}
			value = r.silentlyTo(value, last)
		default:
			return value
		}
	}
}

func (r *reader) operand() truth {
	switch {
	case r.take("true"):
		return r.everywhere()
	case r.take("false"):
		return not(r.everywhere())
	case r.take("!"):
		return not(r.operand())
	case r.take("("):
		defer r.take(")")
		return r.formula()
	case r.take("diverges"):
		lasting := r.everywhere()
		if strings.HasPrefix(r.rest, "(") {
			lasting = r.operand()
		}
		for range r.system.States() {
			lasting = both(lasting, r.step("tau", lasting))
		}
		return r.silentlyTo(r.everywhere(), lasting)
	}
	if name := r.match(namePattern); name != nil {
		n, _ := strconv.Atoi(name[1])
		return r.whole(strings.TrimPrefix(r.where[n-1], fmt.Sprintf("F%d = ", n)))
	}
	row := r.row()
	value := r.operand()
	for _, modality := range slices.Backward(row) {
		if modality[1][0] == '[' {
			value = not(r.diamond(modality, not(value)))
		} else {
			value = r.diamond(modality, value)
		}
	}
	return value
}

// row reads a modality or a group of them, with its power.
func (r *reader) row() (row [][]string) {
	for grouped := r.take("{"); len(row) == 0 || grouped && !r.take("}"); {
		modality := r.match(modalityPattern)
		if modality == nil {
			panic("no modality at " + r.rest)
		}
		row = append(row, modality)
	}
	if power := r.match(powerPattern); power != nil {
		times, _ := strconv.Atoi(power[1])
		return slices.Repeat(row, times)
	}
	return row
}

func labelOf(modality []string) string {
	if modality[2][0] != '"' {
		return modality[2]
	}
	label, _ := strconv.Unquote(modality[2])
	return label
}

func (r *reader) diamond(modality []string, then truth) truth {
	label := labelOf(modality)
	if len(modality[1]) == 1 {
		return r.step(label, then)
	}
	if then = r.silentlyTo(r.everywhere(), then); label == "tau" {
		return then
	}
	return r.silentlyTo(r.everywhere(), r.step(label, then))
}

func (r *reader) step(label string, then truth) truth {
	value := make(truth, len(then))
	for state := range value {
		value[state] = slices.ContainsFunc(r.system.Out(lts.State(state)), func(e lts.Edge) bool {
			return r.system.Labels[e.Label] == label && then[e.To]
		})
	}
	return value
}

// silentlyTo holds where silent steps lead to goal, through states that all satisfy guard.
func (r *reader) silentlyTo(guard, goal truth) truth {
	for value := both(guard, goal); ; {
		more := not(both(not(value), not(both(guard, r.step("tau", value)))))
		if slices.Equal(more, value) {
			return value
		}
		value = more
	}
}

func (r *reader) everywhere() truth { return not(make(truth, r.system.States())) }

func not(t truth) truth {
	value := make(truth, len(t))
	for state := range t {
		value[state] = !t[state]
	}
	return value
}

func both(t, u truth) truth {
	value := make(truth, len(t))
	for state := range t {
		value[state] = t[state] && u[state]
	}
	return value
}
