package spec

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"werewolf/engine/internal/syntax/nearmiss"
)

// A reader keeps the first error, so that reading a template is not one long check of errors.
type reader struct {
	err          error
	formulas     []Formula
	warnings     []string
	misspellings []string // those of the warnings
	names        map[string]Place
}

// A field is a value at its place. A missing one is null, at its parent's line.
type field struct {
	Place
	name   string
	node   *node
	reader *reader
}

func (f field) fail(format string, args ...any) {
	if f.reader.err == nil {
		f.reader.err = f.Errorf(format, args...)
	}
}

func (f field) warn(format string, args ...any) {
	f.reader.warnings = append(f.reader.warnings, fmt.Sprintf("%s: %s", f.Place, fmt.Sprintf(format, args...)))
}

func (f field) given() bool { return f.node.shape != null }

func (f field) child(name string, line int, n *node) field {
	return field{Place{f.File, line, strings.TrimPrefix(f.Key+"."+name, ".")}, name, n, f.reader}
}

func (f field) get(name string) field {
	for i, key := range slices.Backward(f.node.keys) {
		if key.text == name {
			return f.child(name, key.line, f.node.items[i])
		}
	}
	return f.child(name, f.Line, &node{})
}

func (f field) need(name, holding string) field {
	value := f.get(name)
	if !value.given() || value.node.shape == scalar && strings.TrimSpace(value.node.text) == "" {
		cure := "add it, with " + holding
		for _, key := range f.node.keys {
			if _, misspelt := meantKey(key.text, name); misspelt && key.text != name {
				cure = fmt.Sprintf("is %q a misspelling of it?", key.text)
			}
		}
		f.fail("%s is missing: %s", name, cure)
	}
	return value
}

// entries lists a mapping in order. As in Python, a repeated key keeps its first place and its last value.
func (f field) entries() []field {
	if f.given() && f.node.shape != mapping {
		f.fail("expected lines of the form `key: value`: check the indentation, and that a plain space follows each colon")
	}
	var fields []field
	seen := map[string]int{}
	for i, key := range f.node.keys {
		entry := f.child(key.text, key.line, f.node.items[i])
		if first, ok := seen[key.text]; ok {
			entry.warn("this key replaces the one on line %d: rename or remove one", fields[first].Line)
			fields[first] = entry
			continue
		}
		seen[key.text] = len(fields)
		fields = append(fields, entry)
	}
	return fields
}

// allow warns of every key but those listed.
func (f field) allow(keys string) {
	known := strings.Fields(keys)
	for _, entry := range f.entries() {
		if slices.Contains(known, entry.name) {
			continue
		}
		meant, misspelt := meantKey(entry.name, known...)
		if !misspelt {
			entry.warn("unknown key, ignored")
			continue
		}
		entry.warn("unknown key, ignored: did you mean %s?", meant)
		f.reader.misspellings = append(f.reader.misspellings, f.reader.warnings[len(f.reader.warnings)-1])
	}
}

// meantKey finds the known key that an unknown one misspells, if only by its case.
func meantKey(key string, known ...string) (string, bool) {
	if lower := strings.ToLower(strings.TrimSpace(key)); slices.Contains(known, lower) {
		return lower, true
	}
	return nearmiss.Of(key, known...)
}

// list takes a lone value as a list of one.
func (f field) list() []field {
	if f.given() && f.node.shape != sequence {
		return []field{f}
	}
	items := make([]field, len(f.node.items))
	for i, item := range f.node.items {
		items[i] = field{Place{f.File, item.line, fmt.Sprintf("%s[%d]", f.Key, i)}, f.name, item, f.reader}
	}
	return items
}

// parallelList reads a list that has one entry for each entry of another. If it is missing, so is each entry.
func (f field) parallelList(other string, length int) []field {
	items := f.list()
	if len(items) == length {
		return items
	}
	if len(items) > 0 {
		f.fail("has %d entries, but %s has %d: give one for each", len(items), other, length)
	}
	return slices.Repeat([]field{{f.Place, f.name, &node{}, f.reader}}, length)
}

// padded reads a list of one entry for each source, of which the last may be left out.
func (f field) padded(length int) []field {
	items := f.list()
	if len(items) == 0 || len(items) >= length {
		return f.parallelList("source", length)
	}
	f.warn("has %d entries, but source has %d: the rest keep their default", len(items), length)
	return append(items, slices.Repeat([]field{{f.Place, f.name, &node{}, f.reader}}, length-len(items))...)
}

func (f field) string() string {
	if f.node.shape == sequence || f.node.shape == mapping {
		f.fail("expected text: put quotes around the whole value")
	}
	return f.node.text
}

func (f field) oneOf(choices ...string) string {
	if !f.given() {
		return choices[0]
	}
	word := strings.ToLower(strings.TrimSpace(f.string()))
	if !slices.Contains(choices, word) {
		f.fail("%q is not supported: use %s", f.node.text, strings.Join(choices, " or "))
	}
	return word
}

func (f field) boolean(missing bool) bool {
	if !f.given() {
		return missing
	}
	switch strings.ToLower(f.string()) {
	case "true", "yes", "on", "1":
		return true
	case "false", "no", "off", "0":
	default:
		f.fail("%q is neither true nor false: use one of them", f.node.text)
	}
	return false
}

func (f field) integer(missing, least, most int) int {
	if !f.given() {
		return missing
	}
	n, err := strconv.Atoi(strings.TrimSpace(f.string()))
	if err != nil || n < least || n > most {
		f.fail("%q is out of range: use a whole number from %d to %d", f.node.text, least, most)
		return missing
	}
	return n
}

func (f field) text() Formula {
	return f.record(Formula{f.Place, f.string(), true})
}

func (f field) formula() Formula {
	return f.record(Formula{f.Place, strings.TrimSpace(f.python()), false})
}

func (f field) record(formula Formula) Formula {
	if formula.Given() {
		f.reader.formulas = append(f.reader.formulas, formula)
	}
	return formula
}

// python gives back the expression that a value was written as, where YAML took it for a list or a boolean.
func (f field) python() string {
	if f.node.shape != sequence {
		switch text := f.string(); text {
		case "true", "TRUE":
			return "True"
		case "false", "FALSE":
			return "False"
		default:
			return text
		}
	}
	var parts []string
	for _, item := range f.list() {
		if item.node.quoted {
			parts = append(parts, strconv.Quote(item.node.text))
		} else {
			parts = append(parts, item.python())
		}
	}
	return "[" + strings.Join(parts, ", ") + "]"
}

var identifier = regexp.MustCompile(`^[\pL_][\pL\p{Nd}_]*$`)

const reserved = "False None True and as assert break class continue def del elif else except finally for from " +
	"global if import in is lambda load nonlocal not or pass raise return try while with yield " +
	"conditions queries post_gen_conditions _sym _ind _index _opt _model _solutions _sol _ans _value"

// declare checks the key as a name that formulas can use.
func (f field) declare() string {
	if !identifier.MatchString(f.name) {
		f.fail("%q cannot be used in a formula: make the name of letters, digits and _, starting with a letter", f.name)
	}
	if slices.Contains(strings.Fields(reserved), f.name) {
		f.fail("%q is a reserved word: choose another name", f.name)
	}
	if earlier, ok := f.reader.names[f.name]; ok {
		f.warn("from here on, this name hides %s on line %d: rename one", earlier.Key, earlier.Line)
	}
	f.reader.names[f.name] = f.Place
	return f.name
}
