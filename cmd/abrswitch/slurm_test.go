//go:build linux

package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const slurmConf = `ClusterName=local
SlurmctldHost=HOST(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket=DIR/munge.sock
StateSaveLocation=DIR/state
SlurmdSpoolDir=DIR/spool
SlurmctldPidFile=DIR/slurmctld.pid
SlurmdPidFile=DIR/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
MailProg=/bin/true
ReturnToService=2
NodeName=HOST NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=ALL Default=YES State=UP
`

// startCluster starts a one-node Slurm in a network of its own, which has only
// a loopback. It returns the words that run a command inside that network.
func startCluster(w *workplace) []string {
	need(w.T, "sbatch", "slurmctld", "slurmd", "munged", "unshare", "nsenter", "ip")
	if w.command("unshare", "-n", "true").Run() != nil {
		w.Skip("a private network for Slurm needs root")
	}
	host, _ := os.Hostname()
	host, _, _ = strings.Cut(host, ".")
	w.write("slurm.conf", strings.NewReplacer("HOST", host, "DIR", w.dir).Replace(slurmConf))
	w.env = []string{"SLURM_CONF=" + filepath.Join(w.dir, "slurm.conf")}
	w.run("mkdir", "state", "spool")
	w.run("mungekey", "--create", "--keyfile=munge.key")

	// Without a second address Slurm resolves nothing.
	munge := w.start("unshare", "-n", "sh", "-c", `ip link set lo up && ip addr add 127.0.0.2/8 dev lo &&
		exec munged -F --force --key-file="$PWD/munge.key" --socket="$PWD/munge.sock" --pid-file="$PWD/munge.pid" --seed-file="$PWD/munge.seed"`)
	w.await("munge", func() bool { return w.files(".")["munge.pid"] != "" })
	inside := []string{"nsenter", fmt.Sprintf("--net=/proc/%d/ns/net", munge.Process.Pid)}
	w.start(append(inside, "slurmctld", "-D")...)
	w.start(append(inside, "slurmd", "-D")...)
	w.await("an idle node", func() bool {
		state, _ := w.command(append(inside, "sinfo", "-h", "-o", "%t")...).Output()
		return strings.TrimSpace(string(state)) == "idle"
	})
	return inside
}

func TestASweepOnSlurmGivesTheSameBytes(t *testing.T) {
	t.Parallel()
	w := newWorkplace(t)
	inside := startCluster(&w)
	const awkward, shown = `it's $HOME; 100%j`, `by "script"`
	submit := append(strings.Fields("abrswitch "+grid+" --slurm --tasks 3"), "--sbatch=--comment=two words")
	if said := w.run(slices.Concat(inside, submit, []string{"-o", awkward})...); !strings.HasPrefix(said, "submitted job 1 ") {
		t.Error(said)
	}
	w.write("submit.sh", w.run(slices.Concat(submit, []string{"--dry-run", "-o", shown})...))
	w.run(append(inside, "sh", "submit.sh")...)
	want := unbroken(w)
	w.await("the jobs", func() bool { return w.run(append(inside, "squeue", "-h")...) == "" })
	for _, dir := range []string{awkward, shown} {
		if w.same(want, results(w, dir)); len(w.files(dir+"/logs")) != 4 {
			t.Errorf("the logs of %s are %v", dir, w.files(dir+"/logs"))
		}
	}
}
