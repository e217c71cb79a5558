//go:build linux

// Command bench measures abrswitch beside ns-2 and ns-3, and against itself at
// scale. Run it from the repository's root. It needs Debian's ns2, libns3-dev and g++.
//
// Every figure is of a whole process. The commands of a comparison take turns,
// so that a busy spell of the machine falls on all of them.
package main

import (
	"encoding/json"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"
)

// cost is what a process took.
type cost struct {
	cpu, wall time.Duration
	megabytes float64
	cellHops  int
}

func (c cost) over(other cost) float64 { return c.cpu.Seconds() / other.cpu.Seconds() }

func (c cost) perHop() float64 { return float64(c.cpu.Nanoseconds()) / float64(c.cellHops) }

type bench struct {
	dir    string
	rounds int
}

func main() {
	var b bench
	flag.IntVar(&b.rounds, "rounds", 5, "how many times each short command runs; the median counts")
	only := flag.String("only", "peers,scale,sweeps", "the parts to run")
	flag.Parse()
	var err error
	if b.dir, err = os.MkdirTemp("", "bench"); err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(b.dir)
	b.once("env CGO_ENABLED=0 go build -o TMP/abrswitch ./cmd/abrswitch")
	for part := range strings.SplitSeq(*only, ",") {
		measure := map[string]func(){"peers": b.peers, "scale": b.scale, "sweeps": b.sweeps}[part]
		if measure == nil {
			log.Print("there is no part ", part)
			continue
		}
		measure()
	}
}

// once runs a command, in which TMP stands for the scratch folder.
func (b bench) once(command string) cost {
	_ = os.RemoveAll(filepath.Join(b.dir, "out")) // so that no sweep finds its work done
	words := strings.Fields(command)
	for i := range words {
		words[i] = strings.Replace(words[i], "TMP", b.dir, 1)
	}
	cmd, began := exec.Command(words[0], words[1:]...), time.Now()
	if said, err := cmd.CombinedOutput(); err != nil {
		log.Fatalf("%s: %v\n%.2000s", command, err, said)
	}
	c := cost{wall: time.Since(began), cpu: cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()}
	c.megabytes = float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) * 1024 / 1e6
	if file, err := os.Open(filepath.Join(b.dir, "out", "summary.json")); err == nil {
		defer file.Close()
		var summary struct {
			CellHops int `json:"cell_hops"`
		}
		if json.NewDecoder(file).Decode(&summary) == nil {
			c.cellHops = summary.CellHops
		}
	}
	return c
}

// inTurn returns each command's median cost.
func (b bench) inTurn(rounds int, commands ...string) []cost {
	costs := make([][]cost, len(commands))
	for range rounds {
		for i, command := range commands {
			costs[i] = append(costs[i], b.once(command))
		}
	}
	medians := make([]cost, len(commands))
	for i := range costs {
		slices.SortFunc(costs[i], func(a, b cost) int { return int(a.cpu - b.cpu) })
		medians[i] = costs[i][rounds/2]
		fmt.Printf("    %8.0f ms %5.0f MB  %s\n", medians[i].cpu.Seconds()*1000, medians[i].megabytes, strings.NewReplacer("TMP/", "", " --no-plots -o TMP/out", "").Replace(commands[i]))
	}
	return medians
}

func atMost(what string, got, target float64)  { verdict(what, got, "≤", target, got <= target) }
func atLeast(what string, got, target float64) { verdict(what, got, "≥", target, got >= target) }

func verdict(what string, got float64, sign string, target float64, met bool) {
	fmt.Printf("%-62s %7.2f  %s %-4g %s\n", what, got, sign, target, map[bool]string{true: "met", false: "MISSED"}[met])
}

func ours(words string) string { return "TMP/abrswitch " + words + " --no-plots -o TMP/out" }

const (
	three = "run bench/scenarios/three.yaml"
	wide  = "run bench/scenarios/wide.yaml"
	ns2   = "ns bench/peers/three_ns2.tcl "
)

func (b bench) peers() {
	b.once("g++ -O2 -std=c++17 bench/peers/three_ns3.cc -o TMP/ns3 -lns3-point-to-point -lns3-network -lns3-core")
	b.once("TMP/abrswitch run tcp-vbr --no-plots -o TMP/saved")
	c := b.inTurn(b.rounds, ours(three), ns2+"10", "TMP/ns3 10", "TMP/abrswitch version",
		"TMP/abrswitch plot TMP/saved --quantities throughput,acr,queue,utilization,window,mean-throughput -o TMP/out")
	atLeast("three sources: ns-2 over ours", c[1].over(c[0]), 15)
	fmt.Printf("%-62s %7.2f\n", "three sources: ns-3 over ours", c[2].over(c[0]))
	atMost("three sources: MB", c[0].megabytes, 50)
	atMost("six panels of tcp-vbr from its folder, over ns-2", c[4].over(c[1]), 1)
}

func (b bench) scale() {
	const many, short = " --set flows.F.count=1000", " --set link.length=1km"
	c := b.inTurn(b.rounds, ours(three), ours("run gfc2"), ours("run tcp-vbr"), ours(three+" --set duration=100s"),
		ours(wide), ours(wide+many), ours(wide+short), ours(wide+many+short))
	atMost("a cell-hop in gfc2 over one in three sources", c[1].perHop()/c[0].perHop(), 3)
	atMost("a cell-hop in tcp-vbr over one in three sources", c[2].perHop()/c[0].perHop(), 3)
	atMost("tcp-vbr: MB", c[2].megabytes, 100)
	atMost("ten times the simulated time: CPU", c[3].over(c[0]), 11)
	atMost("ten times the simulated time: memory", c[3].megabytes/c[0].megabytes, 2)
	atMost("1,000 VCs over 100", c[5].over(c[4]), 2)
	atMost("1 km over 1,000 km, with 100 VCs", c[6].over(c[4]), 3)
	atMost("1 km over 1,000 km, with 1,000 VCs", c[7].over(c[5]), 3)
	c = b.inTurn(1, ours("run bench/scenarios/large.yaml"), ours("replay"))
	atMost("10,000 VCs over 100 switches: MB", c[0].megabytes, 1000)
	atMost("replay of everything: seconds of CPU", c[1].cpu.Seconds(), 30)
}

func (b bench) sweeps() {
	const sweep = "sweep three-source-3 --vary vars.a=1.."
	c := b.inTurn(1, ours(sweep+"1000:1 -j 1"), ours(sweep+"1000:1 -j 2"), ours(sweep+"100:1 -j 2"), ns2+"200")
	atMost("1,000 one-second points over ns-2 for 200 s", c[1].over(c[3]), 1)
	atLeast("two workers' speed over one's", c[0].wall.Seconds()/c[1].wall.Seconds(), 1.7)
	atMost("memory of 1,000 points over that of 100", c[1].megabytes/c[2].megabytes, 1.2)
}
