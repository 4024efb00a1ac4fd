// Release builds static archives of semeq for Linux, macOS and Windows, and their checksums.
//
//	go run ./internal/cmd/release [-version V] [-o dist]
package main

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/signal"
)

var platforms = []platform{
	{"linux", "amd64"}, {"linux", "arm64"},
	{"darwin", "amd64"}, {"darwin", "arm64"},
	{"windows", "amd64"}, {"windows", "arm64"},
}

func main() {
	version := flag.String("version", "", "the version that the binaries report (default: from git describe)")
	folder := flag.String("o", "dist", "the folder for the archives")
	flag.Parse()
	if flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := release(ctx, *version, *folder, platforms, os.Stdout)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "release:", err)
		os.Exit(1)
	}
}
