package fairness

import (
	"cmp"
	"slices"
)

// Tariff is the charge C = c + wW + rR + mM for one billing period, with rates in Mb/s.
type Tariff struct {
	Fixed      float64 // c
	PerGbit    float64 // w
	PerMbps    float64 // r, of the mean rate
	PerMCRMbps float64 // m
	Seconds    float64 // the period
}

// Gbits returns the volume that a mean rate carries in the period.
func (t Tariff) Gbits(mbps float64) float64 { return mbps * t.Seconds / 1000 }

// Charge returns what a customer pays for the period.
func (t Tariff) Charge(mbps, mcr float64) float64 {
	return t.Fixed + t.PerGbit*t.Gbits(mbps) + t.PerMbps*mbps + t.PerMCRMbps*mcr
}

// Weight returns c + m × MCR in units of the base tariff's m, over the base
// tariff's period or else an hour. Under one tariff that is a + MCR, with a = c/m. Where
// all pay by use alone, the weights are equal.
func (t Tariff) Weight(mcr float64, base Tariff) float64 {
	if t.Fixed+t.PerMCRMbps+base.Fixed+base.PerMCRMbps == 0 {
		return 1
	}
	weight := (t.Fixed + t.PerMCRMbps*mcr) * (cmp.Or(base.Seconds, 3600) / t.Seconds)
	if base.PerMCRMbps > 0 {
		weight /= base.PerMCRMbps
	}
	return weight
}

// Customer is someone who sends at a mean rate and pays a price for each bit.
type Customer struct{ Rate, UnitCost float64 }

// Diseconomy is a failure of economy of scale: Larger sends more than Smaller,
// and yet pays more for each bit.
type Diseconomy struct{ Larger, Smaller int }

// Diseconomies names, in order, each customer for whom economy of scale fails,
// with the cheapest of those who send less. Differences within the relative
// tolerance do not count.
func Diseconomies(customers []Customer, tolerance float64) []Diseconomy {
	byRate := make([]int, len(customers))
	for i := range byRate {
		byRate[i] = i
	}
	slices.SortStableFunc(byRate, func(a, b int) int { return cmp.Compare(customers[a].Rate, customers[b].Rate) })
	var found []Diseconomy
	cheapest, smaller := -1, byRate
	for _, i := range byRate {
		for ; customers[smaller[0]].Rate*(1+tolerance) < customers[i].Rate; smaller = smaller[1:] {
			if cheapest < 0 || customers[smaller[0]].UnitCost < customers[cheapest].UnitCost {
				cheapest = smaller[0]
			}
		}
		if cheapest >= 0 && customers[i].UnitCost > customers[cheapest].UnitCost*(1+tolerance) {
			found = append(found, Diseconomy{i, cheapest})
		}
	}
	slices.SortFunc(found, func(a, b Diseconomy) int { return a.Larger - b.Larger })
	return found
}
