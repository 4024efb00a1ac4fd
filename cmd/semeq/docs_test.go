package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

const root = "../.."

var (
	consoleBlock = regexp.MustCompile("(?s)```console\n(.*?)```")
	commandStart = regexp.MustCompile(`(?m)^\$ `)
	shellWord    = regexp.MustCompile(`(?:'[^']*'|"[^"]*"|[^\s'"])+`)
	quotedPart   = regexp.MustCompile(`'([^']*)'|"([^"]*)"`)
	localLink    = regexp.MustCompile(`\]\(([^):#]+)[#)]`)
)

func pages(t *testing.T) map[string]string {
	t.Helper()
	paths, _ := filepath.Glob(filepath.Join(root, "docs", "*.md"))
	texts := map[string]string{}
	for _, path := range append(paths, filepath.Join(root, "README.md")) {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		texts[path] = string(text)
	}
	return texts
}

// argumentsOf splits a command line as a shell would, and drops the command's own name.
func argumentsOf(t *testing.T, line string) (args []string) {
	t.Helper()
	rest, ok := strings.CutPrefix(strings.Replace(line, "go run ./cmd/semeq ", "semeq ", 1), "semeq ")
	if !ok {
		t.Fatalf("%q is no semeq command", line)
	}
	for _, word := range shellWord.FindAllString(rest, -1) {
		args = append(args, quotedPart.ReplaceAllString(word, "$1$2"))
	}
	return args
}

// Each command in a console block prints the lines after it, where ... stands for any lines.
func TestExamplesInTheDocs(t *testing.T) {
	_, noSolver := exec.LookPath("z3")
	for path, text := range pages(t) {
		for _, block := range consoleBlock.FindAllStringSubmatch(text, -1) {
			for _, example := range commandStart.Split(block[1], -1)[1:] {
				line, want, _ := strings.Cut(example, "\n")
				t.Run(filepath.Base(path), func(t *testing.T) {
					cmd := exec.Command("semeq", argumentsOf(t, line)...)
					cmd.Dir = root
					got, _ := cmd.CombinedOutput()
					pattern := strings.ReplaceAll("\n"+regexp.QuoteMeta(strings.TrimSpace(want))+"\n", "\n\\.\\.\\.\n", "\n(?:.*\n)*")
					switch {
					case regexp.MustCompile("^" + pattern + "$").MatchString("\n" + string(bytes.TrimSpace(got)) + "\n"):
					case noSolver != nil && os.Getenv("CI") != "true" && bytes.Contains(got, []byte("No solver")):
						t.Skip("the example needs Z3")
					default:
						t.Errorf("$ %s\n%s\nbut the page shows\n%s", line, got, want)
					}
				})
			}
		}
	}
}

func TestLinksInTheDocs(t *testing.T) {
	all := pages(t)
	for path, text := range all {
		for _, link := range localLink.FindAllStringSubmatch(regexp.MustCompile("(?s)```.*?```|`[^`]*`").ReplaceAllString(text, ""), -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(path), link[1])); err != nil {
				t.Errorf("%s: %v", path, err)
			}
		}
		if name := filepath.Base(path); name != "README.md" && !strings.Contains(all[filepath.Join(root, "README.md")], "(docs/"+name+")") {
			t.Errorf("the README does not list %s", name)
		}
	}
}

// The examples run beside a copy of examples/ and suites/, in order. A file that they lack is the reader's own.
func TestExamplesInTheHelp(t *testing.T) {
	folder := t.TempDir()
	for _, name := range []string{"examples", "suites"} {
		if err := os.CopyFS(filepath.Join(folder, name), os.DirFS(filepath.Join(root, name))); err != nil {
			t.Fatal(err)
		}
	}
	top := (&app{}).root()
	for _, command := range append(top.Commands(), top) {
		if command.Example == "" {
			t.Errorf("%s has no example", command.Name())
		}
		for line := range strings.Lines(command.Example) {
			if testing.Short() && strings.Contains(line, "suites/") {
				continue
			}
			cmd := exec.Command("sh", "-c", line)
			cmd.Dir = folder
			out, _ := cmd.CombinedOutput()
			readersOwn := bytes.Contains(out, []byte("cannot read")) && !bytes.Contains(out, []byte("examples/")) && !bytes.Contains(out, []byte("suites/"))
			if cmd.ProcessState.ExitCode() == exitBadInput && !readersOwn {
				t.Errorf("%s%s", line, out)
			}
		}
	}
}
