package config

import (
	"fmt"
	"strings"

	"github.com/agnivade/levenshtein"
)

const variablePrefix = "WEREWOLF_"

func variableFor(key string) string {
	return variablePrefix + strings.ToUpper(strings.ReplaceAll(key, ".", "_"))
}

// BothNames names a key and its variable, for advice.
func BothNames(key string) string {
	return fmt.Sprintf("%s (or %s)", key, variableFor(key))
}

func (c *Config) applyEnvironment(environ []string) error {
	for _, entry := range environ {
		name, value, _ := strings.Cut(entry, "=")
		if !strings.HasPrefix(name, variablePrefix) {
			continue
		}
		if err := c.applyVariable(name, value); err != nil {
			return err
		}
	}
	return nil
}

// applyVariable refuses only near misses, because other programs set WEREWOLF_ variables too:
// Kubernetes adds several for a service of that name.
func (c *Config) applyVariable(name, value string) error {
	meant := ""
	for _, setting := range c.settings() {
		variable := variableFor(setting.key)
		if name == variable {
			if err := setting.set(value); err != nil {
				return fmt.Errorf("%s %w", name, err)
			}
			return nil
		}
		if levenshtein.ComputeDistance(name, variable) <= 2 {
			meant = variable
		}
	}
	if meant != "" {
		return fmt.Errorf("unknown variable %q: did you mean %s?", name, meant)
	}
	return nil
}
