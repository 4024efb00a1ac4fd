package reports

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"semeq/equiv"
	"semeq/equiv/suite"
)

func TestPageInBrowser(t *testing.T) {
	browser := startBrowser(t)
	check := &suite.Report{Cases: []suite.Outcome{{Name: "weak", Result: lateChoice()}}}
	for _, test := range []struct {
		name   string
		report *suite.Report
		drive  func(*tab)
	}{
		{"filter", everyStatus(), driveFilter},
		{"play", everyStatus(), drivePlay},
		{"play in a long report", lengthened(everyStatus(), mostCasesAwake+1), drivePlay},
		{"check", check, driveCheck},
		{"phone", awkwardReport(), drivePhone},
		{"themes", check, driveThemes},
		{"no script", lengthened(everyStatus(), mostCasesAwake+1), driveWithoutScript},
		{"awkward text", lengthened(awkwardReport(), mostCasesAwake+1), driveAwkwardText},
		{"policy", check, drivePolicy},
	} {
		t.Run(test.name, func(t *testing.T) { test.drive(newTab(browser, t, test.report)) })
	}
}

func driveFilter(p *tab) {
	names := visible(".case h2", "textContent")
	p.load("")
	p.want(names, "proved,choice,hard,typo")
	p.click(`[value="different"]`)
	p.want(names, "choice")
	p.want(visible("#shown", "textContent"), "Showing 1 of 4 cases.")
	p.press(kb.ArrowRight)
	p.want(names, "hard")
	p.click(`[value="not-passed"]`)
	p.want(names, "choice,hard,typo")
	p.press(kb.Tab + "WHILE N")
	p.want(names, "hard")
	p.click(`[value=""]`)
	p.want(names, "proved,hard")
	p.click("#words")
	p.press("?")
	p.want(visible("#shown", "textContent"), "No case matches.")
}

// wantStop checks the marked nodes of both sides, and the marked arrow and source line.
func (p *tab) wantStop(title, nodes, arrow, line string) {
	p.Helper()
	p.want(visible(".caption b", "textContent"), title)
	p.want(visible(".node.now", "dataset.node"), nodes)
	p.want(visible(".arrow.now", "dataset.arrow"), arrow)
	p.want(visible(".source .now", "textContent"), line)
}

func drivePlay(p *tab) {
	p.load("")
	p.click("#case-2 summary")
	p.wantStop("Start", "10,7", "", "")
	p.want(visible(".arrow.played", "dataset.arrow"), "1,3,5")
	p.click(`[data-go="next"]`)
	p.wantStop("Step 1 of 4", "12,7", "1", "{ x := 1 } or")
	p.press(kb.ArrowRight)
	p.wantStop("Step 2 of 4", "14,7", "3", "{ x := 2 }")
	p.want(visible("[aria-current] code", "textContent"), "x := 2")
	p.press(kb.End + kb.ArrowRight)
	p.wantStop("Step 4 of 4", "15,7", "", "")
	p.want(visible(".moving", "dataset.side"), "right")
	p.want(visible(`[aria-disabled="true"]`, "dataset.go"), "next,last")
	p.click(`[data-go="back"]`)
	p.wantStop("Step 3 of 4", "15,7", "5", "")
	p.press(kb.Home + kb.ArrowLeft)
	p.wantStop("Start", "10,7", "", "")
	p.click(`.stop[data-line="3"]`)
	p.wantStop("Step 2 of 4", "14,7", "3", "{ x := 2 }")
}

func driveCheck(p *tab) {
	p.load("")
	p.want(visible("#filter, .status", "id")+".length", "0")
	p.press(kb.ArrowRight) // with nothing in focus
	p.wantStop("Step 1 of 4", "12,7", "1", "{ x := 1 } or")
	p.want("new Set("+visible(".side", "offsetTop")+").size", "1")
	const textLeavesItsNode = `[...document.querySelectorAll(".node text")].some(text => {
		const inner = text.getBBox(), outer = text.parentNode.querySelector("rect").getBBox();
		return inner.x < outer.x || inner.x + inner.width > outer.x + outer.width;
	})`
	p.want(textLeavesItsNode, "false")
}

