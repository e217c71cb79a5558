package configs

import "reflect"

// Keys returns the keys of each section, by "KEY" or by "KEY=VARIANT".
func Keys() map[string][]string {
	c, keys := catalog(), map[string][]string{}
	for _, section := range c.Sections(reflect.TypeFor[Scenario]()) {
		name := section.Key
		if section.Variant.Name != "" {
			name += "=" + section.Variant.Name
		}
		for _, f := range c.Fields(section.Variant.Type) {
			keys[name] = append(keys[name], f.Key)
		}
	}
	return keys
}
