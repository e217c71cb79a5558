package erica

import (
	"github.com/abrswitch/abrswitch/cell"
	"github.com/abrswitch/abrswitch/switchport"
)

// GW is Algorithm A of Vandalore, Fahmy, Jain, Goyal and Goyal, "General
// weighted fairness and its support in explicit rate switch algorithms".
type GW struct {
	Controlled
	Decay float64 `key:"decay" range:"0.001..1" doc:"The weight of the newest ExcessFairshare in its exponential average. By default 0.1, or 1 under cqf."`
}

// SetDefaults fills in a Decay of 0, as the paper's section 7.5 has it.
func (p *GW) SetDefaults() {
	if p.Decay != 0 {
		return
	}
	p.Decay = 0.1
	if _, constant := p.QueueControl.(CQF); constant {
		p.Decay = 1
	}
}

// Aim implements [switchport.Aimer], with the paper's condition for convergence.
func (p GW) Aim() switchport.Aim {
	p.SetDefaults()
	aim := p.Controlled.Aim()
	aim.Response = cell.Seconds(p.Interval.Seconds() / p.Decay)
	return aim
}

// New implements [switchport.Algorithm].
func (p GW) New(s switchport.Setup) switchport.Feedback {
	p.SetDefaults()
	return switchport.Feedback{Rates: newAlgorithmA(p.Controlled, s, p.Decay, 1)}
}

type algorithmA struct {
	excess
	decay, alpha    float64
	excessFairshare []cell.Rate
}

func newAlgorithmA(params Controlled, s switchport.Setup, decay, alpha float64) *algorithmA {
	a := &algorithmA{excess: newExcess(params, s), decay: decay, alpha: alpha}
	a.excessFairshare = make([]cell.Rate, len(s.Conns))
	for vc := range a.excessFairshare {
		a.excessFairshare[vc] = a.evenShare(switchport.VC(vc))
	}
	return a
}

func (a *algorithmA) EndInterval(load switchport.Load) {
	a.measure(&load, a.alpha)
	// The paper leaves the start open. If the intervals before the first cell
	// counted, they would promise every source the whole link.
	if a.Input == 0 {
		return
	}
	var sumOfWeights float64
	for vc, c := range a.conns {
		sumOfWeights += c.Weight * activity(a.used(switchport.VC(vc)), a.excessFairshare[vc])
	}
	for vc, c := range a.conns {
		fresh := a.target
		if c.Weight < sumOfWeights {
			fresh *= cell.Rate(c.Weight / sumOfWeights)
		}
		a.excessFairshare[vc] += cell.Rate(a.decay) * (fresh - a.excessFairshare[vc])
	}
}

// activity is the excess activity level: how much of its share a VC uses.
func activity(used, share cell.Rate) float64 {
	if used > share {
		return 1
	}
	return ratio(used, share)
}

func (a *algorithmA) Feedback(vc switchport.VC, _ switchport.RM) cell.Rate {
	return a.explicitRate(vc, max(a.excessFairshare[vc], a.vcShare(vc)))
}

func (a *algorithmA) Share(vc switchport.VC) cell.Rate { return a.excessFairshare[vc] }
