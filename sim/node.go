package sim

import (
	"github.com/abrswitch/abrswitch/cell"
	"github.com/abrswitch/abrswitch/sources"
	"github.com/abrswitch/abrswitch/switchport"
)

// node is a switch at work, with the hosts attached to it. It handles its
// inputs strictly in order of time.
type node struct {
	*engine
	agenda agenda
	inputs []*input // by rank
	// lookahead is the least time that anything takes to get here from another switch.
	lookahead  cell.Time
	rank, seat int // in the engine's agenda
}

// input is whatever can make a switch act: a link, a host or a timer.
type input struct {
	cells      *sources.Link
	due        cell.Time // when to call wake, if no cell comes first
	rank, seat int
	node       *node
	wake       func(now cell.Time) // must move due on
	group      int                 // of seats
}

func (in *input) next() cell.Time {
	if in.cells.Empty() {
		return in.due
	}
	return in.cells.At(0).At
}

func (in *input) reschedule() {
	in.node.agenda.set(in.seat, in.node.clock.turn(in.next(), in.rank))
}

// announce reschedules an input of a switch that may not be the one running.
func (in *input) announce() {
	in.reschedule()
	in.node.enlist()
}

func (n *node) enlist() {
	n.engine.agenda.set(n.seat, n.clock.turn(n.clock.time(n.agenda.next()), n.rank))
}

// run handles all that is due before the horizon, or until the engine needs a look.
func (n *node) run(horizon cell.Time) {
	clock, agenda, hops := n.clock, n.agenda, n.hops
	for limit := clock.turn(horizon, 0); agenda.next() < limit && n.work < censusWork; n.work++ {
		in := n.inputs[agenda.next().rank()]
		if in.cells.Empty() {
			in.wake(in.due)
			continue
		}
		c := in.cells.Pop()
		agenda.set(in.seat, clock.turn(in.next(), in.rank))

		h := &hops[c.Header.Label()]
		h.cells++
		c.Header += cell.Labelled(1)
		if c.Header.Has(cell.RM) {
			c = h.passRM(c)
		}
		p := h.port
		if !p.plain {
			enqueue(h, c)
			continue
		}
		if c.At = p.fifo.Admit(c.At); c.At == 0 {
			p.Dropped(h.vc, switchport.Overflow)
			continue
		}
		// What follows is transmit, written out because a call here costs a tenth of the run.
		c.At += p.delay
		if p.host != nil {
			if c.At >= p.host.nextMark || !p.host.Absorb(c) {
				deliver(p.host, c)
			}
		} else if p.link.cells.Push(c); p.link.cells.Len() == 1 {
			p.link.announce()
		}
	}
}

// enqueue hands a cell to a port whose departures cannot be known in advance.
func enqueue(h *hop, c cell.Cell) {
	p := h.port
	if p.queue == nil {
		c.At -= shortcutLag
		deliver(p.host, c)
		return
	}
	p.queue.Arrive(c, h.vc, h.class)
	if p.alarm.due == cell.Never && p.queue.Waiting() > 0 {
		setAlarm(p)
	}
}

// slack is how late a queue may be served. Arrivals serve it as they come, so
// with some slack a busy port seldom needs a turn of its own.
func slack(p *port) cell.Time { return p.delay / 2 }

func setAlarm(p *port) {
	p.alarm.due = min(p.queue.Due()+slack(p), cell.Never)
	p.alarm.reschedule()
}

// transmit puts a cell on a port's link. c.At is when it reaches the far end.
func transmit(p *port, c cell.Cell) {
	if p.host != nil {
		if c.At >= p.host.nextMark || !p.host.Absorb(c) {
			deliver(p.host, c)
		}
	} else if p.link.cells.Push(c); p.link.cells.Len() == 1 {
		p.link.announce()
	}
}

// deliver hands a cell to a host at once, ahead of the switch's time. A host
// has one input, so nothing can overtake the cell.
func deliver(h *host, c cell.Cell) {
	before := h.link.Len()
	h.accept(c)
	resume(h, before)
}

// resume puts a host back on the agenda after it has run.
func resume(h *host, before int) {
	h.input.node.work += h.link.Len() - before
	due := h.Next() + h.lag
	if h.alarm != h.input {
		h.alarm.due = due
		h.alarm.reschedule()
		h.input.announce()
	} else if h.input.due = due; before == 0 {
		h.input.reschedule()
	}
}
