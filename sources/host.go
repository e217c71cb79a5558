package sources

import (
	"github.com/abrswitch/abrswitch/cell"
	"github.com/abrswitch/abrswitch/internal/ring"
)

// Link holds the cells on their way from a host, in order of arrival.
type Link = ring.Of[cell.Cell]

// Spec is what a Host is made of.
type Spec struct {
	Label       int       // put on all that it sends
	Line        cell.Rate // of its access link
	Delay       cell.Time // of its access link
	Start, Stop cell.Time
	Packets     bool
	PCR         cell.Rate
	Limit       cell.Rate // the most that it sends before LimitUntil, whatever its ACR
	LimitUntil  cell.Time
	ABR         *Contract // nil for any other service
	App         App       // nil for a host that only receives
}

// Host is an end system with its access link. What it cannot send yet waits in
// its App, so the link needs no queue.
type Host struct {
	next     cell.Time // when it next acts
	received Tally
	latest   cell.Header // of the latest data cell, for its EFCI
	frame    reassembly

	sent     Tally
	free     cell.Time // when the line is next free
	last     cell.Time // when the last paced unit began
	lastSize cell.Size
	gap      cell.Time // between cells at the allowed rate
	cellTime cell.Time
	limitGap cell.Time
	header   cell.Header

	ready   cell.Time // the App's, cached
	message outgoing
	abr     *endSystem
	out     *Link
	spec    Spec
}

// Tally counts cells and packets.
type Tally struct {
	Cells, Packets int
	PacketBytes    cell.Size
}

// Units returns the number of cells and packets.
func (t Tally) Units() int { return t.Cells + t.Packets }

// Bytes returns what they took on a link.
func (t Tally) Bytes() cell.Size { return cell.Size(t.Cells)*cell.Bytes + t.PacketBytes }

// outgoing is the message being sent.
type outgoing struct {
	left   int // cells, or 1 for a packet
	flags  cell.Header
	seq    uint16
	extent uint16
}

// NewHost returns a host that sends onto out.
func NewHost(spec Spec, out *Link) *Host {
	h := &Host{
		spec: spec, out: out, header: cell.Labelled(spec.Label),
		free: spec.Start, last: -cell.Never, lastSize: cell.Bytes, ready: cell.Never,
		cellTime: spec.Line.TimeFor(cell.Bytes),
		gap:      spec.PCR.TimeFor(cell.Bytes),
		limitGap: spec.Limit.TimeFor(cell.Bytes),
	}
	if spec.ABR != nil {
		h.abr = newEndSystem(*spec.ABR, spec.PCR, spec.Start, spec.Stop)
		h.gap = h.abr.acr.TimeFor(cell.Bytes)
	}
	if spec.App != nil {
		h.ready = spec.App.Ready()
	}
	h.plan(spec.Start)
	return h
}

// Next returns when the host next acts unless it receives something first, or cell.Never.
func (h *Host) Next() cell.Time { return h.next }

// Sent returns what has begun to leave the host.
func (h *Host) Sent() Tally { return h.sent }

// Received returns what has reached the host.
func (h *Host) Received() Tally { return h.received }

// Run lets the host do all that is due before until.
func (h *Host) Run(until cell.Time) {
	for h.next < until {
		now := h.next
		h.act(now, until)
		h.plan(now)
	}
}

// plan works out the next action, no earlier than now. Doing so after every
// change of ACR is what re-times a pending cell.
func (h *Host) plan(now cell.Time) {
	earliest := max(now, h.free)
	wanted := earliest
	if h.message.left == 0 && (h.abr == nil || !h.abr.turning) {
		wanted = max(earliest, h.ready)
	}
	h.next = h.paced(wanted)
	if h.abr != nil {
		h.next = min(h.next, h.abr.unpaced(earliest, wanted, h.spec.App == nil))
	}
	if h.next >= h.spec.Stop {
		h.next = cell.Never
	}
}

// paced returns the first instant from t on that the allowed rate and the limit permit.
func (h *Host) paced(t cell.Time) cell.Time {
	gap, limitGap := h.gap, h.limitGap
	if h.spec.Packets {
		gap, limitGap = h.spec.PCR.TimeFor(h.lastSize), h.spec.Limit.TimeFor(h.lastSize)
	}
	if gap == cell.Never {
		return cell.Never
	}
	t = max(t, h.last+gap)
	if t >= h.spec.LimitUntil {
		return t
	}
	if limitGap == cell.Never {
		return h.spec.LimitUntil
	}
	return min(max(t, h.last+limitGap), h.spec.LimitUntil)
}

func (h *Host) act(now, until cell.Time) {
	if h.message.left == 0 && h.ready <= now {
		h.fetch(now)
	}
	switch {
	case h.abr != nil:
		h.actABR(now, until)
	case h.message.left == 0:
	case h.spec.Packets:
		h.sendPacket(now)
	default:
		h.sendData(now, until, h.message.left)
	}
}

func (h *Host) fetch(now cell.Time) {
	m, ok := h.spec.App.Take(now)
	h.ready = h.spec.App.Ready()
	switch {
	case !ok:
	case h.spec.Packets:
		h.message = outgoing{left: 1, flags: cell.Packet, seq: m.Seq, extent: uint16(m.Size)}
		if m.Echo {
			h.message.flags |= cell.Echo
		}
	case m.Size > 0:
		h.message = outgoing{left: frameCells(m.Size), flags: cell.Framed, seq: m.Seq}
	default:
		h.message = outgoing{left: m.Cells}
	}
}

func (h *Host) sendPacket(now cell.Time) {
	m := &h.message
	h.last, h.lastSize, m.left = now, cell.Size(m.extent), 0
	h.free = now + h.spec.Line.TimeFor(h.lastSize)
	h.out.Push(cell.Data(h.free+h.spec.Delay, h.header|m.flags, m.seq, m.extent))
	h.sent.Packets++
	h.sent.PacketBytes += h.lastSize
}

// sendData sends the message's next cell now, and more at the allowed rate
// before until, up to most in all. It returns how many it sent.
func (h *Host) sendData(now, until cell.Time, most int) int {
	gap := max(h.gap, h.cellTime)
	until = min(until, h.spec.Stop)
	if now < h.spec.LimitUntil {
		gap, until = max(gap, h.limitGap), min(until, h.spec.LimitUntil)
	}
	m, out := &h.message, h.out
	header, flight := h.header|m.flags, h.cellTime+h.spec.Delay
	n := 0
	for {
		out.Push(cell.Data(now+flight, header, m.seq, m.extent+uint16(n)))
		n++
		if n == most || now+gap >= until {
			break
		}
		now += gap
	}
	m.left -= n
	m.extent += uint16(n)
	if m.left == 0 && m.flags.Has(cell.Framed) {
		out.At(out.Len() - 1).Header |= cell.Last
	}
	h.sent.Cells += n
	h.last, h.free = now, now+h.cellTime
	return n
}
