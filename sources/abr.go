package sources

import (
	"math/bits"

	"github.com/abrswitch/abrswitch/cell"
)

// Contract is what an ABR connection agreed on, beside its PCR.
type Contract struct {
	MCR, ICR cell.Rate
	Rules
}

// Rules are the end-system parameters of TM 4.0.
type Rules struct {
	Nrm  int       `key:"nrm" default:"32" range:"2..256" doc:"Cells from one forward RM cell to the next; a power of two."`
	Mrm  int       `key:"mrm" default:"2" range:"1..255" doc:"Cells that must follow a forward RM cell before trm brings on the next."`
	Trm  cell.Time `key:"trm" default:"100ms" range:"100us..10s" doc:"The longest wait between the forward RM cells of an active source."`
	RIF  float64   `key:"rif" range:"1/32768..1" doc:"The part of PCR that one RM cell may add; a power of two. By default 1, or 1/16 where a port on the path gives binary feedback."`
	RDF  float64   `key:"rdf" default:"1/16" range:"1/32768..1" doc:"The part of ACR that a congestion indication removes; a power of two."`
	ADTF cell.Time `key:"adtf" default:"500ms" range:"10ms..10.23s" doc:"The time without a forward RM cell after which ACR falls back to ICR."`
	TBE  int       `key:"tbe" default:"16777215" range:"1..16777215" doc:"The transient buffer exposure in cells, which sets the default of crm."`
	CRM  int       `key:"crm" range:"1..16777215" doc:"Unanswered forward RM cells after which ACR is cut. By default tbe / nrm, rounded up."`
	CDF  float64   `key:"cdf" default:"1/16" range:"0..1" doc:"The part of ACR that such a cut removes; 0, or a power of two from 1/64."`
	TCR  cell.Rate `key:"tcr" default:"10cells/s" range:"1cells/s..1000cells/s" doc:"The rate of out-of-rate forward RM cells."`
}

// Check returns the key of each rule that breaks the standard, with the cause.
func (r Rules) Check(report func(key, cause string)) {
	if bits.OnesCount(uint(r.Nrm)) != 1 {
		report("nrm", "must be a power of two, such as 32")
	}
	factor := func(key string, value, least float64) {
		for power := 1.0; power >= least; power /= 2 {
			if value == power || value == 0 {
				return
			}
		}
		report(key, "must be a power of two in its range, such as 1/16")
	}
	factor("rif", r.RIF, 1.0/32768)
	factor("rdf", r.RDF, 1.0/32768)
	factor("cdf", r.CDF, 1.0/64)
}

// endSystem is the source and destination behaviour of TM 4.0. Comments give
// the numbers of its source rules.
type endSystem struct {
	Contract
	pcr, acr    cell.Rate
	sinceFRM    int // in-rate cells
	lastFRM     cell.Time
	nextProbe   cell.Time // the earliest out-of-rate FRM
	unanswered  int
	turning     bool // a BRM waits
	turned      bool // one has gone since the last FRM
	turn        cell.Cell
	history     ACRHistory
	since, stop cell.Time
}

// ACRHistory is a source's allowed cell rate and what it has been.
type ACRHistory struct {
	Now, Least, Most cell.Rate
	Bits             float64 // its integral so far
}

func newEndSystem(c Contract, pcr cell.Rate, start, stop cell.Time) *endSystem {
	return &endSystem{
		Contract: c, pcr: pcr, acr: c.ICR, since: start, stop: stop,
		sinceFRM: c.Nrm - 1, lastFRM: start, // rule 2: it starts with an FRM
		history: ACRHistory{Least: c.ICR, Most: c.ICR},
	}
}

// ACR returns the history up to now. Before its start and from its stop on, a
// source has an ACR of 0.
func (h *Host) ACR(now cell.Time) ACRHistory {
	if h.abr == nil {
		return ACRHistory{}
	}
	e := h.abr
	history := e.history
	history.Bits += float64(e.acr) * max(min(now, e.stop)-e.since, 0).Seconds()
	if h.spec.Start <= now && now < e.stop {
		history.Now = e.acr
	}
	return history
}

