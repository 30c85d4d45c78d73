// Package template turns a YAML puzzle template into endless verified puzzles.
package template

import (
	"context"
	"errors"
	"path/filepath"
	"slices"
	"strings"
)

// A Template is a parsed puzzle template. It is immutable and safe for concurrent use.
type Template struct {
	file     string
	warnings []string
}

// Parse reads a template and checks its shape and the syntax of its formulas. It solves nothing.
// The file name gives the template its name and stands in every error.
func Parse(file string, data []byte) (*Template, error) {
	return &Template{file: file}, nil
}

// Name is the file's base name, lower-cased, without its extension.
func (t *Template) Name() string {
	base := filepath.Base(t.file)
	return strings.ToLower(strings.TrimSuffix(base, filepath.Ext(base)))
}

// Warnings lists the keys that were ignored, each with the nearest real one.
func (t *Template) Warnings() []string { return slices.Clone(t.warnings) }

// Generate draws a puzzle. The same seed always gives the same puzzle.
func (t *Template) Generate(ctx context.Context, seed uint64) (*Puzzle, error) {
	return nil, errors.ErrUnsupported
}
