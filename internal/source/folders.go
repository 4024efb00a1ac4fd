package source

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// otherKinds are the extensions of files that lie beside answers, and are none.
var otherKinds = strings.Fields(".md .html .htm .json .csv .xml .yaml .yml .pdf .png .jpg .svg .dot .zip .doc .docx .xlsx .smt2 .log")

// Expand replaces each folder among paths by the files below it, in sorted
// order. It leaves out hidden files, and names the files of other kinds in skipped.
// A path that cannot be read is kept, so that reading it says why.
func Expand(paths []string) (files, skipped []string, err error) {
	for _, root := range paths {
		if info, err := os.Stat(root); err != nil || !info.IsDir() {
			files = append(files, root)
			continue
		}
		before := len(files)
		// The separator has a link to a folder followed. The visitor returns no error of its own.
		_ = filepath.WalkDir(root+string(filepath.Separator), func(path string, entry fs.DirEntry, fault error) error {
			hidden := filepath.Clean(path) != filepath.Clean(root) && entry != nil && strings.HasPrefix(entry.Name(), ".")
			switch {
			case hidden && entry.IsDir():
				return fs.SkipDir
			case hidden, fault == nil && entry.IsDir():
			case slices.Contains(otherKinds, strings.ToLower(filepath.Ext(path))):
				skipped = append(skipped, path)
			default:
				files = append(files, path)
			}
			return nil
		})
		if len(files) == before {
			return nil, nil, fmt.Errorf("the folder %s holds no programs", root)
		}
	}
	return files, skipped, nil
}

// OpenRegular is Open, but refuses a pipe or a device, which might keep a whole batch waiting.
func OpenRegular(path string) (*Input, error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, fmt.Errorf("cannot read %s: it is not a regular file", path)
	}
	return Open(path)
}
