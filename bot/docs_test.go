package bot_test

import (
	"fmt"
	"os"
	"strings"
	"testing"
)

func TestTheManualListsTheCommandTable(t *testing.T) {
	var table strings.Builder
	for _, command := range newRig(t).bot.Commands() {
		usage := command.Name
		for _, option := range command.Options {
			if option.Required {
				usage += " " + option.Name
			} else {
				usage += " [" + option.Name + "]"
			}
		}
		if command.Admin {
			command.Summary += " (admins)"
		}
		fmt.Fprintf(&table, "| `%s` | %s |\n", usage, command.Summary)
	}
	manual, err := os.ReadFile("../docs/playing.md")
	if err != nil || !strings.Contains(strings.ReplaceAll(string(manual), "\r\n", "\n"), table.String()) {
		t.Errorf("docs/playing.md should hold this table (%v):\n%s", err, &table)
	}
}
