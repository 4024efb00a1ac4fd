package reports

import (
	"context"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"

	"semeq/equiv/suite"
)

// startBrowser starts a headless Chromium. Without one it skips the test, except in CI.
func startBrowser(tb testing.TB) context.Context {
	tb.Helper()
	if testing.Short() {
		tb.Skip("starts a browser")
	}
	var path string
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if path == "" {
			path, _ = exec.LookPath(name)
		}
	}
	if path == "" && os.Getenv("CI") == "true" {
		tb.Fatal("chromium is not on PATH")
	} else if path == "" {
		tb.Skip("chromium is not on PATH")
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(path), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true), chromedp.Flag("no-sandbox", os.Geteuid() == 0))
	ctx, cancel := context.WithTimeout(context.Background(), 3*time.Minute)
	tb.Cleanup(cancel)
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	tb.Cleanup(cancel)
	ctx, cancel = chromedp.NewContext(ctx)
	tb.Cleanup(cancel)
	if err := chromedp.Do(ctx); err != nil {
		tb.Fatal(err)
	}
	return ctx
}

// tab shows one report, and records its console messages, exceptions and requests.
type tab struct {
	testing.TB
	ctx     context.Context
	address string

	mu    sync.Mutex
	noise []string
}

// newTab saves r and returns a blank tab for it. Any noise left at the end fails the test.
func newTab(browser context.Context, tb testing.TB, r *suite.Report) *tab {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), "report.html")
	if err := os.WriteFile(path, []byte(rendered(tb, HTML, r)), 0o600); err != nil {
		tb.Fatal(err)
	}
	ctx, cancel := chromedp.NewContext(browser)
	p := &tab{TB: tb, ctx: ctx, address: (&url.URL{Scheme: "file", Path: filepath.ToSlash(path)}).String()}
	tb.Cleanup(func() {
		cancel()
		if noise := p.takeNoise(); noise != "" {
			tb.Errorf("the page is not quiet:\n%s", noise)
		}
	})
	if err := chromedp.Listen(ctx, p.record); err != nil {
		tb.Fatal(err)
	}
	p.do(chromedp.EmulateViewport(1200, 900))
	return p
}

func (p *tab) record(event any) {
	p.mu.Lock()
	defer p.mu.Unlock()
	switch e := event.(type) {
	case *runtime.EventConsoleAPICalled:
		p.noise = append(p.noise, fmt.Sprint("console.", e.Type))
	case *runtime.EventExceptionThrown:
		p.noise = append(p.noise, "exception: "+e.ExceptionDetails.Exception.Description)
	case *log.EventEntryAdded:
		p.noise = append(p.noise, "log: "+e.Entry.Text)
	case *network.EventRequestWillBeSent:
		if e.Request.URL != p.address && !strings.HasPrefix(e.Request.URL, "data:") {
			p.noise = append(p.noise, "request: "+e.Request.URL)
		}
	}
}

func (p *tab) takeNoise() string {
	p.mu.Lock()
	defer p.mu.Unlock()
	noise := strings.Join(p.noise, "\n")
	p.noise = nil
	return noise
}

func (p *tab) do(actions ...chromedp.Action[chromedp.Void]) {
	p.Helper()
	if err := chromedp.Do(p.ctx, actions...); err != nil {
		p.Fatal(err)
	}
}

func (p *tab) load(fragment string) { p.Helper(); p.do(chromedp.Navigate(p.address + fragment)) }

func (p *tab) click(selector string) { p.Helper(); p.do(chromedp.Click(chromedp.CSS(selector))) }

func (p *tab) press(keys string) { p.Helper(); p.do(chromedp.KeyEvent(keys)) }

// value returns an expression of JavaScript as a string.
func (p *tab) value(expression string) string {
	p.Helper()
	got, err := chromedp.Run(p.ctx, chromedp.Evaluate[string]("String("+expression+")"))
	if err != nil {
		p.Fatalf("%s: %v", expression, err)
	}
	return got
}

// want waits for an expression to have a value, since a page reacts to some events in a later task.
func (p *tab) want(expression, want string) {
	p.Helper()
	for deadline := time.Now().Add(10 * time.Second); p.value(expression) != want; time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			p.Fatalf("%s\n got %q\nwant %q", expression, p.value(expression), want)
		}
	}
}

// visible is an expression for a property of each element that matches a selector and can be seen.
func visible(selector, property string) string {
	return fmt.Sprintf("[...document.querySelectorAll(%q)].filter(e => e.checkVisibility()).map(e => e.%s)", selector, property)
}
