// Package fairness is the mathematics of sharing, with no simulation: the
// general weighted (GW) allocation and its inverse, Jain's index, tariffs, and
// Chiu and Jain's increase and decrease controls.
//
// Rates are plain numbers here, in any one unit.
package fairness

import (
	"container/heap"
	"fmt"
	"math"
)

// Flow is a claim on some links.
type Flow struct {
	Links  []int // indexes into the capacities, each at most once
	MCR    float64
	Weight float64 // 0 asks for the MCR alone
	Cap    float64 // the most that it can use, which may be below its MCR or infinite
}

// Share is what a flow gets.
type Share struct {
	Rate float64
	// Bottleneck is the link that holds it back, or AtCap or AtMCR.
	Bottleneck int
}

// What holds back a flow that no link does.
const (
	AtCap = -1 // its own cap
	AtMCR = -2 // a weight of 0
)

// OverbookedError says that the rates asked of a link exceed it.
type OverbookedError struct {
	Link            int
	Asked, Capacity float64
}

func (e *OverbookedError) Error() string {
	return fmt.Sprintf("link %d is asked for %g, over its capacity of %g", e.Link, e.Asked, e.Capacity)
}

// rounding is the relative error that sums of rates may carry.
const rounding = 1e-12

// Allocate returns the GW-fair shares. Every flow gets its MCR; then all rise
// together, each by its weight times a common level, and a flow stops when it
// meets its cap or a link on its path fills.
//
// It returns an [*OverbookedError] if the MCRs on a link exceed it.
func Allocate(capacities []float64, flows []Flow) ([]Share, error) {
	w := water{flows: flows, shares: make([]Share, len(flows)), rising: make([]bool, len(flows)), links: make([]basin, len(capacities))}
	for i, f := range flows {
		if !(f.Weight >= 0 && f.MCR >= 0 && f.Cap >= 0) || math.IsInf(f.Weight, 0) {
			return nil, fmt.Errorf("flow %d has a negative or undefined weight, MCR or cap", i)
		}
		w.pour(i)
	}
	for l, capacity := range capacities {
		b := &w.links[l]
		if b.taken > capacity*(1+rounding) {
			return nil, &OverbookedError{Link: l, Asked: b.taken, Capacity: capacity}
		}
		b.capacity = capacity
		w.stops = append(w.stops, stop{level: b.level(), link: l})
	}
	heap.Init(&w.stops)
	for len(w.stops) > 0 {
		w.reach(heap.Pop(&w.stops).(stop))
	}
	return w.shares, nil
}

// water is the state of the filling.
type water struct {
	flows  []Flow
	shares []Share
	rising []bool
	links  []basin
	stops  stops
}

type basin struct {
	capacity, taken float64
	flows           []int
	weights         float64 // of the flows still rising
	summed          float64 // weights, when last added up afresh
}

// level returns where the link fills if no flow on it stops sooner.
func (b *basin) level() float64 {
	if b.weights <= 0 {
		return math.Inf(1)
	}
	return max(b.capacity-b.taken, 0) / b.weights
}

// pour gives a flow its MCR.
func (w *water) pour(i int) {
	f := w.flows[i]
	w.shares[i] = Share{Rate: min(f.MCR, f.Cap), Bottleneck: AtCap}
	switch {
	case f.Cap <= f.MCR:
	case f.Weight == 0:
		w.shares[i].Bottleneck = AtMCR
	default:
		w.rising[i] = true
		w.stops = append(w.stops, stop{level: (f.Cap - f.MCR) / f.Weight, link: AtCap, flow: i})
	}
	for _, l := range f.Links {
		b := &w.links[l]
		b.taken += w.shares[i].Rate
		if w.rising[i] {
			b.flows, b.weights = append(b.flows, i), b.weights+f.Weight
			b.summed = b.weights
		}
	}
}

// reach raises the level to a stop. A link's level only ever rises, so its
// entry is brought up to date when it comes first, not at every change.
func (w *water) reach(s stop) {
	if s.link == AtCap {
		w.freeze(s.flow, w.flows[s.flow].Cap, AtCap)
		return
	}
	b := &w.links[s.link]
	if level := b.level(); level > s.level {
		heap.Push(&w.stops, stop{level: level, link: s.link})
		return
	}
	for _, i := range b.flows {
		f := w.flows[i]
		w.freeze(i, min(f.MCR+f.Weight*s.level, f.Cap), s.link)
	}
}

func (w *water) freeze(i int, rate float64, bottleneck int) {
	if !w.rising[i] {
		return
	}
	f := w.flows[i]
	w.rising[i], w.shares[i] = false, Share{Rate: rate, Bottleneck: bottleneck}
	for _, l := range f.Links {
		b := &w.links[l]
		b.taken += rate - f.MCR
		// Subtracting a heavy weight would leave the light ones to rounding.
		if b.weights -= f.Weight; b.weights < b.summed/1024 {
			b.weights = 0
			for _, j := range b.flows {
				if w.rising[j] {
					b.weights += w.flows[j].Weight
				}
			}
			b.summed = b.weights
		}
	}
}

// stop is a level at which a link may fill or a flow meets its cap.
type stop struct {
	level      float64
	link, flow int
}

type stops []stop

func (s stops) Len() int      { return len(s) }
func (s stops) Swap(i, j int) { s[i], s[j] = s[j], s[i] }
func (s *stops) Push(x any)   { *s = append(*s, x.(stop)) }

// Less puts a cap before a link, and links in their order, when levels tie.
func (s stops) Less(i, j int) bool {
	return s[i].level < s[j].level || s[i].level == s[j].level && s[i].link < s[j].link
}

func (s *stops) Pop() any {
	last := (*s)[len(*s)-1]
	*s = (*s)[:len(*s)-1]
	return last
}
