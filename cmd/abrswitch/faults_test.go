//go:build unix

package main

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

func TestTwoRunsGiveTheSameBytes(t *testing.T) {
	t.Parallel()
	w := newWorkplace(t)
	w.abrswitch("run tcp-vbr --set duration=300ms -o one")
	w.env = []string{"GOMAXPROCS=1"}
	w.abrswitch("run tcp-vbr --set duration=300ms -o two")
	w.same(w.files("one"), w.files("two"))

	w.abrswitch("run one/scenario.yaml -o again")
	want, got := w.files("one"), w.files("again")
	delete(want, "report.html") // it shows the command
	delete(got, "report.html")
	w.same(want, got)
}

func TestAFaultLeavesTheEarlierResultsWhole(t *testing.T) {
	t.Parallel()
	w := newWorkplace(t)
	w.abrswitch("run three-source-1 -o run")
	w.write("run/notes.txt", "mine")
	before := w.files("run")

	for signal, status := range map[os.Signal]int{os.Interrupt: 130, os.Kill: -1} {
		_ = os.RemoveAll(filepath.Join(w.dir, "run/.abrswitch/new")) // a killed run leaves it
		long := w.start(strings.Fields("abrswitch run three-source-2 --set duration=24h --rm-cells SW1-SW2 -o run")...)
		w.await("the run to begin", func() bool { return w.files("run/.abrswitch/new")["SW1-SW2.rm.csv"] != "" })
		second, _ := w.command(strings.Fields("abrswitch run three-source-3 -o run")...).CombinedOutput()
		if !strings.Contains(string(second), "another abrswitch is writing there") {
			t.Errorf("a second run said: %s", second)
		}
		_ = long.Process.Signal(signal)
		if got := statusOf(long.Wait()); got != status {
			t.Errorf("after %v the status is %d", signal, got)
		}
		w.same(before, w.files("run"))
	}

	// A limit on the size of files fails a write part-way, as a full disk does.
	for _, flags := range []string{"", "--no-plots", "--no-plots --pcap SW1-SW2"} {
		said, err := w.command("sh", "-c", "ulimit -f 20; abrswitch run three-source-2 -o run "+flags).CombinedOutput()
		if statusOf(err) != 1 || !strings.Contains(string(said), "run: cannot write there: file too large") {
			t.Errorf("on a full disk: %v, %s", err, said)
		}
		w.same(before, w.files("run"))
	}

	w.abrswitch("run three-source-2 --no-plots -o run")
	if after := w.files("run"); after["notes.txt"] != "mine" || after["acr.png"] != "" || after["summary.json"] == before["summary.json"] {
		t.Error("a later run must replace all that was ours, and nothing else")
	}
}

func TestAReadOnlyFolderIsFoundBeforeTheRun(t *testing.T) {
	t.Parallel()
	w := newWorkplace(t)
	w.abrswitch("run three-source-1 --no-plots -o run")
	before, words := w.files("run"), strings.Fields("abrswitch run three-source-1 --set duration=24h -o run")
	if os.Geteuid() == 0 { // who may otherwise write anywhere
		need(t, "setpriv")
		words = append([]string{"setpriv", "--bounding-set=-dac_override"}, words...)
	}
	w.run("chmod", "a-w", "run")
	defer w.run("chmod", "u+w", "run")
	if said, err := w.command(words...).CombinedOutput(); statusOf(err) != 1 || !strings.Contains(string(said), "run: cannot write there: permission denied") {
		t.Errorf("%v: %s", err, said)
	}
	w.same(before, w.files("run"))
}

const grid = "sweep three-source-3 --vary vars.a=0..30:1 --vary flows.S1.mcr=10Mbps,900Mbps --seeds 2 --set duration=300ms --no-plots"

// unbroken returns the results of a sweep in which half of the points fail.
func unbroken(w workplace) map[string]string {
	if err := w.command(strings.Fields("abrswitch " + grid + " -o unbroken")...).Run(); statusOf(err) != 1 {
		w.Fatal(err)
	}
	return results(w, "unbroken")
}

func results(w workplace, dir string) map[string]string {
	files := w.files(dir)
	if strings.Count(files["results.csv"], "\n") != 1+124 {
		w.Fatalf("%s/results.csv is:\n%s", dir, files["results.csv"])
	}
	return map[string]string{"results.csv": files["results.csv"], "means.csv": files["means.csv"]}
}

func TestASweepKilledOrInShardsGivesTheSameBytes(t *testing.T) {
	t.Parallel()
	w := newWorkplace(t)
	want := unbroken(w)

	killed := w.start(strings.Fields("abrswitch " + grid + " -j 1 -o killed")...)
	w.await("some points", func() bool { return len(w.files("killed/points")) >= 30 })
	_ = killed.Process.Kill()
	_ = killed.Wait()
	done := len(w.files("killed/points"))
	said, _ := w.command(strings.Fields("abrswitch " + grid + " -o killed")...).CombinedOutput()
	if !strings.HasPrefix(string(said), strconv.Itoa(124-done)+" run") {
		t.Errorf("with %d done it said:\n%s", done, said)
	}
	w.same(want, results(w, "killed"))

	w.abrswitch(grid + " --shard 1/3 -o here")
	w.abrswitch("sweep here --shard 3/3")
	w.abrswitch(grid + " --shard 2/3 -o there")
	_ = w.command("abrswitch", "merge", "here", "there", "--no-plots").Run() // its status is that of the failed points
	w.same(want, results(w, "here"))
}
