package textfile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestDecode(t *testing.T) {
	for name, data := range map[string]string{
		"UTF-8":                   "é – 1\n2",
		"with a mark":             "\ufeffé – 1\n2",
		"CRLF":                    "é – 1\r\n2",
		"CR":                      "é – 1\r2",
		"ending in Ctrl-Z":        "é – 1\n2\x1a",
		"Windows-1252":            "\xe9 \x96 1\r\n2",
		"UTF-16LE":                "\xff\xfe\xe9\x00 \x00\x13\x20 \x001\x00\n\x002\x00",
		"UTF-16BE":                "\xfe\xff\x00\xe9\x00 \x20\x13\x00 \x001\x00\n\x002",
		"UTF-16LE without a mark": "\xe9\x00 \x00\x13\x20 \x001\x00\n\x002\x00",
		"UTF-16BE without a mark": "\x00\xe9\x00 \x20\x13\x00 \x001\x00\n\x002",
	} {
		if got, err := Decode([]byte(data)); err != nil || got != "é – 1\n2" {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
	if got, err := Decode([]byte("\x7fELF\x02\x01\x01\x00\x00\x00\x00")); !errors.Is(err, ErrBinary) {
		t.Errorf("a binary file read as %q, %v", got, err)
	}
}

func TestPrintable(t *testing.T) {
	for text, want := range map[string]string{
		"é 数 ≤":              "é 数 ≤",
		"\x1b[2J\r\n\t":      `\x1b[2J\x0d\n\t`,
		"a\u202eb\u009b\xff": `a\u202eb\u009b\xff`,
	} {
		if got := Printable(text); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
	if got := PrintableLines("a\n\tb\a"); got != "a\n    b\\x07" {
		t.Errorf("got %q", got)
	}
}

func TestRead(t *testing.T) {
	if data, err := ReadAtMost("f", strings.NewReader("1234"), 4); err != nil || string(data) != "1234" {
		t.Errorf("at the limit: %q, %v", data, err)
	}
	if _, err := ReadAtMost("f", strings.NewReader("12345"), 4); err == nil || !strings.Contains(err.Error(), "larger than the limit") {
		t.Errorf("past the limit: %v", err)
	}
	missing := filepath.Join(t.TempDir(), "no such file")
	_, cause := os.Open(missing)
	if err := Fault("read", missing, cause); !errors.Is(err, os.ErrNotExist) || strings.Count(err.Error(), missing) != 1 {
		t.Errorf("got %v", err)
	}
}

func writing(text string, then error) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return errors.Join(err, then)
	}
}

func TestWriteIsWholeOrNothing(t *testing.T) {
	dir, full := t.TempDir(), errors.New("the disk is full")
	path := filepath.Join(dir, "a file")
	for _, c := range []struct {
		text, want string
		fault      error
		files      int
	}{{"half", "", full, 0}, {"old", "old", nil, 1}, {"half", "old", full, 1}, {"new", "new", nil, 1}} {
		err := Write(path, writing(c.text, c.fault))
		data, _ := os.ReadFile(path)
		if files, _ := os.ReadDir(dir); !errors.Is(err, c.fault) || string(data) != c.want || len(files) != c.files {
			t.Errorf("%+v: got %q among %d files, %v", c, data, len(files), err)
		}
	}
}

func TestWriteKeepsLinksAndPermissions(t *testing.T) {
	target, link := filepath.Join(t.TempDir(), "target"), filepath.Join(t.TempDir(), "link")
	if err := errors.Join(os.WriteFile(target, nil, 0o600), os.Symlink(target, link)); err != nil {
		t.Skip("no symbolic links here:", err)
	}
	before, _ := os.Stat(target)
	err := Write(link, writing("new", nil))
	data, _ := os.ReadFile(target)
	if after, _ := os.Stat(target); err != nil || string(data) != "new" || after.Mode() != before.Mode() {
		t.Errorf("got %q with mode %v, %v", data, after.Mode(), err)
	}
}
