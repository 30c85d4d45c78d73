package main

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"werewolf/cmd/werewolf/internal/cli"
)

// tutorial saves the files of docs/templates.md in a new working folder, and returns the page's commands.
func tutorial(t *testing.T) (commands []string) {
	page, err := os.ReadFile(filepath.Join("..", "..", "docs", "templates.md"))
	if err != nil {
		t.Fatal(err)
	}
	block := func(language string) string {
		_, rest, _ := strings.Cut(strings.ReplaceAll(string(page), "\r\n", "\n"), "```"+language+"\n")
		text, _, _ := strings.Cut(rest, "```")
		return text
	}
	t.Chdir(t.TempDir())
	if err := os.Mkdir("templates", 0o700); err != nil {
		t.Fatal(err)
	}
	for file, language := range map[string]string{"templates/race.yaml": "yaml", "config.toml": "toml"} {
		if err := os.WriteFile(file, []byte(block(language)), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for line := range strings.Lines(block("sh")) {
		command, _, _ := strings.Cut(strings.TrimPrefix(line, "werewolf "), "#")
		commands = append(commands, command)
	}
	return commands
}

func runTyped(command, typed string) (output string, status int) {
	var out strings.Builder
	status = cli.Run(strings.Fields(command), strings.NewReader(typed), &out, &out)
	return out.String(), status
}

func TestTheTutorialWorksAsWritten(t *testing.T) {
	commands := tutorial(t)
	if len(commands) != 3 {
		t.Fatalf("the page's commands are %q", commands)
	}
	for _, command := range commands {
		if strings.HasPrefix(command, "play") {
			command += " --db game.db"
		}
		if output, status := runTyped(command, "new kind:race\n"); status != 0 || !strings.Contains(output, "came in just ahead of") {
			t.Errorf("%s: status %d:\n%s", command, status, output)
		}
	}
	if output, _ := runTyped("doctor", ""); !regexp.MustCompile(`ok +templates .* 1 usable template\nok +week`).MatchString(output) {
		t.Errorf("doctor:\n%s", output)
	}
}

func TestTheTutorialsAnswersFitItsClues(t *testing.T) {
	tutorial(t)
	output, _ := runTyped("generate --template templates/race.yaml --seed 1 --count 20", "")
	race := regexp.MustCompile(`(\w+) came in just ahead of (\w+)\.\n(\w+) beat (\w+) by .*\n.*\n\nAnswer: (.*)`)
	puzzles := race.FindAllStringSubmatch(output, -1)
	if len(puzzles) != 20 {
		t.Fatalf("want 20 puzzles:\n%s", output)
	}
	for _, words := range puzzles {
		order := strings.Split(words[5], " > ")
		lead := func(a, b string) int { return slices.Index(order, b) - slices.Index(order, a) }
		if len(order) != 4 || lead(words[1], words[2]) != 1 || lead(words[3], words[4]) < 2 {
			t.Errorf("a wrong answer:\n%s", words[0])
		}
	}
}