func (h *Host) setACR(now cell.Time, acr cell.Rate) {
	e := h.abr
	acr = max(e.MCR, min(acr, e.pcr)) // rule 1
	if acr == e.acr || now >= e.stop {
		return
	}
	e.history = ACRHistory{Least: min(e.history.Least, acr), Most: max(e.history.Most, acr), Bits: h.ACR(now).Bits}
	e.acr, e.since = acr, now
	h.gap = acr.TimeFor(cell.Bytes)
}

// unpaced returns when a source below TCR may send an RM cell out of rate.
// wanted is when it has anything to send.
func (e *endSystem) unpaced(earliest, wanted cell.Time) cell.Time {
	if e.turning {
		return earliest
	}
	return max(wanted, e.nextProbe) // rule 11
}

func (h *Host) actABR(now, until cell.Time) {
	e, data := h.abr, h.message.left > 0
	switch {
	case e.turning && e.acr < e.TCR:
		// Were it to wait, two ends at a rate of 0 would wait for each other.
		h.sendBRM(now, cell.OutOfRate)
	case !data && !e.turning:
	case h.paced(now) > now:
		e.nextProbe = now + e.TCR.TimeFor(cell.Bytes)
		h.sendFRM(now, cell.OutOfRate)
	case e.sinceFRM >= e.Nrm-1 || e.sinceFRM >= e.Mrm && now-e.lastFRM > e.Trm: // rule 3a
		h.cutBeforeFRM(now)
		e.sinceFRM, e.lastFRM, e.turned, h.last = 0, now, false, now
		h.sendFRM(now, 0)
	case e.turning && (!e.turned || !data): // rule 3b
		e.sinceFRM++
		e.turned, h.last = true, now
		h.sendBRM(now, 0)
	default: // rule 3c, for as long as nothing else can come due
		if e.acr < e.TCR {
			until = now
		}
		e.sinceFRM += h.sendData(now, min(until, e.lastFRM+e.Trm), min(h.message.left, e.Nrm-1-e.sinceFRM))
	}
}

func (h *Host) cutBeforeFRM(now cell.Time) {
	e := h.abr
	if e.acr > e.ICR && now-e.lastFRM > e.ADTF { // rule 5
		h.setACR(now, e.ICR)
	}
	if e.unanswered >= e.CRM { // rule 6
		h.setACR(now, e.acr-e.acr*cell.Rate(e.CDF))
	}
}

// sendFRM follows rules 7 and 10.
func (h *Host) sendFRM(now cell.Time, flags cell.Header) {
	h.abr.unanswered++
	h.sendRM(now, cell.Cell{Header: flags, ER: h.abr.pcr.Code(), CCR: h.abr.acr.Code()})
}

func (h *Host) sendBRM(now cell.Time, flags cell.Header) {
	h.abr.turning = false
	c := h.abr.turn
	c.Header |= flags
	h.sendRM(now, c)
}

func (h *Host) sendRM(now cell.Time, c cell.Cell) {
	h.free = now + h.cellTime
	c.At, c.Header = h.free+h.spec.Delay, c.Header|h.header|cell.RM
	h.out.Push(Train{First: c, Cells: 1})
	h.sent.Cells++
}

func (h *Host) receiveRM(c cell.Cell) {
	e := h.abr
	if !c.Header.Has(cell.Backward) {
		// A newer FRM replaces one that still waits, and keeps its news of congestion.
		marks := c.Header&(cell.Congested|cell.NoIncrease) | h.latest&cell.Congested
		if e.turning {
			marks |= e.turn.Header & cell.Congested
		}
		h.latest = 0
		e.turning, e.turn = true, cell.Cell{Header: cell.Backward | marks, ER: c.ER, CCR: c.CCR}
		// A one-way flow's destination has no rate of its own to keep to. Its
		// line is free, being as fast as the one that the cell came by.
		if h.spec.App == nil {
			h.sendBRM(c.At, 0)
		}
		return
	}
	e.unanswered = 0
	acr := e.acr
	switch { // rule 8
	case c.Header.Has(cell.Congested):
		acr -= acr * cell.Rate(e.RDF)
	case !c.Header.Has(cell.NoIncrease):
		acr += e.pcr * cell.Rate(e.RIF)
	}
	h.setACR(c.At, min(acr, c.ER.Rate())) // rule 9
}
