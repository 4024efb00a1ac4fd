// Package words puts numbers, states, outcomes and limits into the English of messages.
package words

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"semeq/lang/semantics"
	"semeq/lang/value"
)

// Number writes n with commas between thousands.
func Number[N int | int64](n N) string {
	digits := strconv.FormatInt(int64(n), 10)
	for at := len(digits) - 3; at > 0 && digits[at-1] != '-'; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

// Count returns "1 state" or "2 states".
func Count[N int | int64](n N, noun string) string {
	switch {
	case n == 1:
	case strings.HasSuffix(noun, "s"):
		noun += "es"
	default:
		noun += "s"
	}
	return Number(n) + " " + noun
}

// List returns "a, b or c", with the given last word.
func List(items []string, last string) string {
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:len(items)-1], ", ") + " " + last + " " + items[len(items)-1]
}

// Shorten cuts text to at most width characters, and shows the cut.
func Shorten(text string, width int) string {
	if utf8.RuneCountInString(text) <= width {
		return text
	}
	return string([]rune(text)[:max(width-1, 0)]) + "…"
}

// Value writes a number, without the middle digits of a very long one.
func Value(v value.Int) string {
	const most, kept = 80, 20
	digits := v.String()
	if len(digits) > most {
		return fmt.Sprintf("%s…%s (%s digits)", digits[:kept], digits[len(digits)-kept:], Number(len(strings.TrimPrefix(digits, "-"))))
	}
	return digits
}

// State returns "x=1, y=2".
func State(s value.State) string {
	const most = 24
	names := s.Names()
	parts := make([]string, 0, most+1)
	for _, name := range names[:min(len(names), most)] {
		parts = append(parts, name+"="+Value(s[name]))
	}
	if len(names) > most {
		parts = append(parts, "… ("+Count(len(names), "variable")+")")
	}
	return strings.Join(parts, ", ")
}

// Outcomes says what a program can do, as in "can end with x=1, or block".
func Outcomes(o semantics.Outcomes) string {
	const most = 4
	var can, does []string
	for _, final := range o.Finals[:min(len(o.Finals), most)] {
		with := ""
		if len(final) > 0 {
			with = " with " + State(final)
		}
		can, does = append(can, "end"+with), append(does, "ends"+with)
	}
	if more := len(o.Finals) - most; more > 0 {
		can = append(can, "end in "+Count(more, "other way"))
	}
	if o.Blocks {
		can, does = append(can, "block"), append(does, "blocks")
	}
	if o.Diverges {
		can, does = append(can, "run forever"), append(does, "runs forever")
	}
	switch {
	case o.Cut != "" && len(can) == 0:
		return "was not followed to its end"
	case o.Cut != "":
		return "can " + strings.Join(can, ", or ") + ", and was not explored in full"
	case len(can) == 0:
		return "has ended"
	case len(can) == 1:
		return does[0]
	}
	return "can " + strings.Join(can, ", or ")
}

var limitFlags = map[semantics.Limit]string{
	semantics.LimitSteps:   "--max-steps",
	semantics.LimitStates:  "--max-states",
	semantics.LimitMemory:  "--max-memory",
	semantics.LimitIntBits: "--max-bits",
	semantics.LimitThreads: "--max-threads",
	semantics.LimitTime:    "--timeout",
}

// Limit says that some work was cut short, and which flag would let it go on.
func Limit(limit semantics.Limit) string {
	if limit == semantics.Interrupted {
		return "was interrupted"
	}
	return "reached the limit on " + string(limit) + "; raise " + limitFlags[limit]
}
