package lts

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

const (
	cadpSilent    = "i"
	visibleSuffix = " (visible)"
)

// labelsAsUTF8 takes all labels for Windows-1252 if any is not UTF-8. Distinct labels stay distinct.
func labelsAsUTF8(labels []string) []string {
	if !slices.ContainsFunc(labels, func(name string) bool { return !utf8.ValidString(name) }) {
		return labels
	}
	for label, name := range labels {
		var text []byte
		for _, b := range []byte(name) {
			text = utf8.AppendRune(text, fromWindows1252(b))
		}
		labels[label] = string(text)
	}
	return labels
}

// hide makes the named labels of a system just read its silent ones, and returns notes for the user.
func hide(system *System, silent []string, hasTau bool) (notes []string) {
	if len(silent) == 0 {
		if hasTau || !slices.Contains(system.Labels, cadpSilent) {
			return nil
		}
		silent, notes = []string{cadpSilent, tauName}, []string{"there is no tau, so i is taken as the silent label"}
	}
	unused := map[string]bool{}
	for _, name := range silent {
		unused[name] = name != tauName
	}
	_, tauIsSilent := unused[tauName]
	labels, renamed := []string{tauName}, make([]Label, len(system.Labels))
	for label, name := range system.Labels {
		if _, isSilent := unused[name]; isSilent || name == tauName && !hasTau {
			unused[name] = false
			continue
		}
		if !tauIsSilent && standsForTau(name) {
			notes = append(notes, fmt.Sprintf("%s is not a silent label, and is shown as %s", name, name+visibleSuffix))
			name += visibleSuffix
		}
		renamed[label], labels = Label(len(labels)), append(labels, name)
	}
	system.Labels = labels
	for i, e := range system.Edges {
		system.Edges[i].Label = renamed[e.Label]
	}
	for _, name := range silent {
		if unused[name] {
			notes = append(notes, fmt.Sprintf("no transition has the silent label %s", name))
		}
	}
	return notes
}

// standsForTau reports whether a label is tau or one of the names that tau may
// get. All of these are renamed together, so that none meets another, in this
// file or in one that is compared with it.
func standsForTau(name string) bool {
	rest, found := strings.CutPrefix(name, tauName)
	return found && strings.ReplaceAll(rest, visibleSuffix, "") == ""
}
