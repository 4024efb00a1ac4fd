package main

import (
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"semeq/internal/textfile"
)

const (
	mainPackage  = "./cmd/semeq"
	checksumFile = "SHA256SUMS"
)

// A version is part of file names and of the linker's flags.
var validVersion = regexp.MustCompile(`^[0-9A-Za-z][0-9A-Za-z.+_-]*$`)

type platform struct{ os, arch string }

func (p platform) binary() string {
	if p.os == "windows" {
		return "semeq.exe"
	}
	return "semeq"
}

func (p platform) env() []string {
	return []string{"CGO_ENABLED=0", "GOOS=" + p.os, "GOARCH=" + p.arch}
}

// release writes an archive for each platform into folder, then their checksums, and logs each path.
func release(ctx context.Context, version, folder string, platforms []platform, log io.Writer) error {
	root, err := moduleRoot(ctx)
	if err != nil {
		return err
	}
	if version == "" {
		if version, err = output(ctx, root, nil, "git", "describe", "--tags", "--always", "--dirty"); err != nil {
			return fmt.Errorf("cannot tell the version, so give -version: %w", err)
		}
	}
	if !validVersion.MatchString(version) {
		return fmt.Errorf("the version %q may have only letters, digits, and after the first . + _ -", version)
	}
	documents, err := readAll(os.DirFS(root), "README.md", "docs", "examples")
	if err != nil {
		return err
	}
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	save := func(name string, fill func(io.Writer) error) error {
		path := filepath.Join(folder, name)
		if err := textfile.Write(path, fill); err != nil {
			return err
		}
		_, err := fmt.Fprintln(log, path)
		return err
	}
	var sums strings.Builder
	for _, p := range platforms {
		built, err := build(ctx, root, version, p)
		if err != nil {
			return err
		}
		top, extension, pack := "semeq_"+version+"_"+p.os+"_"+p.arch, ".tar.gz", writeTarGz
		if p.os == "windows" {
			extension, pack = ".zip", writeZip
		}
		sum := sha256.New()
		err = save(top+extension, func(w io.Writer) error { return pack(io.MultiWriter(w, sum), top, slices.Concat(built, documents)) })
		if err != nil {
			return err
		}
		fmt.Fprintf(&sums, "%x  %s\n", sum.Sum(nil), top+extension)
	}
	return save(checksumFile, func(w io.Writer) error {
		_, err := io.WriteString(w, sums.String())
		return err
	})
}

func moduleRoot(ctx context.Context) (string, error) {
	return output(ctx, "", nil, "go", "list", "-m", "-f", "{{.Dir}}", "semeq")
}

// build returns the binary for a platform, and the licences of the modules in it.
func build(ctx context.Context, root, version string, p platform) ([]member, error) {
	scratch, err := os.MkdirTemp("", "semeq-release-")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	path := filepath.Join(scratch, p.binary())
	if _, err := output(ctx, root, p.env(), "go", "build", "-trimpath", "-ldflags", "-s -w -X main.version="+version, "-o", path, mainPackage); err != nil {
		return nil, err
	}
	binary, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	texts, err := licences(ctx, root, p)
	return append([]member{{p.binary(), 0o755, binary}}, texts...), err
}

func licences(ctx context.Context, root string, p platform) (texts []member, err error) {
	const format = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}"
	list, err := output(ctx, root, p.env(), "go", "list", "-deps", "-f", format, mainPackage)
	if err != nil {
		return nil, err
	}
	goRoot, err := output(ctx, root, nil, "go", "env", "GOROOT")
	if err != nil {
		return nil, err
	}
	for _, line := range slices.Compact(slices.Sorted(strings.SplitSeq(list+"\ngo "+goRoot, "\n"))) {
		module, folder, _ := strings.Cut(line, " ")
		names, err := fs.Glob(os.DirFS(folder), "LICEN[CS]E*")
		if err != nil {
			return nil, err
		}
		files, err := readAll(os.DirFS(folder), names...)
		if err != nil {
			return nil, err
		}
		for _, file := range files {
			file.name = "licences/" + module + "/" + file.name
			texts = append(texts, file)
		}
	}
	return texts, nil
}

// readAll returns the named files, and all files in the named folders.
func readAll(root fs.FS, names ...string) (files []member, err error) {
	for _, name := range names {
		err := fs.WalkDir(root, name, func(path string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() {
				return err
			}
			data, err := fs.ReadFile(root, path)
			files = append(files, member{path, 0o644, data})
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	return files, nil
}

// output runs a command with some more environment variables, and returns what it prints.
func output(ctx context.Context, folder string, env []string, name string, args ...string) (string, error) {
	var complaints strings.Builder
	command := exec.CommandContext(ctx, name, args...)
	command.Dir, command.Stderr = folder, &complaints
	command.Env = append(command.Environ(), env...)
	printed, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("%s %s: %w\n%s", name, strings.Join(args, " "), err, strings.TrimSpace(complaints.String()))
	}
	return strings.TrimSpace(string(printed)), nil
}
