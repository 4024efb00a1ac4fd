package explore

import (
	"semeq/lang/value"
	"semeq/lts"
)

func watchLabel(name string, v value.Int) string { return name + "=" + v.String() }

// labels numbers the labels of one system.
type labels struct {
	names   []string
	numbers map[string]lts.Label
	bytes   int64
}

func newLabels() labels { return labels{names: []string{"tau"}, numbers: map[string]lts.Label{}} }

func (l *labels) of(name string) lts.Label {
	label, known := l.numbers[name]
	if !known {
		label = lts.Label(len(l.names))
		l.numbers[name], l.names = label, append(l.names, name)
		l.bytes += int64(96 + len(name))
	}
	return label
}

// printingCost is the time it takes to write a number in decimal, in steps.
func printingCost(v value.Int) int64 {
	words := int64(v.BitLen() / 64)
	return 4 + words*min(words, 256)/2
}
