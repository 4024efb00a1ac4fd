// Plant shows that the tests can fail. It plants each of some plausible bugs in
// turn, in an overlay that leaves the files as they are, and runs the tests that
// should notice. Run it from the root of the module; arguments pick bugs by a word of their names.
package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

func main() {
	survivors := 0
	for _, b := range bugs {
		if len(os.Args) > 1 && !slices.ContainsFunc(os.Args[1:], func(word string) bool { return strings.Contains(b.name, word) }) {
			continue
		}
		catcher, err := b.catcher()
		switch {
		case err != nil:
			fmt.Fprintf(os.Stderr, "%s: %v\n", b.name, err)
			os.Exit(2)
		case catcher == "":
			survivors++
			fmt.Printf("SURVIVED  %s\n", b.name)
		default:
			fmt.Printf("caught    %s, by %s\n", b.name, catcher)
		}
	}
	os.Exit(min(survivors, 1))
}

// planted returns the text of the bug's file with the bug in it.
func (b bug) planted(root string) (string, error) {
	text, err := os.ReadFile(filepath.Join(root, b.file))
	if err != nil {
		return "", err
	}
	if count := strings.Count(string(text), b.right); count != 1 {
		return "", fmt.Errorf("%s has %q %d times, not once", b.file, b.right, count)
	}
	return strings.Replace(string(text), b.right, b.wrong, 1), nil
}

var failure = regexp.MustCompile(`--- FAIL: (\S+)|(panic): `)

// catcher returns the first test that fails with the bug planted, or "".
func (b bug) catcher() (string, error) {
	text, err := b.planted(".")
	if err != nil {
		return "", err
	}
	folder, err := os.MkdirTemp("", "plant")
	if err != nil {
		return "", err
	}
	defer func() { _ = os.RemoveAll(folder) }()
	changed, overlay := filepath.Join(folder, "changed.go"), filepath.Join(folder, "overlay.json")
	mapping, err := json.Marshal(map[string]map[string]string{"Replace": {b.file: changed}})
	if err = errors.Join(err, os.WriteFile(changed, []byte(text), 0o600), os.WriteFile(overlay, mapping, 0o600)); err != nil {
		return "", err
	}
	out, err := exec.Command("go", "test", "-overlay", overlay, "-vet=off", "-short", "-failfast", "-timeout", "3m", b.tests).CombinedOutput()
	if found := failure.FindSubmatch(out); found != nil {
		return string(found[1]) + string(found[2]), nil
	}
	if err != nil {
		return "", fmt.Errorf("the tests did not run: %s", out)
	}
	return "", nil
}
