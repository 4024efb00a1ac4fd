package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"semeq/internal/words"
)

// countersModel returns threads that each add a counter to a shared sum, as a
// program and in Promela. The two have the same steps and the same states.
func countersModel(counters int) (program, promela string) {
	threads := make([]string, counters)
	promela = "byte sum;\n"
	for i := range threads {
		c := "c" + strconv.Itoa(i)
		body := c + " := (" + c + " + 1) % 8; sum := (sum + " + c + ") % 11"
		threads[i] = "(while true do (" + body + "))"
		promela += fmt.Sprintf("byte %s;\nactive proctype Thread%d() { do :: true -> %s od }\n", c, i, strings.ReplaceAll(body, ":=", "="))
	}
	return strings.Join(threads, " || "), promela
}

// numberIn returns the number that a pattern's group finds in a tool's output.
func numberIn(output, pattern string) (int, error) {
	match := regexp.MustCompile(pattern).FindStringSubmatch(output)
	if match == nil {
		return 0, fmt.Errorf("found no %q in:\n%s", pattern, output)
	}
	return strconv.Atoi(match[1])
}

func (b *bench) explore() error {
	program, promela := countersModel(b.counters)
	own, err := b.measure(b.limit(), b.semeq, "lts", "-e", program, "--count", "--max-states", "10000000")
	if err != nil {
		return err
	}
	states, err := numberIn(own.output, `states: (\d+)`)
	if err != nil {
		return err
	}
	head, row := []string{"program", "states", "semeq"}, []string{words.Count(b.counters, "counter"), words.Number(states), own.String()}
	if version, absent := b.output("", "spin", "-V"); absent == nil {
		spin, err := b.spin(promela, states)
		if err != nil {
			return err
		}
		speedUp, memory := own.speedUp(spin), own.memoryShare(spin)
		head, row = append(head, "SPIN", "speed-up", "memory share"), append(row, spin.String(), times(speedUp), share(memory))
		b.versions = append(b.versions, firstLine(version))
		b.report.addTarget("exploration: 3× as fast as SPIN's verifier", times(speedUp), speedUp >= 3)
		b.report.addTarget("exploration: less memory than SPIN's verifier", share(memory), memory < 1)
	}
	b.report.tables = append(b.report.tables, table{"Exploration", head, [][]string{row}})
	return nil
}

// spin compiles a verifier that keeps every state, measures it, and checks how many it finds.
func (b *bench) spin(promela string, states int) (cost, error) {
	if err := os.WriteFile(filepath.Join(b.dir, "counters.pml"), []byte(promela), 0o600); err != nil {
		return cost{}, err
	}
	for _, command := range []string{"spin -o1 -o2 -o3 -a counters.pml", "gcc -O2 -DNOREDUCE -DSAFETY -DBFS -o pan pan.c"} {
		if _, err := b.output(b.dir, strings.Fields(command)...); err != nil {
			return cost{}, err
		}
	}
	pan, err := b.measure(b.limit(), filepath.Join(b.dir, "pan"), "-w24")
	if err != nil {
		return cost{}, err
	}
	found, err := numberIn(pan.output, `(\d+) states, stored`)
	if err == nil && found != states {
		err = fmt.Errorf("semeq finds %d states, and SPIN %d", states, found)
	}
	return pan, err
}

// loop checks a counting loop against its result. Any verdict but equivalent makes semeq exit with an error.
func (b *bench) loop() error {
	steps := 2*b.rounds + 1 // a test and an assignment in each round, and the last test
	own, err := b.measure(b.limit(), b.semeq, "check", "-e", "while i < n do i := i + 1", "-e", "i := n",
		"--state", "n="+strconv.Itoa(b.rounds), "--max-steps", strconv.Itoa(2*steps+1000), "--timeout", b.limit().String())
	if err != nil {
		return err
	}
	rate := float64(steps) / own.time.Seconds() / 1e6
	millions := fmt.Sprintf("%.0f million", rate)
	b.report.tables = append(b.report.tables, table{
		"A deterministic loop", []string{"steps", "semeq", "steps a second"}, [][]string{{words.Number(steps), own.String(), millions}},
	})
	b.report.addTarget("a deterministic loop: 50 million steps a second", millions, rate >= 50)
	return nil
}
