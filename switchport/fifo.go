package switchport

import (
	"math"

	"github.com/abrswitch/abrswitch/cell"
)

// Unlimited is the size of a buffer without a bound.
const Unlimited = math.MaxInt32

// Reading is what a port did since it was last read.
type Reading struct {
	Waiting int       // now, without what is being sent
	Peak    int       // the most that waited
	Area    float64   // the integral of the number waiting, in picoseconds
	Busy    cell.Time // spent sending
}

// FIFO is a port that sends cells of one class at a constant rate and drops
// only from the tail. A cell's departure is then known when it arrives, so the
// port stores nothing: the cell can go straight onto the link, dated ahead.
// It behaves exactly as a [Queue] does.
type FIFO struct {
	free     cell.Time // when the last cell admitted has left
	cellTime cell.Time
	longest  cell.Time // the longest wait since the last reading
	waits    float64   // the sum of the waits since then
	admitted int
	maxWait  cell.Time
	carried  cell.Time // the work left at the last reading
}

// NewFIFO returns an idle port.
func NewFIFO(rate cell.Rate, buffer int) FIFO {
	cellTime := rate.TimeFor(cell.Bytes)
	return FIFO{cellTime: cellTime, maxWait: cellTime * min(cell.Time(buffer), cell.Never/cellTime)}
}

// Admit takes a cell that arrives now, and returns when its last bit leaves.
// It returns 0 if the buffer is full.
func (f *FIFO) Admit(now cell.Time) cell.Time {
	wait := max(f.free-now, 0)
	if wait > f.longest {
		if wait > f.maxWait {
			return 0
		}
		f.longest = wait
	}
	f.waits += float64(wait)
	f.admitted++
	f.free = now + wait + f.cellTime
	return f.free
}

// Waiting returns the number of cells that have not begun to leave.
func (f *FIFO) Waiting(now cell.Time) int { return int(max(f.free-now-1, 0) / f.cellTime) }

// Read returns what the port did since the last reading, and starts the next.
func (f *FIFO) Read(now cell.Time) Reading {
	left := max(f.free-now, 0)
	r := Reading{
		Waiting: f.Waiting(now),
		Peak:    int((f.longest + f.cellTime - 1) / f.cellTime),
		Busy:    f.carried + cell.Time(f.admitted)*f.cellTime - left,
	}
	// The k-th cell from the tail starts k cell times before the port is free.
	n := float64(r.Waiting)
	ahead := n*float64(left) - n*(n+1)/2*float64(f.cellTime)
	r.Area = f.waits - ahead
	f.waits, f.admitted, f.carried, f.longest = ahead, 0, left, cell.Time(r.Waiting)*f.cellTime
	return r
}
