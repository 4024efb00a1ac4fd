package branches

import (
	"context"
	"time"
)

// Grace returns a context that ends shortly after ctx does, or shortly from now
// if ctx has ended. A search that ran out of time can then still show a run.
func Grace(ctx context.Context) (context.Context, context.CancelFunc) {
	const grace = 150 * time.Millisecond
	longer, cancel := context.WithCancel(context.WithoutCancel(ctx))
	stop := context.AfterFunc(ctx, func() { time.AfterFunc(grace, cancel) })
	return longer, func() {
		stop()
		cancel()
	}
}
