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
	start := max(f.free, now)
	wait := start - now
	if wait > f.longest {
		if wait > f.maxWait {
			return 0
		}
		f.longest = wait
	}
	f.waits += float64(wait)
	f.admitted++
	f.free = start + f.cellTime
	return f.free
}

// AdmitBefore is Admit for a cell that will have left before a deadline. It
// reports false, and does nothing, for any other.
func (f *FIFO) AdmitBefore(now, deadline cell.Time) bool {
	start := max(f.free, now)
	if start+f.cellTime >= deadline || start-now > f.longest {
		return false
	}
	f.waits += float64(start - now)
	f.admitted++
	f.free = start + f.cellTime
	return true
}

// Room returns how many cells arriving from now on are sure to be admitted.
func (f *FIFO) Room(now cell.Time) int { return int(max(f.maxWait-max(f.free-now, 0), 0) / f.cellTime) }

// AdmitAll takes cells in order of arrival, no more than there is Room for, and
// dates each by when it reaches the far end of a link of the given delay.
func (f *FIFO) AdmitAll(cells []cell.Cell, delay cell.Time) {
	free, longest, waits, cellTime := f.free, f.longest, f.waits, f.cellTime
	for i := range cells {
		now := cells[i].At
		start := max(free, now)
		longest, waits, free = max(longest, start-now), waits+float64(start-now), start+cellTime
		cells[i].At = free + delay
	}
	f.free, f.longest, f.waits, f.admitted = free, longest, waits, f.admitted+len(cells)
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
