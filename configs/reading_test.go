package configs_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/santhosh-tekuri/jsonschema/v6"
	"go.yaml.in/yaml/v3"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/abrswitch/abrswitch/cell"
	"github.com/abrswitch/abrswitch/configs"
)

func TestOrdinaryFilesReadAsCleanOnesDo(t *testing.T) {
	const base = "duration: 1s\nlink:\n  delay: 5 µs\nlinks:\n  - {from: Zürich, to: B}\nflows:\n  - {name: F, path: [Zürich, B], service: abr, mcr: 10 Mbps}\n"
	in := func(e encoding.Encoding) string {
		encoded, err := e.NewEncoder().String(base)
		if err != nil {
			t.Fatal(err)
		}
		return encoded
	}
	want := sound(t, base).Text()
	for name, content := range map[string]string{
		"a BOM.yaml":           "\ufeff" + base,
		"UTF-16.yaml":          in(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"bare UTF-16.yaml":     in(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"Windows-1252.yaml":    in(charmap.Windows1252),
		"CRLF.yaml":            strings.ReplaceAll(base, "\n", "\r\n"),
		"no-break spaces.yaml": strings.ReplaceAll(base, " ", "\u00a0"),
		"a loose accent.yaml":  strings.Replace(base, "ü", "u\u0308", 1),
		"capitals.yaml":        strings.NewReplacer("duration", "DURATION", "mcr", "Mcr", "abr", "ABR", "Mbps", "mbps").Replace(base),
		"markers.yaml":         "---\n" + base + "---\n",
		"anchors.yaml":         "x-f: &f {path: [&z Zürich, B], mcr: 1Mbps}\nduration: 1s\nlink: {length: 1km}\nlinks: [{from: *z, to: B}]\nflows: [{<<: *f, name: F, mcr: 1e7 bps}]",
		"tabs.json":            "{\n\t\"duration\": \"1s\", \"link\": {\"delay\": \"5\\u00b5s\"},\n\t\"links\": [{\"from\": \"Zürich\", \"to\": \"B\"}],\n\t\"flows\": [{\"name\": \"F\", \"path\": [\"Zürich\", \"B\"], \"mcr\": \"10 Mb\\/s\"}]}",
		"tables.toml":          "duration = '1s'\nlink.delay = '5us'\nlinks = [{from = 'Zürich', to = 'B'}]\n[[flows]]\nname = 'F'\npath = ['Zürich', 'B']\nmcr = '10 Mbit/s'\n[flows.traffic]\ntype = 'greedy'\n",
	} {
		s, err := parse("s"+filepath.Ext(name), content)
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if diff := cmp.Diff(want, s.Text()); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}

func TestNamesStayAsTheyWereTyped(t *testing.T) {
	for _, name := range []string{"No", "010", "1.10", "1e3", "0x1F", "東京", "Ω 2", `"null"`, `"a: b, {c}"`, `"#1"`, `"=1+1"`} {
		s := sound(t, strings.ReplaceAll(strings.Replace(clean, "name: F", "name: "+name, 1), " A", " "+name), "flows.'"+strings.Trim(name, `"`)+"'.path=["+name+", B]")
		again := sound(t, s.Text())
		if want := strings.Trim(name, `"`); again.Flows[0].Name != want || again.Switches[0] != want {
			t.Errorf("%s became %s", name, again.Flows[0].Name)
		}
	}
}

func TestExtendsAndSettingsMergeByName(t *testing.T) {
	dir := stored(t, map[string]string{
		"common/base.yaml": "description: base\nlink: {length: 1km}\n" + clean + "  - {name: G, count: 3, path: [A, B], weight: 2, stagger: 1ms}\n" +
			"  - {name: V, path: [B, A], service: vbr, traffic: {type: trace, file: v.csv}}\n",
		"common/v.csv": "time_ms,rate_mbps\n0,5\n",
		"mine.yaml":    "extends: common/base.yaml\nlink: {delay: 2ms}\nflows:\n  - {name: G2, mcr: 1Mbps}\n  - {name: F, weight: mcr * hops + rtt}\n",
	})
	s, err := configs.Load(filepath.Join(dir, "mine.yaml"), "flows.G3.weight=pcr", "flows.G.pcr=20Mbps", "links.B-A.rate=50Mbps")
	if err != nil {
		t.Fatal(err)
	}
	got := []string{s.Name + s.Description, s.Links[0].Rate.String()}
	for _, f := range s.Flows {
		got = append(got, fmt.Sprint(f.Name, " ", f.MCR, " ", f.Weight, " ", f.Start))
	}
	if diff := cmp.Diff([]string{"mine", "50Mbps", "F 10Mbps 22 0", "G1 0 2 0", "G2 1Mbps 2 1ms", "G3 0 20 2ms", "V 0 0 0"}, got); diff != "" {
		t.Error(diff)
	}
	moved, err := configs.Load(stored(t, s.Resolved()))
	if err != nil || moved.Flows[4].Demand.Mean != 5*cell.Mbps || moved.Flows[2].Start != cell.Millisecond {
		t.Errorf("it did not survive being stored: %v", err)
	}
}

func TestWeightPresetsAndTariffs(t *testing.T) {
	const tariff = "tariff={fixed: 50, per_mcr_mbps: 10}"
	for want, settings := range map[float64][]string{
		1: {"weight=MCR-plus-equal"}, 10: {"weight=proportional-to-mcr"}, 15: {"weight=tariff", tariff},
		25: {"weight=tariff", tariff, "flows.F.tariff.fixed=150"}, 50: {"weight=tariff", "tariff={fixed: 50}"},
		7.5: {"weight=tariff", tariff, "flows.F.tariff.period=2h"}, 0.5: {"weight=1/2"}, 12: {"vars.Bonus=2", "weight=max(BONUS, 1, 0) + MCR"},
	} {
		if got := sound(t, clean, settings...).Flows[0].Weight; got != want {
			t.Errorf("%v gives %v, want %v", settings, got, want)
		}
	}
}

func TestDefaultsFollowTheNetwork(t *testing.T) {
	s := sound(t, clean+"  - {name: G, path: [A, B], start: 400ms, stop: 800ms}\n")
	want := []configs.Window{
		{Name: "phase-1", From: 300 * cell.Millisecond, To: 400 * cell.Millisecond},
		{Name: "phase-2", From: 700 * cell.Millisecond, To: 800 * cell.Millisecond},
		{Name: "phase-3", From: 950 * cell.Millisecond, To: cell.Second},
	}
	if diff := cmp.Diff(want, s.Windows); diff != "" || s.Flows[0].ICR != 44.94*cell.Mbps || s.Sample != cell.Millisecond {
		t.Errorf("ICR %v, sample %v %s", s.Flows[0].ICR, s.Sample, diff)
	}
	if s := sound(t, clean, "duration=1h"); s.Sample != cell.Second {
		t.Errorf("an hour is sampled every %v", s.Sample)
	}
}

func TestAnOvertakenSettingYieldsAndStillDoesAsOneFile(t *testing.T) {
	source, err := configs.Open("three-source-3", "duration=100ms", "flows.S1.mcr=60Mbps")
	if err != nil {
		t.Fatal(err)
	}
	layered, err := source.Scenario()
	if err != nil || len(layered.Warnings) != 2 {
		t.Fatal(layered, err)
	}
	if diff := cmp.Diff(layered.Text(), sound(t, source.Text()).Text()); diff != "" {
		t.Error(diff)
	}
}

func TestBundledScenariosResolveToThemselvesAndMeetTheJSONSchema(t *testing.T) {
	data, err := configs.JSONSchema()
	if err != nil {
		t.Fatal(err)
	}
	decoded, _ := jsonschema.UnmarshalJSON(bytes.NewReader(data))
	compiler := jsonschema.NewCompiler()
	if err := compiler.AddResource("schema.json", decoded); err != nil {
		t.Fatal(err)
	}
	validate := func(content []byte) error {
		var tree map[string]any
		_ = yaml.Unmarshal(content, &tree)
		asJSON, _ := json.Marshal(tree)
		instance, _ := jsonschema.UnmarshalJSON(bytes.NewReader(asJSON))
		return compiler.MustCompile("schema.json").Validate(instance)
	}
	for _, name := range configs.Bundled() {
		s, err := configs.Load(name)
		if err != nil || len(s.Warnings) > 0 {
			t.Fatal(name, err, s.Warnings)
		}
		again := sound(t, s.Text())
		if diff := cmp.Diff(s.Text(), again.Text()); diff != "" || len(again.Warnings) > 0 {
			t.Errorf("%s: %s %v", name, diff, again.Warnings)
		}
		written, _ := fs.ReadFile(configs.Bundle(), name+".yaml")
		for _, content := range [][]byte{written, []byte(s.Text())} {
			if err := validate(content); err != nil {
				t.Errorf("%s: %v", name, err)
			}
		}
	}
	for _, bad := range []string{"durration: 1s", "duration: 5", "control: {algorithm: gw}", "flows: [{name: F, service: atm}]", "control: {decay: 2}"} {
		if validate([]byte(bad)) == nil {
			t.Errorf("the schema accepts %s", bad)
		}
	}
}

func FuzzScenario(f *testing.F) {
	for _, name := range []string{"three-source-3", "tcp-vbr", "cute-1", "pricing", "protocol-two-links", "decbit-slowdown"} {
		data, _ := fs.ReadFile(configs.Bundle(), name+".yaml")
		f.Add(string(data), ".yaml", "seed=2")
	}
	f.Add(`{"duration": "1s", "links": [{"from": "A", "to": "B"}], "flows": [{"name": "F", "count": 2, "path": ["A"]}]}`, ".json", "flows.F2.limit={rate: 0}")
	f.Add("duration = '1s'\n[[links]]\nfrom = 'A'\nto = 'B'\n[[flows]]\nname = 'F'\npath = ['A', 'B']\nlimit.rate = 0", ".toml", "links.A-B.control=efci")
	f.Fuzz(func(t *testing.T, content, extension, setting string) {
		if strings.Contains(strings.ToLower(content+setting), "file") || strings.Contains(content, "/") && strings.Contains(strings.ToLower(content), "extends") {
			return // it might name a file outside the test
		}
		s, err := parse("s"+extension, content, setting)
		if err != nil {
			return
		}
		again, err := parse("s.yaml", s.Text())
		if err != nil {
			t.Fatalf("%v\nin:\n%s", err, s.Text())
		}
		if diff := cmp.Diff(s.Text(), again.Text()); diff != "" {
			t.Error(diff)
		}
	})
}

func BenchmarkReadListedFlows(b *testing.B) {
	for _, flows := range []int{1000, 10_000} {
		var content strings.Builder
		content.WriteString(clean)
		for i := range flows {
			fmt.Fprintf(&content, "  - {name: G%d, path: [A, B], mcr: 1kbps, weight: 5 + mcr}\n", i)
		}
		b.Run(fmt.Sprint(flows), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				sound(b, content.String())
			}
		})
	}
}
