package lts

import (
	"bytes"
	"math"
	"math/rand/v2"
	"strconv"
	"testing"
)

func checkPlain(t *testing.T, line []byte) (plain bool) {
	from, label, to, plain := parsePlain(line)
	if !plain || bytes.ContainsAny(line, "\x00\r\n") {
		return false
	}
	if want, fault := parseTransition(line, math.MaxUint32); fault != nil || from != want.from || to != want.to || !bytes.Equal(label, want.label) {
		t.Fatalf("%q: the fast reader gives (%d, %q, %d), and the full one %+v, %+v", line, from, label, to, want, fault)
	}
	return true
}

func TestBothReadersOfALineAgree(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	pieces := []string{"", "(", ")", ",", " ", "\t", `"`, "“", "a", "à", "\xa0", "\u00a0", "0", "7", "12345678", "/", ":", "\x1a"}
	plain := 0
	for range 100_000 {
		var line []byte
		for _, usual := range []string{"(", "", "12", ",", "", `"`, "a", `"`, ",", "", "3", ")"} {
			if random.IntN(5) == 0 {
				usual = pieces[random.IntN(len(pieces))]
			}
			line = append(line, usual...)
		}
		if checkPlain(t, line) {
			plain++
		}
	}
	if plain < 10_000 {
		t.Errorf("only %d lines were plain", plain)
	}
}

func FuzzBothReadersOfALineAgree(f *testing.F) {
	f.Add([]byte(`(12,"a, b",345)`))
	f.Add([]byte(`(0, i, 1)`))
	f.Fuzz(func(t *testing.T, line []byte) { checkPlain(t, line) })
}

func TestAppendNumber(t *testing.T) {
	check := func(n uint32) {
		if got := string(appendNumber([]byte("x"), n)); got != "x"+strconv.Itoa(int(n)) {
			t.Fatalf("%d: got %s", n, got)
		}
	}
	for n := range uint32(10_001) {
		for _, scale := range []uint32{1, 10_000, 10_001, 100_000, 429_496} {
			check(n * scale)
			check(n*scale - 1)
		}
	}
}

// Among so many labels, dozens of pairs share the 32 bits of hash that the table keeps.
func TestEqualHashesDoNotMergeLabels(t *testing.T) {
	var table labelTable
	for want := range 1 << 19 {
		if got := table.add([]byte(strconv.Itoa(want))); int(got) != want {
			t.Fatalf("label %d got the number %d", want, got)
		}
	}
}
