package template

import (
	"embed"
	"io/fs"
	"path"
	"slices"
	"sync"
)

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
