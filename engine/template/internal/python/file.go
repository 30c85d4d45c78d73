package python

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"go.starlark.net/resolve"
	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

// A File is a compiled Python module. It holds no state: each Env runs it anew.
type File struct {
	name    string
	program *starlark.Program
	lines   []int // the source line of each rewritten one
	globals []string
}

// A loadedFile is a File that one Env has run.
type loadedFile struct {
	*File
	values starlark.StringDict
}

// CompileFile checks a module's syntax and imports. Its errors name the file and the line.
func CompileFile(name, source string) (*File, error) {
	w := &fileRewriter{}
	if err := w.rewrite(source); err != nil {
		return nil, fmt.Errorf("%s:%d: %w", name, w.line, err)
	}
	f := &File{name: name, lines: w.lines}
	options := &syntax.FileOptions{Recursion: true, While: true, TopLevelControl: true, GlobalReassign: true}
	tree, program, err := starlark.SourceProgramOptions(options, name, w.code.String(), func(string) bool { return true })
	if list, ok := errors.AsType[resolve.ErrorList](err); ok {
		err = syntax.Error(list[0])
	}
	if bad, ok := errors.AsType[syntax.Error](err); ok {
		return nil, fmt.Errorf("%s: invalid syntax: %s", f.place(bad.Pos), bad.Msg)
	} else if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	f.program = program
	for _, global := range tree.Module.(*resolve.Module).Globals {
		f.globals = append(f.globals, global.First.Name)
	}
	return f, nil
}

// Defines reports whether the module binds a name at its top level.
func (f *File) Defines(name string) bool { return slices.Contains(f.globals, name) }

func (f *File) place(at syntax.Position) string {
	return fmt.Sprintf("%s:%d", f.name, f.lines[min(max(int(at.Line), 1), len(f.lines))-1])
}

// Import gives a name from a module, which runs at its first import. It sees no name that Set has bound.
func (e *Env) Import(f *File, name string) (starlark.Value, error) {
	return e.Call(e.function("import", "", func(tuple) value {
		loaded := e.files[f.name]
		if loaded == nil {
			loaded = &loadedFile{File: f}
			e.files[f.name] = loaded
			loaded.values = must(f.program.Init(e.thread, e.builtins))
		}
		if !loaded.values.Has(name) {
			fail("%s ends without defining %s: define it outside any condition", f.name, name)
		}
		return loaded.values[name]
	}))
}

// inFile adds to cause the innermost line of a module that was running when the call failed, if any was.
func (e *Env) inFile(failed, cause error) error {
	if trace, ok := errors.AsType[*starlark.EvalError](failed); ok {
		for _, frame := range slices.Backward(trace.CallStack) {
			if f := e.files[frame.Pos.Filename()]; f != nil {
				return FileError{fmt.Errorf("%s: %w", f.place(frame.Pos), cause)}
			}
		}
	}
	return cause
}

// A logicalLine is the tokens of a statement, which brackets may spread over several lines. An empty one ends them.
type logicalLine struct {
	number, indent int
	tokens         []string
}

func (w *fileRewriter) split(source string) (lines []logicalLine) {
	s := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(strings.TrimPrefix(source, "\ufeff")) + "\n"
	var current logicalLine
	number, open := 1, 0
	for s != "" {
		n := 1
		switch {
		case s[0] == '\n':
			if open <= 0 {
				if current.tokens != nil {
					current.tokens = append(current.tokens, "")
					lines = append(lines, current)
				}
				current, open = logicalLine{}, 0
			}
		case s[0] == ' ', s[0] == '\t', s[0] == '\f':
			if current.tokens == nil && s[0] == '\t' {
				current.indent += 8 - current.indent%8
			} else if current.tokens == nil && s[0] == ' ' {
				current.indent++
			}
		case s[0] == '#':
			n = strings.IndexByte(s, '\n')
		case strings.HasPrefix(s, "\\\n"):
			n = 2
		default:
			if current.tokens == nil {
				current.number, w.line = number, number
			}
			n = tokenLength(s)
			if strings.ContainsRune(s[:n], utf8.RuneError) {
				fail("the text is not UTF-8: save the file as UTF-8")
			}
			current.tokens, open = append(current.tokens, s[:n]), open+bracketDepth(s[:n])
		}
		number, s = number+strings.Count(s[:n], "\n"), s[n:]
	}
	if current.tokens != nil {
		fail("invalid syntax: a bracket is left open: close it")
	}
	return lines
}

func bracketDepth(token string) int {
	switch token {
	case "(", "[", "{":
		return 1
	case ")", "]", "}":
		return -1
	}
	return 0
}
