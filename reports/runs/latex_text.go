package runs

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// escape returns LaTeX that prints text. A character that pdflatex has no glyph
// for is printed as its code, as in <U+6570>.
func escape(text string) string {
	var out strings.Builder
	for _, r := range text {
		out.WriteString(glyph(r))
	}
	return out.String()
}

func glyph(r rune) string {
	if command, ok := commands[r]; ok {
		return command
	}
	if digit := slices.Index(superscripts, r); digit >= 0 {
		return fmt.Sprintf("$^%d$", digit)
	}
	switch parts := []rune(norm.NFD.String(string(r))); {
	case strings.ContainsRune(`#$%&_{}`, r):
		return `\` + string(r)
	case strings.ContainsRune("-<>", r): // two of them would be joined into a dash or a quotation mark
		return string(r) + "{}"
	case ' ' <= r && r <= '~':
		return string(r)
	case 'α' <= r && r <= 'ω':
		return "$" + greek[r-'α'] + "$"
	case len(parts) == 2 && parts[0] < unicode.MaxASCII && unicode.IsLetter(parts[0]) && accents[parts[1]] != "":
		return fmt.Sprintf(`\%s{%c}`, accents[parts[1]], parts[0])
	}
	return fmt.Sprintf("<U+%04X>", r)
}

var commands = map[rune]string{
	'\\': `\textbackslash{}`, '^': `\textasciicircum{}`, '~': `\textasciitilde{}`, '\'': `$'$`, '`': `\textasciigrave{}`,
	'⟨': `$\langle$`, '⟩': `$\rangle$`, '⟦': `$[\![$`, '⟧': `$]\!]$`, '→': `$\to$`, '⇒': `$\Rightarrow$`, '⊥': `$\bot$`,
	'∘': `$\circ$`, '∋': `$\ni$`, '▸': `$\triangleright$`, '□': `$\square$`, '…': `$\ldots$`,
	'ß': `\ss{}`, 'æ': `\ae{}`, 'Æ': `\AE{}`, 'œ': `\oe{}`, 'Œ': `\OE{}`, 'ø': `\o{}`, 'Ø': `\O{}`, 'ł': `\l{}`, 'Ł': `\L{}`,
	'ð': `\dh{}`, 'Ð': `\DH{}`, 'þ': `\th{}`, 'Þ': `\TH{}`, 'đ': `\dj{}`, 'Đ': `\DJ{}`, 'ı': `\i{}`,
	'Γ': `$\Gamma$`, 'Δ': `$\Delta$`, 'Θ': `$\Theta$`, 'Λ': `$\Lambda$`, 'Ξ': `$\Xi$`, 'Π': `$\Pi$`, 'Σ': `$\Sigma$`,
	'Φ': `$\Phi$`, 'Ψ': `$\Psi$`, 'Ω': `$\Omega$`,
}

var greek = strings.Fields(`\alpha \beta \gamma \delta \varepsilon \zeta \eta \theta \iota \kappa \lambda \mu \nu \xi o
	\pi \rho \varsigma \sigma \tau \upsilon \varphi \chi \psi \omega`)

// accents gives the command for each combining mark.
var accents = map[rune]string{
	0x300: "`", 0x301: "'", 0x302: "^", 0x303: "~", 0x304: "=", 0x306: "u", 0x307: ".", 0x308: `"`,
	0x30a: "r", 0x30b: "H", 0x30c: "v", 0x323: "d", 0x327: "c", 0x328: "k",
}
