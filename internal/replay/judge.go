package replay

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/abrswitch/abrswitch/configs"
	"github.com/abrswitch/abrswitch/internal/aimd"
	"github.com/abrswitch/abrswitch/internal/formula"
	"github.com/abrswitch/abrswitch/internal/measure"
	"github.com/abrswitch/abrswitch/internal/quantity"
	"github.com/abrswitch/abrswitch/internal/text"
	"github.com/abrswitch/abrswitch/sim"
)

// Verdict is what became of a claim or an experiment.
type Verdict string

// The verdicts. A claim with no bound is only shown, and has none.
const (
	Pass          Verdict = "pass"
	NotReproduced Verdict = "not reproduced"
	Fail          Verdict = "FAIL"
)

// Finding is a claim with what was measured.
type Finding struct {
	What      string   `json:"what"`
	Published string   `json:"published,omitempty"`
	Exact     *float64 `json:"exact,omitempty"`
	// Measured is the mean over the seeds, and nil for something that never happened.
	Measured  *float64 `json:"measured"`
	Least     *float64 `json:"least,omitempty"`
	Most      *float64 `json:"most,omitempty"`
	Criterion string   `json:"criterion,omitempty"`
	Verdict   Verdict  `json:"verdict,omitempty"`
	Misprint  string   `json:"misprint,omitempty"`
	Reason    string   `json:"reason,omitempty"`

	table string
}

// bench runs the variants of one experiment, each once.
type bench struct {
	Experiment
	settings  []string // the user's, for every run
	summaries map[string]*sim.Summary
	own       *sim.Result   // of the scenario as it is
	model     *aimd.Outcome // or of the model
	earlier   map[string][]float64
}

func (b *bench) run(ctx context.Context, v Variant) (*sim.Result, error) {
	if b.own != nil && v.Scenario == "" && len(v.Set) == 0 {
		return b.own, nil
	}
	source, err := configs.OpenBundled(cmp.Or(v.Scenario, b.Name))
	if err != nil {
		return nil, err
	}
	s, err := source.Scenario(slices.Concat(b.settings, v.Set)...)
	if err != nil {
		return nil, err
	}
	return sim.Run(ctx, s, sim.Options{})
}

func (b *bench) summary(ctx context.Context, v Variant) (*sim.Summary, error) {
	key := fmt.Sprint(v)
	if b.summaries[key] == nil {
		result, err := b.run(ctx, v)
		if err != nil {
			return nil, err
		}
		b.summaries[key] = new(result.Summary) // a copy, so that the series can go
	}
	return b.summaries[key], nil
}

// names returns what a claim's expressions see under its seed-th seed, from 0.
func (b *bench) names(ctx context.Context, c Claim, seed int) (names formula.Names, err error) {
	if b.model != nil {
		return b.model.Names(), nil
	}
	if seed > 0 {
		c.Set = append(slices.Clone(c.Set), fmt.Sprintf("seed=%d", b.own.Scenario.Seed+seed))
	}
	summary, err := b.summary(ctx, c.Variant)
	if err != nil {
		return names, err
	}
	if names = measure.Last(summary); c.Window != "" {
		if names, err = measure.Within(summary, c.Window); err != nil {
			return names, err
		}
	}
	for name, values := range b.earlier {
		names.Numbers[name] = values[min(seed, len(values)-1)]
	}
	return names, nil
}

func evaluate(source string, names formula.Names) (float64, error) {
	f, err := formula.Compile(source, names)
	if err != nil {
		return 0, err
	}
	return f.Value(names)
}

func finite(v float64) *float64 {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return nil
	}
	return &v
}

func (b *bench) judge(ctx context.Context, c Claim) (Finding, error) {
	f := Finding{What: c.What, Published: c.Published, Misprint: c.Misprint, Criterion: c.criterion(), table: c.Table}
	seeds := max(c.Seeds, 1)
	values, seen, mean := make([]float64, seeds), make([]formula.Names, seeds), 0.0
	for seed := range seeds {
		var err error
		if seen[seed], err = b.names(ctx, c, seed); err == nil {
			values[seed], err = evaluate(c.Measure, seen[seed])
		}
		if err != nil {
			return f, err
		}
		mean += values[seed] / float64(seeds)
	}
	if f.Measured = finite(mean); seeds > 1 {
		f.Least, f.Most = finite(slices.Min(values)), finite(slices.Max(values))
	}
	if c.Mean {
		values = []float64{mean}
	}
	if c.As != "" {
		b.earlier[c.As] = values
	}
	holds := true
	for seed, v := range slices.Backward(values) {
		met, exact, err := c.met(v, seen[seed])
		if err != nil {
			return f, err
		}
		holds, f.Exact = holds && met, exact
	}
	switch {
	case f.Criterion == "":
	case holds:
		f.Verdict = Pass
	case c.NotReproduced != "":
		f.Verdict, f.Reason = NotReproduced, c.NotReproduced
	default:
		f.Verdict = Fail
	}
	return f, nil
}

// met reports whether a value is within all of a claim's bounds.
func (c Claim) met(v float64, names formula.Names) (met bool, exact *float64, err error) {
	bound := func(source string) float64 {
		value, boundErr := evaluate(source, names)
		err = cmp.Or(err, boundErr)
		return value
	}
	met = (c.Min == "" || v >= bound(c.Min)) && (c.Max == "" || v <= bound(c.Max)) &&
		(c.Above == "" || v > bound(c.Above)) && (c.Below == "" || v < bound(c.Below))
	if c.Exact != "" {
		exact = finite(bound(c.Exact))
	}
	if c.Within != "" {
		centre := bound(cmp.Or(c.Exact, c.Published))
		distance, distanceErr := quantity.Number(c.Within)
		if err = cmp.Or(err, distanceErr); strings.HasSuffix(c.Within, "%") {
			distance *= math.Abs(centre)
		}
		met = met && math.Abs(v-centre) <= distance
	}
	return met, exact, err
}

func (c Claim) criterion() string {
	var parts []string
	if c.Min != "" && c.Min == c.Max {
		parts, c.Min, c.Max = []string{"= " + c.Min}, "", ""
	}
	for _, bound := range [][2]string{{"within ", c.Within}, {"≥ ", c.Min}, {"> ", c.Above}, {"≤ ", c.Max}, {"< ", c.Below}} {
		if bound[1] != "" {
			parts = append(parts, bound[0]+bound[1])
		}
	}
	criterion := strings.Join(parts, ", ")
	if c.Mean && criterion != "" {
		return "mean of " + text.Count(c.Seeds, "seed") + " " + criterion
	}
	return criterion
}
