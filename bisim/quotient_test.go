package bisim_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"testing"

	"semeq/bisim"
	"semeq/bisim/internal/naive"
	"semeq/gen"
	"semeq/internal/family"
	"semeq/lts"
)

var withQuotients = []bisim.Relation{bisim.Strong, bisim.BranchingDiv, bisim.Branching, bisim.WeakDiv, bisim.Weak}

func mustClassify(t testing.TB, system *lts.System, relation bisim.Relation) []uint32 {
	t.Helper()
	class, err := bisim.Classes(t.Context(), system, relation)
	if err != nil {
		t.Fatal(err)
	}
	return class
}

func mustReduce(t testing.TB, system *lts.System, relation bisim.Relation) *lts.System {
	t.Helper()
	quotient, err := bisim.Reduce(t.Context(), system, relation)
	if err != nil {
		t.Fatal(err)
	}
	if err := quotient.Validate(); err != nil {
		t.Fatal(err)
	}
	return quotient
}

// nearRing returns a ring of mostly equal labels with a few short chords, which
// takes many rounds to refine. Half of them have a second, slightly changed copy.
func nearRing(states, n int) *lts.System {
	random := rand.New(rand.NewPCG(7, uint64(n)))
	states = 2 + random.IntN(states/2)
	labels := [][]string{{"a"}, {"a", "tau"}, {"a", "a", "tau", "tau", "tau", "b"}}[random.IntN(3)]
	var transitions []lts.Transition
	add := func(from, distance int) {
		transitions = append(transitions, lts.Transition{
			From: lts.State(from), Label: labels[random.IntN(len(labels))], To: lts.State((from + distance) % states),
		})
	}
	for from := range states {
		add(from, 1)
	}
	transitions[0].Label = "c"
	for range random.IntN(states) {
		add(random.IntN(states), random.IntN(4))
	}
	ring := lts.FromTransitions(0, transitions...)
	if random.IntN(2) == 0 {
		return ring
	}
	add(random.IntN(states), 2)
	return lts.Union(ring, lts.FromTransitions(0, transitions...))
}

// eachSample calls check on thousands of systems, of shapes that reach every algorithm.
func eachSample(t *testing.T, check func(*lts.System, bisim.Relation)) {
	for _, kind := range []struct {
		count int
		draw  func(n int) *lts.System
	}{
		{6000, func(n int) *lts.System { return gen.System(gen.SystemOptions{States: 10, Cuts: n%4 == 0}, 1, n) }},
		{1000, func(n int) *lts.System {
			return gen.System(gen.SystemOptions{States: 30, Labels: []string{"tau", "a"}}, 2, n)
		}},
		{1000, func(n int) *lts.System { return nearRing(40, n) }},
		{10, func(n int) *lts.System { return nearRing(300, n) }},
		{4 * len(family.All), func(n int) *lts.System { return family.All[n/4].System(15 + 30*(n%4)) }},
	} {
		if testing.Short() {
			kind.count /= 10
		}
		for n := range kind.count {
			system := kind.draw(n)
			for _, relation := range withQuotients {
				if check(system, relation); t.Failed() {
					t.Fatalf("under %s, on %+v", relation, system)
				}
			}
		}
	}
}

func TestClassesAgreeWithTheDefinitions(t *testing.T) {
	eachSample(t, func(system *lts.System, relation bisim.Relation) {
		class, next := mustClassify(t, system, relation), uint32(0)
		for p, related := range naive.Related(system, string(relation)) {
			for q, want := range related {
				if (class[p] == class[q]) != want {
					t.Errorf("states %d and %d: want related = %v", p, q, want)
					return
				}
			}
			if class[p] > next {
				t.Errorf("class %d comes before class %d", class[p], next)
			}
			next = max(next, class[p]+1)
		}
	})
}

// checkQuotient checks that a quotient is related to its system, and has no two related states.
func checkQuotient(t *testing.T, system, quotient *lts.System, relation bisim.Relation) {
	t.Helper()
	class := mustClassify(t, lts.Union(quotient, system), relation)
	if quotient.Initial != 0 || len(system.Cut) == 0 && class[0] != class[quotient.States()+int(system.Initial)] {
		t.Errorf("%s: the system is not related to its quotient", relation)
	}
	if last := quotient.States() - 1; int(class[last]) != last {
		t.Errorf("%s: the quotient has related states", relation)
	}
}

func TestQuotientHasOneStateForEachReachableClass(t *testing.T) {
	eachSample(t, func(system *lts.System, relation bisim.Relation) {
		system.Initial = lts.State(system.Transitions() % system.States() / 3)
		before := lts.Union(system, lts.FromTransitions(0))
		quotient, class := mustReduce(t, system, relation), mustClassify(t, system, relation)
		checkQuotient(t, system, quotient, relation)
		reached, classes, cuts := []lts.State{system.Initial}, map[uint32]bool{}, 0
		for i := 0; i < len(reached); i++ {
			if classes[class[reached[i]]] = true; slices.Contains(system.Cut, reached[i]) {
				cuts++
			}
			for _, e := range system.Out(reached[i]) {
				if !slices.Contains(reached, e.To) {
					reached = append(reached, e.To)
				}
			}
		}
		if quotient.States() != len(classes) || len(quotient.Cut) != cuts {
			t.Errorf("want %d states of which %d are cut, got %+v", len(classes), cuts, quotient)
		}
		if !reflect.DeepEqual(before, lts.Union(system, lts.FromTransitions(0))) {
			t.Error("the system was changed")
		}
	})
}

