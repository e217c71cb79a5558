package configs_test

import (
	"fmt"
	"log"

	"github.com/abrswitch/abrswitch/configs"
)

func ExampleLoad() {
	s, err := configs.Load("three-source-3", "vars.a=10", "flows.S1.mcr=20Mbps")
	if err != nil {
		log.Fatal(err)
	}
	for _, f := range s.Flows {
		fmt.Println(f.Name, f.MCR, f.Weight)
	}
	// Output:
	// S1 20Mbps 30
	// S2 30Mbps 40
	// S3 50Mbps 60
}
