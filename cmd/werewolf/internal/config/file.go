package config

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/pelletier/go-toml/v2/unstable"

	"werewolf/cmd/werewolf/internal/savedtext"
)

// fileReader walks the syntax tree in place of decoding into a struct, because the
// decoder's errors quote the file's text and it forgets the line that a value came from.
type fileReader struct {
	parser   unstable.Parser
	settings []setting
	setOn    []int // the line on which each setting was given, or 0
}

// applyFile reads TOML. Its errors start with a line number.
func (c *Config) applyFile(data []byte) error {
	text, err := toUTF8(data)
	if err != nil {
		return err
	}
	reader := fileReader{settings: c.settings()}
	reader.setOn = make([]int, len(reader.settings))
	reader.parser.Reset(text)

	section := ""
	for reader.parser.NextExpression() {
		node := reader.parser.Expression()
		if node.Kind == unstable.KeyValue {
			err = reader.readPair(section, node)
		} else {
			section, err = reader.readSection(node)
		}
		if err != nil {
			return err
		}
	}
	if err := reader.parser.Error(); err != nil {
		return reader.explainSyntax(err)
	}
	return nil
}

// toUTF8 undoes what editors add: a byte-order mark, UTF-16, and CRLF or CR line ends.
func toUTF8(data []byte) ([]byte, error) {
	text, err := io.ReadAll(savedtext.NewReader(bytes.NewReader(data)))
	if err != nil {
		return nil, errors.New("line 1: unknown encoding: save the file as UTF-8")
	}
	return []byte(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(text))), nil
}

func (r *fileReader) readSection(node *unstable.Node) (string, error) {
	name, line := r.keyOf("", node)
	if !r.isSection(name) {
		return "", fmt.Errorf("line %d: unknown section%s: did you mean [%s]?", line, mention(name), nearestSection(r.settings, name))
	}
	if node.Kind == unstable.ArrayTable {
		return "", fmt.Errorf("line %d: write [%s] in single brackets", line, name)
	}
	return name, nil
}

func (r *fileReader) isSection(name string) bool {
	return slices.ContainsFunc(r.settings, func(s setting) bool { return strings.HasPrefix(s.key, name+".") })
}

func (r *fileReader) readPair(section string, node *unstable.Node) error {
	key, line := r.keyOf(section, node)
	value := node.Value()
	if value.Kind == unstable.InlineTable && r.isSection(key) {
		for pairs := value.Children(); pairs.Next(); {
			if err := r.readPair(key, pairs.Node()); err != nil {
				return err
			}
		}
		return nil
	}

	index := slices.IndexFunc(r.settings, func(s setting) bool { return s.key == key })
	if index < 0 {
		section, name, _ := strings.Cut(nearestKey(r.settings, key), ".")
		return fmt.Errorf("line %d: unknown key%s: did you mean %s under [%s]?", line, mention(key), name, section)
	}
	if first := r.setOn[index]; first != 0 {
		return fmt.Errorf("line %d: %s is already set on line %d: remove one of them", line, key, first)
	}
	r.setOn[index] = line

	if value.Kind != unstable.String && value.Kind != unstable.Integer {
		return fmt.Errorf("line %d: %s must be text in quotes", line, key)
	}
	// "C:\temp\new.db" is valid TOML, with a tab and a line break in it.
	if bytes.ContainsFunc(value.Data, unicode.IsControl) && bytes.ContainsRune(r.parser.Raw(value.Raw), '\\') {
		return fmt.Errorf("line %d: %s", line, backslashAdvice)
	}
	if err := r.settings[index].set(string(value.Data)); err != nil {
		return fmt.Errorf("line %d: %s %w", line, key, err)
	}
	return nil
}

// keyOf returns a node's full dotted key and its line.
func (r *fileReader) keyOf(section string, node *unstable.Node) (key string, line int) {
	var parts []string
	if section != "" {
		parts = append(parts, section)
	}
	offset := 0
	for keys := node.Key(); keys.Next(); {
		parts = append(parts, string(keys.Node().Data))
		offset = int(keys.Node().Raw.Offset)
	}
	return strings.Join(parts, "."), r.lineAt(offset)
}

func (r *fileReader) lineAt(offset int) int {
	return 1 + bytes.Count(r.parser.Data()[:offset], []byte("\n"))
}

const backslashAdvice = "a backslash in double quotes starts an escape: " + windowsPathAdvice

// explainSyntax words the error afresh, since the parser's own message can quote a secret.
func (r *fileReader) explainSyntax(err error) error {
	data := r.parser.Data()
	offset := len(data)
	if syntax, ok := errors.AsType[*unstable.ParserError](err); ok && len(syntax.Highlight) > 0 {
		// The highlight is a slice of data, so their capacities differ by its offset.
		offset = min(max(cap(data)-cap(syntax.Highlight), 0), len(data))
	}
	number := r.lineAt(offset)
	line := strings.Split(string(data), "\n")[number-1]

	advice := `expected a [section] or key = "value", with the value in quotes`
	switch {
	case !utf8.ValidString(line):
		advice = "unknown encoding: save the file as UTF-8"
	case strings.ContainsAny(line, "“”‘’"):
		advice = `curly quotes are not TOML: use straight ones, as in key = "value"`
	case strings.ContainsRune(line, '\u00a0'):
		advice = "a no-break space is not TOML: type the line's spaces again"
	case strings.ContainsRune(line, '\\'):
		advice = backslashAdvice
	}
	return fmt.Errorf("line %d: %s", number, advice)
}
