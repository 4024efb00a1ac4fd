package lts

const tauName = "tau"

// labelTable numbers labels in the order in which they come.
type labelTable struct {
	names  []string
	number map[string]Label
}

func newLabelTable() *labelTable {
	return &labelTable{names: []string{tauName}, number: map[string]Label{tauName: Tau}}
}

func (t *labelTable) add(name string) Label {
	label, known := t.number[name]
	if !known {
		label = Label(len(t.names))
		t.names, t.number[name] = append(t.names, name), label
	}
	return label
}
