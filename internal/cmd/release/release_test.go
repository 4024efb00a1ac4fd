package main

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"debug/buildinfo"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
)

var host = platform{runtime.GOOS, runtime.GOARCH}

func run(t *testing.T, folder string, env []string, name string, args ...string) string {
	t.Helper()
	printed, err := output(t.Context(), folder, env, name, args...)
	if err != nil {
		t.Fatal(err)
	}
	return printed
}

// checkPairs runs an installed binary in an empty folder.
func checkPairs(t *testing.T, binary string) {
	t.Helper()
	if printed := run(t, t.TempDir(), nil, binary, "check", "-e", "x := 1", "-e", "x := 1"); !strings.Contains(printed, "equivalent") {
		t.Errorf("equal programs: %s", printed)
	}
	_, err := output(t.Context(), t.TempDir(), nil, binary, "check", "-e", "x := 1", "-e", "x := 2")
	if exit, ok := errors.AsType[*exec.ExitError](err); !ok || exit.ExitCode() != 1 {
		t.Errorf("different programs: got %v, want exit status 1", err)
	}
}

func TestArchiveWorksOutsideTheCheckout(t *testing.T) {
	if testing.Short() {
		t.Skip("builds semeq")
	}
	dist, home := filepath.Join(t.TempDir(), "dist"), t.TempDir()
	var log strings.Builder
	if err := release(t.Context(), "v1.2.3", dist, []platform{host}, &log); err != nil {
		t.Fatal(err)
	}
	archive, _, _ := strings.Cut(log.String(), "\n")
	data, err := os.ReadFile(archive)
	if err != nil {
		t.Fatal(err)
	}
	sums, err := os.ReadFile(filepath.Join(dist, checksumFile))
	if want := fmt.Sprintf("%x  %s\n", sha256.Sum256(data), filepath.Base(archive)); string(sums) != want {
		t.Errorf("the checksums are %q (%v), want %q", sums, err, want)
	}

	run(t, home, nil, "tar", "-xf", archive)
	top := filepath.Join(home, "semeq_v1.2.3_"+host.os+"_"+host.arch)
	for _, name := range []string{"README.md", "docs/html.md", "examples", "licences/github.com/spf13/cobra/LICENSE.txt"} {
		if _, err := os.Stat(filepath.Join(top, name)); err != nil {
			t.Error(err)
		}
	}
	binary := filepath.Join(top, host.binary())
	info, err := buildinfo.ReadFile(binary)
	if err != nil {
		t.Fatal(err)
	}
	for _, setting := range []debug.BuildSetting{{Key: "CGO_ENABLED", Value: "0"}, {Key: "-trimpath", Value: "true"}} {
		if !slices.Contains(info.Settings, setting) {
			t.Errorf("the binary was built without %v", setting)
		}
	}
	if got := run(t, home, nil, binary, "--version"); got != "semeq v1.2.3" {
		t.Errorf("the version is %q", got)
	}
	checkPairs(t, binary)
}

func TestGoInstallInAClone(t *testing.T) {
	if testing.Short() {
		t.Skip("builds semeq")
	}
	root, err := moduleRoot(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	if _, err := os.Stat(filepath.Join(root, ".git")); err != nil {
		t.Skip("not a git checkout")
	}
	clone, bin := t.TempDir(), t.TempDir()
	origin := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(root), "/")}
	run(t, "", nil, "git", "clone", "--quiet", "--depth=1", origin.String(), clone)
	run(t, clone, []string{"GOBIN=" + bin}, "go", "install", mainPackage)
	if err := os.RemoveAll(clone); err != nil {
		t.Fatal(err)
	}
	checkPairs(t, filepath.Join(bin, host.binary()))
}

func TestZipHoldsItsMembers(t *testing.T) {
	var packed bytes.Buffer
	if err := writeZip(&packed, "top", []member{{"semeq.exe", 0o755, []byte("MZ")}, {"examples/a.while", 0o644, []byte("skip")}}); err != nil {
		t.Fatal(err)
	}
	archive, err := zip.NewReader(bytes.NewReader(packed.Bytes()), int64(packed.Len()))
	if err != nil {
		t.Fatal(err)
	}
	if data, err := fs.ReadFile(archive, "top/examples/a.while"); string(data) != "skip" || len(archive.File) != 2 {
		t.Errorf("read %q (%v) among %d files", data, err, len(archive.File))
	}
}

func TestOddVersionsAreRefused(t *testing.T) {
	for _, version := range []string{"1 2", "../1", "-1"} {
		if err := release(t.Context(), version, t.TempDir(), nil, io.Discard); err == nil || !strings.Contains(err.Error(), "the version") {
			t.Errorf("%q: got %v", version, err)
		}
	}
}
