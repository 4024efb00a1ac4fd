package lts

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"context"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"semeq/internal/textfile"
)

// AutOptions say how to read an .aut file.
type AutOptions struct {
	// Silent names the silent labels. If it is empty, that is tau, or i in a file without tau.
	Silent []string
}

var (
	gzipMagic = []byte{0x1f, 0x8b}
	header    = regexp.MustCompile(`^\s*des\s*\(\s*(\d+)\s*,\s*(\d+)\s*,\s*(\d+)\s*\)\s*$`)
	step      = regexp.MustCompile(`^\s*\(\s*(\d+)\s*,\s*(.*?)\s*,\s*(\d+)\s*\)\s*$`)
	opening   = regexp.MustCompile(`^\s*des\s*\(`)
)

// LooksLikeAut reports whether a file that starts with head is meant as an .aut file.
func LooksLikeAut(head []byte) bool {
	text, _ := textfile.Decode(head)
	return bytes.HasPrefix(head, gzipMagic) || opening.MatchString(text)
}

// ReadAut reads a system in the .aut format, gzipped or not. Messages call the
// input name. The notes tell the user of choices that were made on the way.
func ReadAut(ctx context.Context, name string, r io.Reader, options AutOptions) (system *System, notes []string, err error) {
	buffered := bufio.NewReader(r)
	r = buffered
	if head, _ := buffered.Peek(2); bytes.Equal(head, gzipMagic) {
		if r, err = gzip.NewReader(buffered); err != nil {
			return nil, nil, textfile.Fault("read", name, err)
		}
	}
	data, err := textfile.ReadAtMost(name, r, 1<<29)
	if err != nil {
		return nil, nil, err
	}
	text, err := textfile.Decode(data)
	if err != nil {
		return nil, nil, textfile.Fault("read", name, err)
	}
	lines := strings.Split(strings.TrimSpace(text), "\n")
	head := header.FindStringSubmatch(lines[0])
	if head == nil {
		return nil, nil, fmt.Errorf("%s:1:1: expected des (initial, transitions, states)", name)
	}
	number := func(digits string) State {
		n, _ := strconv.ParseUint(digits, 10, 32)
		return State(n)
	}
	var transitions []Transition
	for i, line := range lines[1:] {
		m := step.FindStringSubmatch(line)
		if m == nil || max(number(m[1]), number(m[3])) >= number(head[3]) {
			return nil, nil, fmt.Errorf("%s:%d:1: expected (from, label, to), with states in range", name, i+2)
		}
		transitions = append(transitions, Transition{number(m[1]), strings.TrimSuffix(strings.TrimPrefix(m[2], `"`), `"`), number(m[3])})
	}
	if len(transitions) != int(number(head[2])) {
		return nil, nil, fmt.Errorf("%s:1:1: the header's count of transitions is wrong", name)
	}
	has := func(label string) bool {
		return slices.ContainsFunc(transitions, func(t Transition) bool { return t.Label == label })
	}
	silent := options.Silent
	if len(silent) == 0 && !has(tauName) && has("i") {
		silent, notes = []string{"i"}, []string{name + " has no tau, so i is taken as the silent label"}
	}
	for i, t := range transitions {
		if slices.Contains(silent, t.Label) {
			transitions[i].Label = tauName
		} else if len(silent) > 0 && t.Label == tauName {
			transitions[i].Label = "tau (visible)"
		}
	}
	return FromTransitions(number(head[1]), transitions...), notes, ctx.Err()
}
