package runs

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"semeq/internal/words"
	"semeq/lang/natural"
)

const preamble = `\documentclass{article}
\usepackage[T1]{fontenc}
\usepackage[a4paper,landscape,margin=15mm]{geometry}
\usepackage{amssymb,graphicx,bussproofs}
\newsavebox{\treebox}
% A tree with a name before it, scaled down if it is wider than the page.
\newcommand{\showtree}[1]{\sbox{\treebox}{#1\DisplayProof}\par\bigskip
  \centerline{\ifdim\wd\treebox>\linewidth\resizebox{\linewidth}{!}{\usebox{\treebox}}\else\usebox{\treebox}\fi}\bigskip}
\newcommand{\textline}[1]{\par\noindent\hangindent=4em #1\par}
\begin{document}
\raggedright\small\ttfamily\frenchspacing
`

// WriteLaTeX writes a report as a whole document for pdflatex. A tree is set with bussproofs.
func WriteLaTeX(w io.Writer, r Report) error {
	var out strings.Builder
	put := func(lines []string) {
		for _, line := range lines {
			text := strings.TrimLeft(line, " ")
			fmt.Fprintf(&out, "\\textline{\\mbox{}%s%s}\n", strings.Repeat("~", len(line)-len(text)), escape(text))
		}
	}
	out.WriteString(preamble)
	put(slices.Concat(r.heading(), r.runLines()))
	if r.Tree != nil {
		writeProofs(&out, r.Tree)
	}
	put(r.closing())
	out.WriteString("\\bigskip\n")
	put(r.outcomeLines(words.State))
	out.WriteString("\\end{document}\n")
	_, err := io.WriteString(w, out.String())
	return err
}

// proof is a tree laid out for a page. Its size is in characters and in levels.
type proof struct {
	*natural.Tree
	premises      []*proof
	width, height int
	apart         bool // it is set on its own, and its name stands in its place
}

var inferences = []string{1: "Unary", "Binary", "Trinary", "Quaternary", "Quinary"}

// layOut sets premises apart, the widest first, until a tree fits a page.
func layOut(t *natural.Tree) *proof {
	const widest, highest, nameWidth, gap = 170, 20, 4, 4
	p := &proof{Tree: t}
	for _, premise := range t.Premises {
		p.premises = append(p.premises, layOut(premise))
		p.width += p.premises[len(p.premises)-1].width + gap
	}
	own := utf8.RuneCountInString(judgement(t))
	for _, q := range slices.SortedStableFunc(slices.Values(p.premises), func(a, b *proof) int { return cmp.Compare(b.width, a.width) }) {
		if q.apart = p.width > max(widest, own) || q.height >= highest || p.crowded(); q.apart {
			p.width -= q.width - nameWidth
		} else {
			p.height = max(p.height, q.height)
		}
	}
	p.width, p.height = max(p.width, own)+len(t.Rule), p.height+1
	return p
}

// crowded reports whether p may have more premises than bussproofs can set side by side.
func (p *proof) crowded() bool { return len(p.premises) >= len(inferences)-1 }

// proofWriter writes a tree, and queues the parts that are set apart.
type proofWriter struct {
	out   *strings.Builder
	queue []*proof
}

func writeProofs(out *strings.Builder, t *natural.Tree) {
	w := proofWriter{out, []*proof{layOut(t)}}
	for i := 0; i < len(w.queue); i++ {
		w.write(w.queue[i])
		name := ""
		if i > 0 {
			name = fmt.Sprintf(`$T_{%d}$:\quad`, i)
		}
		fmt.Fprintf(out, "\\showtree{%s}\n", name)
	}
}

func (w *proofWriter) write(p *proof) {
	above := 0
	axiom := func(text string) {
		fmt.Fprintf(w.out, "\\AxiomC{%s}\n", text)
		above++
	}
	if p.crowded() {
		w.queue = append(w.queue, p.premises...)
		axiom(fmt.Sprintf(`$T_{%d} \cdots T_{%d}$`, len(w.queue)-len(p.premises), len(w.queue)-1))
	} else {
		for _, q := range p.premises {
			if q.apart {
				w.queue = append(w.queue, q)
				axiom(fmt.Sprintf("$T_{%d}$", len(w.queue)-1))
			} else {
				w.write(q)
				above++
			}
		}
	}
	if p.Elided {
		axiom(`$\vdots$`)
	}
	if above == 0 {
		axiom("")
	}
	fmt.Fprintf(w.out, "\\RightLabel{\\rmfamily[%s]}\n\\%sInfC{%s}\n", p.Rule, inferences[above], escape(judgement(p.Tree)))
}
