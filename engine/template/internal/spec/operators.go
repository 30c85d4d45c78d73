package spec

import (
	"fmt"
	"path"
	"strings"

	"werewolf/engine/template/internal/python"
)

// An Operator is the value of its formula or, if it has a File, what that file defines under its name.
type Operator struct {
	Definition
	File *python.File
}

// operatorFiles compiles each of a template's operator files once.
type operatorFiles struct {
	read     func(path string) ([]byte, error)
	compiled map[string]*python.File
	size     int
}

func (o *operatorFiles) readOperator(f field) Operator {
	written := strings.TrimSpace(f.python())
	if !strings.HasSuffix(written, ".py") {
		return Operator{Definition: readDefinition(f)}
	}
	operator := Operator{Definition: Definition{f.declare(), Formula{Place: f.Place}}}
	if f.reader.err != nil {
		return operator
	}
	file, err := o.compile(path.Clean(written))
	if err != nil {
		f.fail("%w", err)
	} else if !file.Defines(f.name) {
		f.fail("%s does not define %s: give the operator the name of a function in it", written, f.name)
	}
	operator.File = file
	return operator
}

func (o *operatorFiles) compile(name string) (*python.File, error) {
	if file := o.compiled[name]; file != nil {
		return file, nil
	}
	if o.read == nil {
		return nil, fmt.Errorf("operator files such as %s cannot be read here: use ParseWithFiles, or write a lambda", name)
	}
	data, err := o.read(name)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	if o.size += len(data); o.size > maxBytes {
		return nil, fmt.Errorf("%s: the operator files are over the limit of %d KiB in all: shorten them", name, maxBytes>>10)
	}
	o.compiled[name], err = python.CompileFile(name, string(data))
	return o.compiled[name], err
}
