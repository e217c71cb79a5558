package fairness_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/abrswitch/abrswitch/fairness"
)

func loads(random *rand.Rand) []float64 {
	x := make([]float64, 2+random.IntN(6))
	for i := range x {
		x[i] = 1 + 30*random.Float64()
	}
	return x
}

func TestTimeToGoalAndOvershootMatchTheSteps(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	for range 20_000 {
		c := fairness.Control{Increase: fairness.Rule{A: 0.1 + random.Float64(), B: 1 + float64(random.IntN(2))*random.Float64()/5}, Decrease: fairness.Rule{B: 0.3 + 0.69*random.Float64()}}
		x, goal, rule := loads(random), 5+200*random.Float64(), c.Increase
		start, steps := floats.Sum(x), 0.0
		if start > goal {
			rule = c.Decrease
		}
		for ; (floats.Sum(x)-goal)*(start-goal) > 0; steps++ {
			x = c.Step(x, goal)
		}
		if want := math.Ceil(rule.TimeToGoal(len(x), start, goal)); steps != want {
			t.Fatalf("%+v took %v steps from %v to %v, want %v", rule, steps, start, goal, want)
		}
		if over := math.Abs(floats.Sum(x) - goal); over > rule.Overshoot(len(x), goal)+1e-9 {
			t.Fatalf("%+v overshot by %v", rule, over)
		}
	}
}

func TestFairnessFollowsEquation7AndSurvivesTruncation(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 6))
	for range 20_000 {
		x, rule := loads(random), fairness.Rule{A: 3 * random.Float64(), B: 0.5 + random.Float64()}
		c, before := fairness.Control{Increase: rule, Decrease: rule}, fairness.Jain(x)
		shifted := append([]float64{}, x...)
		floats.AddConst(rule.A/rule.B, shifted)
		want := before + (1-before)*(1-floats.Dot(x, x)/floats.Dot(shifted, shifted))
		if got := fairness.Jain(c.Step(x, 80)); math.Abs(got-want) > 1e-12 {
			t.Fatalf("the index is %v, want %v", got, want)
		}
		if c.Truncate = true; fairness.Jain(c.Step(x, 80)) < before-1e-12 {
			t.Fatalf("%+v made %v less fair", rule, x)
		}
	}
}

func TestVerdictsFollowThePapersConditions(t *testing.T) {
	type rule = fairness.Rule
	for name, c := range map[string]struct {
		control         fairness.Control
		efficient, fair bool
	}{
		"AIMD":                          {fairness.Control{Increase: rule{A: 1, B: 1}, Decrease: rule{B: 0.5}}, true, true},
		"AIAD":                          {fairness.Control{Increase: rule{A: 1, B: 1}, Decrease: rule{A: -1, B: 1}}, true, false},
		"MIMD":                          {fairness.Control{Increase: rule{B: 1.1}, Decrease: rule{B: 0.5}}, true, false},
		"needs truncation":              {fairness.Control{Increase: rule{A: 2, B: 0.99}, Decrease: rule{A: 1, B: 0.8}}, false, true},
		"has it":                        {fairness.Control{Increase: rule{A: 2, B: 0.99}, Decrease: rule{A: 1, B: 0.8}, Truncate: true}, true, true},
		"breaks equation 15":            {fairness.Control{Increase: rule{A: 1, B: 1}, Decrease: rule{A: 11, B: 0.8}, Truncate: true}, false, true},
		"powers -1 up and 2 down":       {fairness.Control{Increase: rule{B: 1, C: 5, K: -1}, Decrease: rule{B: 1, C: -0.001, K: 2}}, true, true},
		"a power above 1 on the way up": {fairness.Control{Increase: rule{B: 1, C: 0.001, K: 2}, Decrease: rule{B: 0.5}}, true, false},
	} {
		v := c.control.Judge(fairness.Bounds{Users: 2, Least: 100, Most: 100})
		if v.Efficient != c.efficient || v.Fair != c.fair || (len(v.Reasons) == 0) != (c.efficient && c.fair) {
			t.Errorf("%s: %+v", name, v)
		}
	}
}
