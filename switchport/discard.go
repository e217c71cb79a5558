package switchport

import (
	"math/rand/v2"

	"github.com/abrswitch/abrswitch/cell"
)

// Policy holds the parameters of a discard policy.
type Policy interface {
	// New is called once for each port, with a random stream of the port's own.
	// A nil Discard leaves plain tail drop.
	New(Setup, *rand.Rand) Discard
}

// Discard decides which arrivals a port refuses before its buffer is full. It
// is not asked about RM cells, CBR or VBR.
type Discard interface {
	// Judge is called for each arrival.
	Judge(Arrival) Verdict
	// Leave is called when an entry that was judged leaves the queue.
	Leave(VC)
}

// Reason names the cause of a drop.
type Reason string

// The drops that a Queue makes by itself.
const (
	Overflow  Reason = "overflow"
	PushedOut Reason = "pushed-out"
)

// Verdict is a Discard's answer. The zero value admits the arrival.
type Verdict struct {
	Drop Reason
	// Stamp keeps the dropped arrival's entry in the queue. It takes a place
	// but no time on the link.
	Stamp bool
	// Evict also drops the entry at Victim in the arrival's class.
	Evict  bool
	Victim int
}

// Arrival is a cell or packet that has just reached a port.
type Arrival struct {
	Cell  cell.Cell
	VC    VC
	Class Class
	Full  bool   // the buffer has no room for it
	Queue *Queue // as it is before the arrival
}
