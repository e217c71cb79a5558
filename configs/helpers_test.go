package configs_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/abrswitch/abrswitch/configs"
)

const clean = `duration: 1s
links:
  - {from: A, to: B}
flows:
  - {name: F, path: [A, B], mcr: 10Mbps}
`

func parse(file, content string, settings ...string) (*configs.Scenario, error) {
	source, err := configs.Parse(file, []byte(content))
	if err != nil {
		return nil, err
	}
	return source.Scenario(settings...)
}

func sound(t testing.TB, content string, settings ...string) *configs.Scenario {
	t.Helper()
	s, err := parse("s.yaml", content, settings...)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// stored writes files into a new folder, and returns it.
func stored[T string | []byte](t testing.TB, files map[string]T) string {
	t.Helper()
	dir := t.TempDir()
	for name, content := range files {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}
