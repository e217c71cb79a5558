// Package cell holds what every other package counts in: time, rate and size,
// the cell in flight, and its 53 bytes on the wire.
package cell

// Cell is a cell or a whole packet in flight. It is 16 bytes and holds no
// pointer, so it travels in registers and costs the garbage collector nothing.
//
// Only an RM cell needs ER and CCR. Data keeps its own two numbers there: see
// [Data], [Cell.Seq], [Cell.Index] and [Cell.Size].
type Cell struct {
	At     Time // when its last bit reaches the next node
	Header Header
	ER     RateCode
	CCR    RateCode
}

// Header holds the flags below and, above them, a label that tells the next
// switch where the cell goes.
type Header uint32

// The flags of a Header.
const (
	RM         Header = 1 << iota // a resource management cell
	Backward                      // DIR: an RM cell on its way back
	Congested                     // CI in an RM cell, EFCI in data, the congestion bit in a packet
	NoIncrease                    // NI in an RM cell
	OutOfRate                     // CLP 1
	Framed                        // part of an AAL5 frame
	Last                          // the last cell of its frame
	Packet                        // a whole packet, not a cell

	// Echo is an acknowledgement's copy of the congestion bit.
	Echo = NoIncrease

	labelShift = 8
)

// Labelled returns a header with the given label and no flag.
func Labelled(label int) Header { return Header(label) << labelShift }

// Label returns the header's label.
func (h Header) Label() int { return int(h >> labelShift) }

// Has reports whether any of the flags is set.
func (h Header) Has(flags Header) bool { return h&flags != 0 }

// Data returns a data cell or a packet of the message numbered seq. The extent
// is a cell's index in its frame, or a packet's size in bytes.
func Data(at Time, h Header, seq, extent uint16) Cell {
	return Cell{At: at, Header: h, ER: RateCode(extent), CCR: RateCode(seq)}
}

// Seq returns the number of the message that the data belongs to.
func (c Cell) Seq() uint16 { return uint16(c.CCR) }

// Index returns how many cells of its frame come before a data cell.
func (c Cell) Index() int { return int(c.ER) }

// Size returns the bytes that c takes on a link.
func (c Cell) Size() Size {
	if c.Header.Has(Packet) {
		return Size(c.ER)
	}
	return Bytes
}
