package cli

import (
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// progress is a bar that shows only on a terminal, once work has gone on for a second.
type progress struct {
	mu    sync.Mutex
	bar   *progressbar.ProgressBar // nil if there is to be none
	began time.Time
	done  int64
	shown bool
}

// progress starts a bar. A total of -1 stands for an unknown amount of work.
func (a *app) progress(what string, total int64) *progress {
	p := &progress{began: time.Now()}
	if out, ok := a.stderr.(*os.File); ok && !a.quiet && total != 0 && term.IsTerminal(int(out.Fd())) {
		p.bar = progressbar.NewOptions64(total,
			progressbar.OptionSetWriter(out), progressbar.OptionSetDescription(what), progressbar.OptionSetWidth(30),
			progressbar.OptionThrottle(100*time.Millisecond), progressbar.OptionClearOnFinish(), progressbar.OptionSetSpinnerChangeInterval(0))
	}
	return p
}

func (p *progress) reach(done int64) { p.update(func() { p.done = done }) }

func (p *progress) step() { p.update(func() { p.done++ }) }

func (p *progress) update(change func()) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if change(); p.bar != nil && time.Since(p.began) > time.Second {
		p.shown = true
		_ = p.bar.Set64(p.done) // a bar that cannot be drawn harms no result
	}
}

func (p *progress) end() {
	if p.shown {
		_ = p.bar.Clear()
	}
}
