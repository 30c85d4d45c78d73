// Package template turns a YAML puzzle template into endless verified puzzles.
package template

import (
	"embed"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"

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

//go:embed builtin/*.yaml
var builtinFiles embed.FS

// Builtin returns the shipped templates, in order of name. They are parsed once.
func Builtin() []*Template { return slices.Clone(parsedBuiltin()) }

// parsedBuiltin panics on a file that does not parse, which only a faulty build can hold.
var parsedBuiltin = sync.OnceValue(func() []*Template {
	files, err := fs.Glob(builtinFiles, "builtin/*.yaml")
	if err != nil {
		panic(err)
	}
	templates := make([]*Template, len(files))
	for i, file := range files {
		data, err := builtinFiles.ReadFile(file)
		if err == nil {
			templates[i], err = Parse(path.Base(file), data)
		}
		if err != nil {
			panic(err)
		}
	}
	return templates
})
