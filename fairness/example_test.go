package fairness_test

import (
	"fmt"
	"log"

	"github.com/abrswitch/abrswitch/fairness"
)

// Case 3 of the GW-fairness paper: each flow's weight is 5 + its MCR.
func Example() {
	var flows []fairness.Flow
	for _, mcr := range []float64{10, 30, 50} {
		flows = append(flows, fairness.Flow{Links: []int{0}, MCR: mcr, Weight: 5 + mcr, Cap: 149.76})
	}
	shares, err := fairness.Allocate([]float64{149.76}, flows)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.2f %.2f %.2f\n", shares[0].Rate, shares[1].Rate, shares[2].Rate)
	// Output: 18.54 49.92 81.30
}
