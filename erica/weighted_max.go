package erica

import (
	"github.com/abrswitch/abrswitch/cell"
	"github.com/abrswitch/abrswitch/switchport"
)

// weightedMax is what Algorithms C and D share: the largest excess per unit of
// weight that was granted in this interval and in the one before.
type weightedMax struct {
	excess
	alpha             float64
	previous, current cell.Rate
}

func (w *weightedMax) EndInterval(load switchport.Load) {
	w.measure(&load, w.alpha)
	w.previous, w.current = w.current, 0
}

func (w *weightedMax) Share(vc switchport.VC) cell.Rate {
	return cell.Rate(w.conns[vc].Weight) * w.previous
}

// grant returns the ER for a share. The floor is our assumption: without it,
// one interval with no backward RM cell would leave every share at 0 for good.
func (w *weightedMax) grant(vc switchport.VC, share cell.Rate) cell.Rate {
	share = min(max(share, w.evenShare(vc)), w.target)
	w.current = max(w.current, cell.Rate(ratio(share, cell.Rate(w.conns[vc].Weight))))
	return w.explicitRate(vc, share)
}
