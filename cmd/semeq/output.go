package main

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"semeq/internal/textfile"
	"semeq/reports"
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

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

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

// terminal describes where output for path ends up.
func (a *app) terminal(path string) reports.Terminal {
	if !isStdout(path) {
		return reports.Terminal{}
	}
	width := terminalWidth(a.stdout)
	return reports.Terminal{Width: width, Colour: width > 0 && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"}
}

// reportOutput says where a report goes, and in which format.
type reportOutput struct {
	path, format string
	formats      []string // the default first
}

var formatsByExtension = map[string]string{"json": "json", "xml": "junit", "csv": "csv", "md": "markdown", "markdown": "markdown", "html": "html", "htm": "html"}

func addReportOutput(cmd *cobra.Command, formats ...string) *reportOutput {
	o := &reportOutput{formats: formats}
	cmd.Flags().StringVarP(&o.path, "output", "o", "", "write to `FILE`, whose extension picks the format")
	addChoiceFlag(cmd, &o.format, "format", "the `FORMAT`", formats...)
	return o
}

// settle picks the format, and checks the file before any work is done.
func (o *reportOutput) settle() error {
	if err := checkOutput(o.path, o.format); err != nil {
		return err
	}
	if o.format == "" {
		if o.format = cmp.Or(formatsByExtension[extension(o.path)], o.formats[0]); !slices.Contains(o.formats, o.format) {
			return fmt.Errorf("this command cannot write %s; its formats are %s", o.format, strings.Join(o.formats, ", "))
		}
	}
	return nil
}

// foreignKinds are the extensions of files that nothing could open, if text were written into them.
var foreignKinds = []string{"png", "jpg", "jpeg", "pdf", "xls", "xlsx", "doc", "docx"}

// checkOutput refuses a path that cannot take the output. The format is "" if none was asked for.
func checkOutput(path, format string) error {
	_, err := os.Stat(filepath.Dir(path))
	switch {
	case isStdout(path):
		return nil
	case isFolder(path):
		err = errors.New("it is a folder")
	case format == "" && slices.Contains(foreignKinds, extension(path)):
		err = fmt.Errorf("semeq has no format for .%s files; see --format", extension(path))
	case err == nil:
		return nil
	}
	return textfile.Fault("write", path, err)
}
