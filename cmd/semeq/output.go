package main

import (
	"bufio"
	"cmp"
	"io"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/term"

	"semeq/internal/textfile"
)

// write sends what fill writes to a file, whole or not at all, or to standard output if path is "" or "-".
func (a *app) write(path string, fill func(io.Writer) error) error {
	buffered := func(w io.Writer) error {
		out := bufio.NewWriterSize(w, 64<<10)
		return cmp.Or(fill(out), out.Flush())
	}
	if !isStdout(path) {
		return textfile.Write(path, buffered)
	}
	if err := buffered(a.stdout); err != nil {
		return textfile.Fault("write", "to standard output", err)
	}
	return nil
}

func isStdout(path string) bool { return path == "" || path == "-" }

func extension(path string) string {
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
}

// terminalWidth returns the number of columns of w, or 0 if it is no terminal.
func terminalWidth(w io.Writer) int {
	file, ok := w.(*os.File)
	if !ok || !term.IsTerminal(int(file.Fd())) {
		return 0
	}
	width, _, _ := term.GetSize(int(file.Fd()))
	return cmp.Or(max(width, 0), 80)
}
