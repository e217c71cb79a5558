package switchport

import (
	"github.com/abrswitch/abrswitch/cell"
	"github.com/abrswitch/abrswitch/internal/ring"
)

// Class is a priority. A port sends from the lowest class that has anything.
type Class uint8

// The classes, in the order of service.
const (
	Reserved   Class = iota // CBR and VBR
	ABR                     // and its RM cells
	BestEffort              // UBR and packets
	classes
)

// Outlet receives what becomes of a Queue's cells.
type Outlet interface {
	// Sent is called when a cell begins to leave. c.At is when it will have left.
	Sent(vc VC, c cell.Cell)
	// Dropped is called once for each cell lost.
	Dropped(vc VC, why Reason)
}

// Speed is a link's rate from an instant on.
type Speed struct {
	From cell.Time
	Rate cell.Rate
}

// QueueSpec is what a Queue is made of. Stretch, Marker and Discard may be nil.
type QueueSpec struct {
	Speeds  []Speed        // in order of time, the first from 0
	Stretch func() float64 // what to multiply the next transmission's time by
	Buffer  int
	Marker  Marker
	Discard Discard
	Outlet  Outlet
}

// Queue is the general port: priority classes that share one buffer, units of
// any size, a rate that may change, and hooks that see each arrival. It sends
// only when it is told the time, so its owner may let it lag.
type Queue struct {
	spec     QueueSpec
	lines    [classes]ring.Of[entry]
	waiting  int
	free     cell.Time // when what is being sent has left
	cellTime cell.Time
	reserved cell.Size // sent in the Reserved class

	clock   cell.Time // how far area has been taken
	reading Reading   // with all of the last transmission in Busy
	present float64   // waits and transmissions up to the last reading
}

type entry struct {
	cell            cell.Cell
	vc              VC
	judged, stamped bool
}

// NewQueue returns an idle port.
func NewQueue(spec QueueSpec) *Queue {
	return &Queue{spec: spec, cellTime: spec.Speeds[0].Rate.TimeFor(cell.Bytes)}
}

// Arrive takes a cell at its time c.At. Departures at that instant come first.
func (q *Queue) Arrive(c cell.Cell, vc VC, class Class) {
	now := c.At
	q.Serve(now)
	q.advance(now)
	e := entry{cell: c, vc: vc}
	crowded := q.waiting >= q.spec.Buffer && q.free > now
	full := crowded && q.lowestBusy() <= class
	if q.spec.Discard != nil && class != Reserved && !c.Header.Has(cell.RM) {
		if !q.judge(&e, Arrival{Cell: c, VC: vc, Class: class, Full: full, Queue: q}) {
			return
		}
	}
	switch {
	case full:
		q.spec.Outlet.Dropped(vc, Overflow)
		return
	case crowded:
		lowest := q.lowestBusy()
		q.evict(lowest, q.lines[lowest].Len()-1, PushedOut)
	}
	if q.spec.Marker != nil && !c.Header.Has(cell.RM) && q.spec.Marker.Mark(Arrival{Cell: c, VC: vc, Class: class, Queue: q}) {
		e.cell.Header |= cell.Congested
	}
	if q.free <= now {
		q.send(e, class, now)
		return
	}
	q.lines[class].Push(e)
	q.waiting++
	q.reading.Peak = max(q.reading.Peak, q.waiting)
}

// judge applies the discard policy, and reports whether the entry goes on.
func (q *Queue) judge(e *entry, a Arrival) bool {
	verdict := q.spec.Discard.Judge(a)
	e.judged = true
	if verdict.Drop == "" {
		return true
	}
	q.spec.Outlet.Dropped(a.VC, verdict.Drop)
	if verdict.Evict {
		q.evict(a.Class, verdict.Victim, verdict.Drop)
	}
	e.stamped = verdict.Stamp && !a.Full
	return e.stamped
}

func (q *Queue) lowestBusy() Class {
	class := classes - 1
	for class > Reserved && q.lines[class].Empty() {
		class--
	}
	return class
}

