package configs

import (
	"crypto/sha256"
	"fmt"
	"reflect"
	"slices"

	"github.com/abrswitch/abrswitch/internal/document"
	"github.com/abrswitch/abrswitch/internal/limits"
	"github.com/abrswitch/abrswitch/internal/schema"
	"github.com/abrswitch/abrswitch/internal/text"
	"github.com/abrswitch/abrswitch/internal/tracefile"
	"github.com/abrswitch/abrswitch/internal/traffic"
)

// StoredName is the name of the scenario in a folder of results.
const StoredName = "scenario.yaml"

// traces holds the files that a scenario reads, by their path.
type traces map[string]trace

type trace struct {
	stored string // its name in a folder of results
	data   []byte
	steps  []traffic.Step
}

// readTrace loads a flow's trace, if it has one, and reports whether all is well.
func (b *builder) readTrace(f *Flow, key string) bool {
	model, isTrace := f.Traffic.(traffic.Trace)
	if !isTrace || model.File == "" {
		return true
	}
	at := f.node.Get("traffic").At("file")
	path := beside(at, model.File)
	t, known := b.traces[path]
	if !known {
		data, err := text.ReadFile(path, limits.TraceBytes)
		if err != nil {
			b.Fail(at, key+".traffic.file", "%s: %v", path, err)
			return false
		}
		sum := sha256.Sum256(data)
		t = trace{stored: fmt.Sprintf("trace-%x.csv", sum[:8]), data: data}
		t.steps, err = tracefile.Parse(path, data)
		for _, p := range document.ProblemsOf(err) {
			b.Fail(p.Place, p.Key, "%s", p.Cause)
		}
		b.traces[path] = t
	}
	model.Steps = t.steps
	f.Traffic = model
	return true
}

// Resolved returns the files that give this run again from any folder:
// [StoredName], with every default filled in, and a copy of each trace.
// A link or flow leaves out only what it inherits.
func (s *Scenario) Resolved() map[string][]byte {
	c := catalog()
	top := *s
	top.Links, top.Flows = []Link{}, []Flow{} // which keeps their turn among the keys
	links, flows := &document.Node{Kind: document.List}, &document.Node{Kind: document.List}
	for _, l := range s.Links {
		links.Items = append(links.Items, schema.Encode(c, l, "").Without(inherited("control", l.Control, s.Control)...))
	}
	grouped := make([]bool, len(s.items))
	for i := range s.Flows {
		grouped[s.Flows[i].item] = s.Flows[i].Group != ""
	}
	for i, f := range s.items {
		n := schema.Encode(c, f, string(f.Service))
		if file := f.node.Get("traffic").Get("file"); n.Get("traffic").Get("file") != nil {
			n = n.With("traffic", n.Get("traffic").With("file", file))
		}
		if grouped[i] && f.Count == 0 {
			// It is merged over its group again, so what it lacks must be unset.
			flows.Items = append(flows.Items, unsetting(n, f.node))
			continue
		}
		flows.Items = append(flows.Items, n.Without(slices.Concat(
			inherited("access", f.Access, s.Link), inherited("exit", f.Exit, f.Access),
			inherited("weight", f.Formula, s.Weight), inherited("tariff", f.Tariff, s.Tariff))...))
	}
	return s.store(schema.Encode(c, top, "").With("links", links).With("flows", flows))
}

func inherited[T any](key string, own, parent T) []string {
	if reflect.DeepEqual(own, parent) {
		return []string{key}
	}
	return nil
}

// unsetting adds to a member's resolved keys the nulls that it was written with.
func unsetting(resolved, written *document.Node) *document.Node {
	for _, e := range written.Entries {
		if e.Value.Kind == document.Null && resolved.Get(e.Key) == nil {
			resolved = resolved.With(e.Key, e.Value)
		}
	}
	return resolved
}

// Written returns the same files as [Scenario.Resolved], but with only the keys
// that were written, so that a change to a default still reaches all that inherit it.
func (s *Scenario) Written() map[string][]byte {
	return s.store(s.tree.With("format", &document.Node{Text: fmt.Sprint(Format)}))
}

// store writes a tree out with its traces beside it.
func (s *Scenario) store(tree *document.Node) map[string][]byte {
	files := map[string][]byte{}
	for _, t := range s.traces {
		files[t.stored] = t.data
	}
	flows := *tree.Get("flows")
	flows.Items = slices.Clone(flows.Items)
	for i, n := range flows.Items {
		if file := n.Get("traffic").Get("file"); file != nil {
			if t, read := s.traces[beside(file.Place, n.Get("traffic").Word("file"))]; read {
				flows.Items[i] = n.With("traffic", n.Get("traffic").With("file", &document.Node{Text: t.stored}))
			}
		}
	}
	files[StoredName] = []byte(tree.With("flows", &flows).YAML())
	return files
}
