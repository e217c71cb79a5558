package sim_test

import (
	"context"
	"fmt"
	"log"

	"github.com/abrswitch/abrswitch/cell"
	"github.com/abrswitch/abrswitch/configs"
	"github.com/abrswitch/abrswitch/sim"
	"github.com/abrswitch/abrswitch/switchport"
)

// evenSplit offers each connection that sent anything an equal part of 95% of the link.
type evenSplit struct{ offer cell.Rate }

func (evenSplit) New(s switchport.Setup) switchport.Feedback {
	return switchport.Feedback{Rates: &evenSplit{offer: s.Rate / 10}}
}

func (*evenSplit) Interval() cell.Time                               { return 5 * cell.Millisecond }
func (*evenSplit) Forward(switchport.VC, switchport.RM)              {}
func (e *evenSplit) Feedback(switchport.VC, switchport.RM) cell.Rate { return e.offer }

func (e *evenSplit) EndInterval(load switchport.Load) {
	active := 0
	for _, cells := range load.Cells {
		active += min(cells, 1)
	}
	e.offer = 0.95 * load.Capacity / cell.Rate(max(active, 1))
}

func Example_ownAlgorithm() {
	scenario, err := configs.Load("three-source-1")
	if err != nil {
		log.Fatal(err)
	}
	result, err := sim.Run(context.Background(), scenario, sim.Options{Algorithm: evenSplit{}})
	if err != nil {
		log.Fatal(err)
	}
	for _, f := range result.Summary.Windows[0].Flows {
		fmt.Printf("%s gets %.1f of %.1f Mb/s\n", f.Name, f.ThroughputMbps, *f.FairShareMbps)
	}
	// Output:
	// S1 gets 47.4 of 49.9 Mb/s
	// S2 gets 47.4 of 49.9 Mb/s
	// S3 gets 47.4 of 49.9 Mb/s
}