func drivePhone(p *tab) {
	p.do(chromedp.EmulateViewport(340, 640))
	p.load("#case-1")
	p.want(visible(".caption b", "textContent"), "Start")
	p.want("document.documentElement.scrollWidth <= document.documentElement.clientWidth", "true")
	const moveIsInView = `(() => {
		const node = document.querySelector(".moving .node.now").getBoundingClientRect();
		const bar = document.querySelector(".stepper").getBoundingClientRect();
		return node.top >= 0 && node.bottom <= bar.top && bar.bottom <= innerHeight;
	})()`
	for _, key := range strings.Repeat(kb.ArrowRight, 4) + strings.Repeat(kb.ArrowLeft, 3) {
		p.press(string(key))
		p.want(moveIsInView, "true")
	}
}

func driveThemes(p *tab) {
	p.load("")
	fill := func(node int) string {
		return p.value(fmt.Sprintf(`getComputedStyle(document.querySelector('[data-node="%d"] rect')).fill`, node))
	}
	var fills []string
	for _, scheme := range []string{"light", "dark"} {
		media := emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}}}
		if _, err := chromedp.Call(p.ctx, emulation.SetEmulatedMedia, media); err != nil {
			p.Fatal(err)
		}
		if fill(11) != fill(7) || fill(11) == fill(12) || fill(11) == fill(10) {
			p.Errorf("%s: 11 and 7 alone are equivalent, but 11, 7, 12 and 10 are %s, %s, %s and %s", scheme, fill(11), fill(7), fill(12), fill(10))
		}
		fills = append(fills, fill(7))
	}
	if fills[0] == fills[1] {
		p.Errorf("light and dark both have %s", fills[0])
	}
	p.want(visible(".node .name", "textContent"), "A,B,C,B,C,D,B,B,D")
}

func driveWithoutScript(p *tab) {
	if _, err := chromedp.Call(p.ctx, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: true}); err != nil {
		p.Fatal(err)
	}
	p.load("")
	p.click("#case-2 summary")
	p.want(visible(".says", "textContent"), "Left exits with x=2,Right cannot answer")
	p.want(visible(".lts", "ariaLabel"), "The left system: 6 states and 6 arrows,The right system: 3 states and 2 arrows")
	p.want(visible("figcaption", "textContent"), "Cut around the play.")
	p.want(visible("button, input", "tagName"), "")
}

func driveAwkwardText(p *tab) {
	p.load("#case-1")
	for _, selector := range []string{"h2", ".facts code", "figcaption", ".says", ".stop code", ".question dd", ".arrow title"} {
		p.want(fmt.Sprintf("[...document.querySelectorAll(%q)].some(e => e.textContent === %q)", selector, awkwardShown), "true")
	}
	p.want(visible(".lead", "textContent"), awkwardShown+".")
	p.want(visible(`[data-side="right"] .source li`, "textContent")+`.join("\\n")`, awkwardShown)
	p.press(kb.ArrowRight)
	p.want(visible(".caption code", "textContent"), awkwardShown)
	p.want("document.scripts.length", "1")
}

// drivePolicy also shows that the tab hears the noise that the other tests rule out.
func drivePolicy(p *tab) {
	p.load("")
	p.value(`document.body.append(Object.assign(document.createElement("script"), {text: "window.ran = true"}))`)
	p.want("window.ran", "undefined")
	if noise := p.takeNoise(); !strings.Contains(noise, "Content Security Policy") {
		p.Errorf("a foreign script was not refused aloud: %q", noise)
	}
}

// lengthened adds cases to r until it has n.
func lengthened(r *suite.Report, n int) *suite.Report {
	for i := len(r.Cases); i < n; i++ {
		r.Cases = append(r.Cases, suite.Outcome{Name: fmt.Sprint("answer-", i), Expect: equiv.Equivalent, Result: lateChoice()})
	}
	return r
}

func BenchmarkOpenThousandCases(b *testing.B) {
	p := newTab(startBrowser(b), b, lengthened(&suite.Report{}, 1000))
	for b.Loop() {
		p.load("")
		p.click("#words")
		p.press("-999")
		p.want(visible(".case h2", "textContent"), "answer-999")
	}
}
