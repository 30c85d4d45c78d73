// Package template turns a YAML puzzle template into endless verified puzzles.
package template

import (
	"path/filepath"
	"slices"
	"strings"

	"werewolf/engine/template/internal/python"
	"werewolf/engine/template/internal/spec"
)

// A Template is a parsed puzzle template. It is immutable and safe for concurrent use.
type Template struct {
	spec  *spec.Spec
	large python.Gate
}

// Parse reads a template and checks its shape and the syntax of its formulas. It solves nothing.
// The file name gives the template its name and stands in every error.
// A template that names an operator file needs [ParseWithFiles].
func Parse(file string, data []byte) (*Template, error) { return ParseWithFiles(file, data, nil) }

// ParseWithFiles is [Parse] for a template that may name operator files. It calls readFile once for each,
// and never later. The template chooses the paths, so readFile must confine them, as [os.Root.ReadFile] does.
func ParseWithFiles(file string, data []byte, readFile func(path string) ([]byte, error)) (*Template, error) {
	s, err := spec.Read(file, data, readFile)
	if err != nil {
		return nil, err
	}
	return &Template{s, python.NewGate()}, nil
}

// Name is the file's base name, lower-cased, without its extension.
func (t *Template) Name() string {
	base := filepath.Base(t.spec.File)
	return strings.ToLower(strings.TrimSuffix(base, filepath.Ext(base)))
}

// Warnings lists unknown keys, with the real one where that is near, and names that stand twice.
func (t *Template) Warnings() []string { return slices.Clone(t.spec.Warnings) }

// Misspellings lists those of the Warnings that are of a misspelt key, which most likely changes the puzzle.
func (t *Template) Misspellings() []string { return slices.Clone(t.spec.Misspellings) }
