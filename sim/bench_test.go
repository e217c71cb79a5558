package sim_test

import (
	"testing"

	"github.com/abrswitch/abrswitch/configs"
	"github.com/abrswitch/abrswitch/sim"
)

func BenchmarkRun(b *testing.B) {
	const folder = "../bench/scenarios/"
	for _, c := range []struct {
		name, scenario string
		settings       []string
	}{
		{"three-sources", folder + "three.yaml", nil},
		{"three-weighted", "three-source-3", []string{"duration=10s"}},
		{"gfc2", "gfc2", nil},
		{"tcp-vbr", "tcp-vbr", nil},
		{"100-vcs", folder + "wide.yaml", nil},
		{"100-vcs-1km", folder + "wide.yaml", []string{"link.length=1km"}},
		{"1000-vcs", folder + "wide.yaml", []string{"flows.F.count=1000"}},
		{"1000-vcs-1km", folder + "wide.yaml", []string{"flows.F.count=1000", "link.length=1km"}},
		{"10000-vcs", folder + "large.yaml", []string{"duration=200ms"}},
		{"packets", "protocol-two-links", []string{"duration=200s"}},
	} {
		b.Run(c.name, func(b *testing.B) {
			s, err := configs.Load(c.scenario, c.settings...)
			if err != nil {
				b.Fatal(err)
			}
			hops := 0
			for b.Loop() {
				r, err := sim.Run(b.Context(), s, sim.Options{})
				if err != nil {
					b.Fatal(err)
				}
				hops += r.Summary.CellHops
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(hops), "ns/cell-hop")
		})
	}
}
