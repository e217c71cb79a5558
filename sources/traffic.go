// Package sources holds the end systems: hosts that send and receive cells or
// packets, follow the ABR rules of TM 4.0, and carry an application's traffic.
//
// A Host is a passive state machine. It is told the time and handed a cell,
// and it answers.
package sources

import (
	"math"
	"math/rand/v2"

	"github.com/abrswitch/abrswitch/cell"
)

// Traffic holds the parameters of a traffic model.
type Traffic interface {
	// Demand is called before the run, to work out the expected shares.
	Demand(Session) Demand
	// Open is called once for each flow, with a random stream of the flow's
	// own. The receiver is nil if nothing answers the sender.
	Open(Session, *rand.Rand) (sender, receiver App)
}

// Session describes the flow that carries some traffic.
type Session struct {
	Start, Stop cell.Time // Stop is at most the end of the run
	Packets     bool      // messages go whole, not as cells
	Hops        int       // the links between switches on the path, at least 1
}

// Demand is the load that traffic offers.
type Demand struct {
	Mean     cell.Rate // infinite if it takes what it can get
	Answers  float64   // the bits that come back for each bit sent
	Windowed bool      // a window, not only the network, may hold it back
}

// Elastic is the mean demand of traffic that takes what it can get.
func Elastic() cell.Rate { return cell.Rate(math.Inf(1)) }

// App is one end of the traffic on a flow. A host may call it late, so each
// call first handles the timers that have expired, at their own times.
type App interface {
	// Ready returns when Take next has work, or cell.Never. It is called after
	// each of the other two.
	Ready() cell.Time
	// Take is called when the host could send, no earlier than Ready.
	Take(now cell.Time) (m Message, ok bool)
	// Deliver is called when a message of the other end has arrived whole.
	Deliver(now cell.Time, m Message)
}

// Message is a packet, an AAL5 frame, or a number of bare cells.
type Message struct {
	Size  cell.Size // of a packet, or of the datagram in a frame
	Cells int       // the number of bare cells, if Size is 0
	Seq   uint16    // the app's own; the network only carries it
	// Marks holds a packet's cell.Congested, set by a router on the way, or an
	// acknowledgement's cell.Echo of it.
	Marks cell.Header
}

// llcSNAP is the header that RFC 2684 puts before a datagram in a frame.
const llcSNAP cell.Size = 8

// OnLink returns the bytes that a datagram takes on the session's links.
func (s Session) OnLink(datagram cell.Size) cell.Size {
	if s.Packets {
		return datagram
	}
	return cell.Size(frameCells(datagram)) * cell.Bytes
}

func frameCells(datagram cell.Size) int { return cell.FrameCells(datagram + llcSNAP) }

// Reliable is an App that belongs to a window protocol.
type Reliable interface {
	Progress() Progress
}

// Progress is the state of one end of a window protocol.
type Progress struct {
	Window      float64   // the sender's, in segments or packets
	Timeouts    int       // at the sender
	Retransmits int       // at the sender
	Delivered   cell.Size // by the receiver to its user, once and in order
}
