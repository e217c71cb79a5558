package sim

import (
	"math"
	"math/bits"

	"github.com/abrswitch/abrswitch/cell"
)

// turn is a time within an epoch, above the rank of whoever acts then. One
// comparison of turns therefore orders by time, and breaks ties by rank.
type turn uint64

const (
	rankBits = 20
	// epoch is how long turns count from one origin. It must fit above the rank.
	epoch = 8 * cell.Second
)

func (t turn) rank() int { return int(t & (1<<rankBits - 1)) }

// clock converts between times and the turns of one epoch.
type clock struct{ origin, end cell.Time }

// turn gives any time beyond the epoch the turn of its end.
func (c clock) turn(t cell.Time, rank int) turn {
	return turn(min(t, c.end)-c.origin)<<rankBits | turn(rank)
}

func (c clock) time(t turn) cell.Time { return c.origin + cell.Time(t>>rankBits) }

// agenda is a tournament tree: each entry holds the earlier of its two
// children, so entry 1 holds the next turn. Unlike a heap's, its updates take
// no branch that depends on the data.
type agenda []turn

// newAgenda returns an empty agenda, and the first of the seats in a row that
// each group gets. An earlier group sits nearer the root, and is quicker to update.
func newAgenda(groups ...int) (a agenda, firstSeats []int) {
	last := 0
	for g, size := range groups {
		if size > 0 {
			last = g
		}
	}
	firstSeats = make([]int, len(groups))
	root, entries := 1, 2
	for g, size := range groups {
		if size == 0 {
			continue
		}
		own := root
		if g < last {
			own, root = 2*root, 2*root+1
		}
		depth := bits.Len(uint(size - 1))
		firstSeats[g] = own << depth
		entries = max(entries, (own+2)<<depth)
	}
	a = make(agenda, entries)
	for i := range a {
		a[i] = math.MaxUint64
	}
	return a, firstSeats
}

func (a agenda) next() turn { return a[1] }

// set gives a seat its turn, and returns the next turn of all.
func (a agenda) set(seat int, t turn) turn {
	for ; seat > 1; seat >>= 1 {
		a[seat] = t
		t = min(t, a[seat^1])
	}
	a[1] = t
	return t
}
