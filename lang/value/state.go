package value

import (
	"maps"
	"slices"
	"strings"
)

// State gives values to variables. A variable that is left out is 0.
type State map[string]Int

// Names returns the variables that s lists, sorted.
func (s State) Names() []string { return slices.Sorted(maps.Keys(s)) }

// On returns the state that lists exactly the given variables, with their values in s.
func (s State) On(names []string) State {
	part := make(State, len(names))
	for _, name := range names {
		part[name] = s[name]
	}
	return part
}

// Key returns a text that two states share exactly when they agree on the given variables.
func (s State) Key(names []string) string {
	var key []byte
	for _, name := range names {
		key = s[name].AppendKey(key)
	}
	return string(key)
}

// String returns the state as "x=1,y=-2", sorted by name.
func (s State) String() string {
	var text strings.Builder
	for i, name := range s.Names() {
		if i > 0 {
			text.WriteByte(',')
		}
		text.WriteString(name + "=" + s[name].String())
	}
	return text.String()
}

// Compare orders states by their values, taking the variables by name.
func (s State) Compare(t State) int {
	names := append(s.Names(), t.Names()...)
	slices.Sort(names)
	for _, name := range names {
		if order := s[name].Cmp(t[name]); order != 0 {
			return order
		}
	}
	return 0
}
