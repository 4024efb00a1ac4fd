package syntax

// Limits on input. They keep every pass over a tree within Go's stack and
// within about a second; docs/limits.md lists them.
const (
	// MaxSourceBytes is the size of the largest text that Parse reads.
	MaxSourceBytes = 16 << 20

	maxTokens   = 1 << 21
	maxHeight   = 20_000  // brackets, bodies and operators inside one another; each operator of a chain adds one
	maxDigits   = 100_000 // of a number
	maxWarnings = 20
)
