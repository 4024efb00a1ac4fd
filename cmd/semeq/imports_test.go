package main

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// layers are the parts of the module, from the top. A package may import only its own part and later ones.
var layers = []string{
	"cmd", "internal/cmd", "reports", "equiv", "internal/source", "internal/family", "gen", "bisim", "lts",
	"internal/flow", "lang", "internal",
}

func layerOf(path string) int {
	return slices.IndexFunc(layers, func(layer string) bool { return strings.HasPrefix(path+"/", "semeq/"+layer+"/") })
}

func TestImportsPointDown(t *testing.T) {
	list, err := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "semeq/...").Output()
	if err != nil || !strings.Contains(string(list), "semeq/bisim ") {
		t.Fatalf("go list gave %s, %v", list, err)
	}
	for line := range strings.Lines(string(list)) {
		paths := strings.Fields(line)
		from := layerOf(paths[0])
		for _, path := range paths[1:] {
			if !strings.HasPrefix(path, "semeq/") {
				continue
			}
			// The helpers that the language is built on use its plain types in turn.
			helper := layers[max(from, 0)] == "internal" && slices.Contains([]string{"semeq/lang/value", "semeq/lang/semantics", "semeq/lang/syntax"}, path)
			if from < 0 || layerOf(path) < from && !helper {
				t.Errorf("%s imports %s, which lies above it", paths[0], path)
			}
			if layers[max(from, 0)] == "bisim" && layers[layerOf(path)] == "lang" && path != "semeq/lang/semantics" {
				t.Errorf("%s imports %s, but knows nothing of programs", paths[0], path)
			}
		}
	}
}
