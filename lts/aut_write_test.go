package lts_test

import (
	"errors"
	"regexp"
	"slices"
	"strings"
	"testing"

	"semeq/lts"
)

func written(t *testing.T, system *lts.System) string {
	t.Helper()
	var text strings.Builder
	if err := lts.WriteAut(t.Context(), &text, system); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func checkRoundTrip(t *testing.T, system *lts.System) {
	t.Helper()
	again, _ := read(t, written(t, system), "tau")
	if !slices.Equal(transitionsOf(again), transitionsOf(system)) || again.Initial != system.Initial || again.States() != system.States() {
		t.Fatalf("wrote %+v, read %+v", system, again)
	}
}

func TestWriteAsMCRL2Does(t *testing.T) {
	system := lts.FromTransitions(2, []lts.Transition{{2, "tau", 10}, {0, "a(1, 2)", 2}, {2, `say"hi"`, 0}}...)
	if got, want := written(t, system), "des (2,3,11)\n(0,\"a(1, 2)\",2)\n(2,\"tau\",10)\n(2,say\"hi\",0)\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestRoundTrip(t *testing.T) {
	checkRoundTrip(t, lts.FromTransitions(0))
	_, transitions := large("\n")
	checkRoundTrip(t, lts.FromTransitions(7, transitions...))
	for _, label := range []string{
		"", " ", "i", `"`, `""`, `"a"`, `a"`, `a" `, `a",1)`, "“a”", `a"”`, "\ufeff\"", "a\"\x1a", "\t,", "\ufffd", strings.Repeat("long", 1<<17),
	} {
		checkRoundTrip(t, lts.FromTransitions(0, lts.Transition{From: 0, Label: label, To: 1}, lts.Transition{From: 1, Label: "b", To: 1}))
	}
}

func TestWriteRefusesWhatTheFormatCannotHold(t *testing.T) {
	cut := lts.FromTransitions(0)
	cut.Cut = []lts.State{0}
	refused := []*lts.System{cut, {}}
	for _, label := range []string{"a\nb", "a\r", "\x00", "\xff"} {
		refused = append(refused, lts.FromTransitions(0, lts.Transition{Label: label}))
	}
	for _, system := range refused {
		var text strings.Builder
		if err := lts.WriteAut(t.Context(), &text, system); err == nil || text.Len() > 0 {
			t.Errorf("%+v: wrote %q, with error %v", system, text.String(), err)
		}
	}
}

var errFull = errors.New("the disk is full")

// disk takes so many bytes.
type disk int

func (d *disk) Write(p []byte) (int, error) {
	if *d -= disk(len(p)); *d < 0 {
		return 0, errFull
	}
	return len(p), nil
}

func TestWriteReportsAFullDisk(t *testing.T) {
	_, transitions := large("\n")
	system := lts.FromTransitions(0, transitions...)
	for _, room := range []disk{0, 100, disk(len(written(t, system)) - 1)} {
		if err := lts.WriteAut(t.Context(), &room, system); !errors.Is(err, errFull) {
			t.Errorf("got %v", err)
		}
	}
}

// FuzzReadAut checks that a file gives either an error with a place, or a valid system that can be written and read again.
func FuzzReadAut(f *testing.F) {
	for _, text := range variations {
		f.Add(text)
	}
	for text := range faults {
		f.Add(text)
	}
	placed := regexp.MustCompile(`^f\.aut:[1-9]\d*:[1-9]\d*: [^\x00-\x1f]+$`)
	f.Fuzz(func(t *testing.T, text string) {
		system, _, err := lts.ReadAut(t.Context(), "f.aut", strings.NewReader(text), lts.AutOptions{})
		if err != nil {
			if !placed.MatchString(err.Error()) {
				t.Fatalf("the error %q has no place, or is not printable", err)
			}
			return
		}
		checkRoundTrip(t, system)
	})
}
