package textfile

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// ReadAtMost reads all of r, and refuses more than limit bytes without reading them.
func ReadAtMost(name string, r io.Reader, limit int) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, int64(limit)+1))
	switch {
	case err != nil:
		return nil, Fault("read", name, err)
	case len(data) > limit:
		return nil, fmt.Errorf("%s: the file is larger than the limit of %d MiB", Printable(name), limit>>20)
	}
	return data, nil
}

// Fault words an error of the file system as "cannot read NAME: cause".
func Fault(verb, name string, err error) error {
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	} else if cause, ok := errors.AsType[*os.LinkError](err); ok {
		err = cause.Err
	}
	return fmt.Errorf("cannot %s %s: %w", verb, Printable(name), err)
}

// Write gives path the content that fill writes, or on any error leaves it as it was.
// A device or a pipe cannot be replaced, so it is written directly.
func Write(path string, fill func(io.Writer) error) error {
	target := path
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		target = resolved
	}
	old, err := os.Stat(path)
	if err == nil && !old.Mode().IsRegular() {
		err = fillFile(path, os.O_WRONLY, fill)
	} else {
		err = replace(target, old, fill)
	}
	if err != nil {
		return Fault("write", path, err)
	}
	return nil
}

func replace(path string, old fs.FileInfo, fill func(io.Writer) error) error {
	draft := filepath.Join(filepath.Dir(path), fmt.Sprintf(".semeq-%016x.tmp", rand.Uint64()))
	err := fillFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, fill)
	if err == nil && old != nil {
		err = os.Chmod(draft, old.Mode().Perm())
	}
	if err == nil {
		err = os.Rename(draft, path)
	}
	if err != nil {
		_ = os.Remove(draft) // it may never have been made
	}
	return err
}

func fillFile(path string, flags int, fill func(io.Writer) error) error {
	file, err := os.OpenFile(path, flags, 0o666)
	if err != nil {
		return err
	}
	return cmp.Or(fill(file), file.Close())
}
