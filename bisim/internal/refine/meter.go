package refine

import "context"

// workBetweenPolls is about a millisecond's worth of states and edges.
const workBetweenPolls = 1 << 15

// meter counts work, in states and edges visited, and looks at the context now and then.
type meter struct {
	ctx    context.Context
	work   int
	pollAt int
}

// spend returns the context's error soon after there is one.
func (m *meter) spend(work int) error {
	if m.work += work; m.work < m.pollAt {
		return nil
	}
	return m.poll()
}

func (m *meter) poll() error {
	m.pollAt = m.work + workBetweenPolls
	return m.ctx.Err()
}