func (q *Queue) evict(class Class, index int, why Reason) {
	e := q.lines[class].Remove(index)
	q.waiting--
	if e.judged {
		q.spec.Discard.Leave(e.vc)
	}
	if !e.stamped {
		q.spec.Outlet.Dropped(e.vc, why)
	}
}

// Serve begins every transmission that is due by now.
func (q *Queue) Serve(now cell.Time) {
	for q.waiting > 0 && q.free <= now {
		class := Reserved
		for q.lines[class].Empty() {
			class++
		}
		q.advance(q.free)
		q.waiting--
		q.send(q.lines[class].Pop(), class, q.free)
	}
}

func (q *Queue) send(e entry, class Class, start cell.Time) {
	if e.judged {
		q.spec.Discard.Leave(e.vc)
	}
	if e.stamped {
		return
	}
	if len(q.spec.Speeds) > 1 {
		q.retune(start)
	}
	span := q.cellTime
	if e.cell.Header.Has(cell.Packet) {
		span = q.spec.Speeds[0].Rate.TimeFor(e.cell.Size())
	}
	if q.spec.Stretch != nil {
		span = max(cell.Time(float64(span)*q.spec.Stretch()), 1)
	}
	if class == Reserved {
		q.reserved += e.cell.Size()
	}
	q.reading.Busy += span
	q.free = start + span
	e.cell.At = q.free
	q.spec.Outlet.Sent(e.vc, e.cell)
}

func (q *Queue) retune(now cell.Time) {
	for len(q.spec.Speeds) > 1 && q.spec.Speeds[1].From <= now {
		q.spec.Speeds = q.spec.Speeds[1:]
		q.cellTime = q.spec.Speeds[0].Rate.TimeFor(cell.Bytes)
	}
}

func (q *Queue) advance(now cell.Time) {
	q.reading.Area += float64(q.waiting) * float64(now-q.clock)
	q.clock = now
}

// Due returns when the next transmission begins, or cell.Never.
func (q *Queue) Due() cell.Time {
	if q.waiting == 0 {
		return cell.Never
	}
	return q.free
}

// Free returns when the latest transmission ends or ended.
func (q *Queue) Free() cell.Time { return q.free }

// Waiting returns the number of entries in all classes.
func (q *Queue) Waiting() int { return q.waiting }

// Len returns the number of entries in one class.
func (q *Queue) Len(class Class) int { return q.lines[class].Len() }

// Owner returns the connection of an entry in one class.
func (q *Queue) Owner(class Class, index int) VC { return q.lines[class].At(index).vc }

// Held yields the owner of each entry that waits to be sent, which a stamped one does not.
func (q *Queue) Held(yield func(VC) bool) {
	for class := range q.lines {
		for i := range q.lines[class].Len() {
			if e := q.lines[class].At(i); !e.stamped && !yield(e.vc) {
				return
			}
		}
	}
}

// Presence returns the integral since time 0 of the number present, the one
// being sent included, in picoseconds. It is meant for a hook, during an arrival.
func (q *Queue) Presence() float64 {
	return q.present + q.reading.Area + float64(q.reading.Busy-max(q.free-q.clock, 0))
}

// Capacity returns the link's rate now, less what the Reserved class took in
// the span since the last call.
func (q *Queue) Capacity(now, span cell.Time) cell.Rate {
	q.Serve(now)
	q.retune(now)
	taken := cell.RateOf(q.reserved, span)
	q.reserved = 0
	return q.spec.Speeds[0].Rate - taken
}

// Read returns what the port did since the last reading, and starts the next.
func (q *Queue) Read(now cell.Time) Reading {
	q.Serve(now)
	q.advance(now)
	r, left := q.reading, max(q.free-now, 0)
	r.Waiting = q.waiting
	r.Busy -= left
	q.present += r.Area + float64(r.Busy)
	q.reading = Reading{Peak: q.waiting, Busy: left}
	return r
}