// Both start states can diverge, but only the first without giving up a.
func TestDivergenceMustStayInTheClass(t *testing.T) {
	system := lts.FromTransitions(0, []lts.Transition{
		{From: 0, Label: "tau", To: 0}, {From: 0, Label: "tau", To: 2}, {From: 0, Label: "a", To: 3},
		{From: 1, Label: "tau", To: 2}, {From: 1, Label: "a", To: 3},
		{From: 2, Label: "tau", To: 2},
	}...)
	for relation, want := range map[bisim.Relation]bool{bisim.Weak: true, bisim.WeakDiv: false, bisim.Branching: true, bisim.BranchingDiv: false} {
		if class := mustClassify(t, system, relation); (class[0] == class[1]) != want {
			t.Errorf("%s: want related = %v", relation, want)
		}
	}
}

// The sizes are those that mCRL2's ltsconvert gives, for strong, branching and weak bisimilarity.
func TestPublishedSystems(t *testing.T) {
	for name, sizes := range map[string][3]int{
		"vasy_0_1": {9, 9, 9}, "vasy_1_4": {28, 4, 4}, "cwi_1_2": {1132, 67, 67}, "vasy_8_24": {416, 170, 169},
		"vasy_25_25": {25217, 25217, 25217}, "1394-fin": {33994, 2134, 2134}, "onebit": {9216, 49, 49},
	} {
		t.Run(name, func(t *testing.T) {
			file, err := os.Open(filepath.Join("..", "..", "shared", "lts", "data", name+".aut.gz"))
			if err != nil || testing.Short() {
				t.Skip("this needs ../shared/lts/data, and is not short")
			}
			defer func() { _ = file.Close() }()
			system, _, err := lts.ReadAut(t.Context(), name, file, lts.AutOptions{})
			if err != nil {
				t.Fatal(err)
			}
			want := map[bisim.Relation]int{bisim.Strong: sizes[0], bisim.Branching: sizes[1], bisim.Weak: sizes[2]}
			if name != "1394-fin" && name != "onebit" {
				want[bisim.BranchingDiv], want[bisim.WeakDiv] = sizes[1], sizes[2]
			}
			for _, relation := range withQuotients {
				quotient := mustReduce(t, system, relation)
				if size, known := want[relation]; known && quotient.States() != size {
					t.Errorf("%s: got %d states, want %d", relation, quotient.States(), size)
				}
				checkQuotient(t, system, quotient, relation)
			}
		})
	}
}

func TestFamiliesAreRelatedToTheirQuotients(t *testing.T) {
	const n = 1 << 14
	// Strong, then branching and weak. Seven workers have 120 multisets of phases, and 8 counts of idle workers.
	sizes := map[string][2]int{"chain": {n, n}, "fibonacci": {17711, 17711}, "ladder": {n, n/2 + 1}, "tree": {n, n}, "workers": {120, 8}}
	for _, f := range family.All {
		system := f.System(n)
		for i, relation := range withQuotients {
			quotient := mustReduce(t, system, relation)
			if want, known := sizes[f.Name]; known && quotient.States() != want[min(i, 1)] {
				t.Errorf("%s, %s: got %d states, want %d", f.Name, relation, quotient.States(), want[min(i, 1)])
			}
			checkQuotient(t, system, quotient, relation)
		}
	}
}

func TestQuotientsRefuseBadArguments(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	good := lts.FromTransitions(0)
	if _, err := bisim.Reduce(cancelled, good, bisim.Weak); !errors.Is(err, context.Canceled) {
		t.Errorf("with a cancelled context: %v", err)
	}
	if _, err := bisim.Reduce(t.Context(), good, bisim.Trace); err == nil {
		t.Error("trace equivalence has a quotient")
	}
	if _, err := bisim.Classes(t.Context(), &lts.System{}, bisim.Weak); err == nil {
		t.Error("a system without states has classes")
	}
}

func BenchmarkClassesOfTinySystems(b *testing.B) {
	systems := make([]*lts.System, 256)
	for n := range systems {
		systems[n] = gen.System(gen.SystemOptions{States: 50}, 1, n)
	}
	for _, relation := range withQuotients {
		b.Run(string(relation), func(b *testing.B) {
			b.ReportAllocs()
			for n := 0; b.Loop(); n++ {
				mustClassify(b, systems[n%len(systems)], relation)
			}
		})
	}
}

func BenchmarkReduce(b *testing.B) {
	for _, f := range family.All {
		b.Run(f.Name, func(b *testing.B) {
			system := f.System(1_000_000)
			for _, relation := range []bisim.Relation{bisim.Strong, bisim.Branching, bisim.Weak} {
				b.Run(string(relation), func(b *testing.B) {
					for b.Loop() {
						mustReduce(b, system, relation)
					}
				})
			}
		})
	}
}
