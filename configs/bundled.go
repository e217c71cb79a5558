package configs

import (
	"embed"
	"io/fs"
	"strings"
)

//go:embed experiments
var bundle embed.FS

// Bundle returns the bundled files: each scenario as NAME.yaml and, beside an
// experiment's, what was published as NAME.claims.yaml.
func Bundle() fs.FS {
	files, _ := fs.Sub(bundle, "experiments") // fails only for a malformed name
	return files
}

// Bundled returns the names of the bundled scenarios.
func Bundled() []string {
	files, _ := fs.Glob(Bundle(), "*.yaml") // fails only for a malformed pattern
	var names []string
	for _, file := range files {
		if !strings.HasSuffix(file, ".claims.yaml") {
			names = append(names, strings.TrimSuffix(file, ".yaml"))
		}
	}
	return names
}
