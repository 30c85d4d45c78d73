// Package templates finds an operator's puzzle templates, and keeps a broken one from stopping anything else.
package templates

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"werewolf/engine/template"
)

// maxFileSize is the limit of template.Parse. Checking it first stops a wrong path from filling memory.
const maxFileSize = 256 << 10

// List returns the paths of a folder's templates, in order of name.
func List(folder string) ([]string, error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, fmt.Errorf("cannot read the folder %s (%w): name a folder of .yaml files", folder, withoutPath(err))
	}
	var paths []string
	for _, entry := range entries {
		name := entry.Name()
		extension := strings.ToLower(filepath.Ext(name))
		// Editors and file managers start their locks and drafts with these.
		if strings.ContainsAny(name[:1], ".#~") || (extension != ".yaml" && extension != ".yml") {
			continue
		}
		path := filepath.Join(folder, name)
		// Links are followed, as Kubernetes mounts every file through one. Read reports one that leads nowhere.
		if info, err := os.Stat(path); err != nil || info.Mode().IsRegular() {
			paths = append(paths, path)
		}
	}
	return paths, nil
}

// Read parses the template in a file. Its errors name the file.
// Its operator files lie in its folder or in root, which may be empty.
func Read(path, root string) (*template.Template, error) {
	data, err := readText(path)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, withoutPath(err))
	}
	return template.ParseWithFiles(path, data, func(name string) ([]byte, error) {
		return readOperatorFile(filepath.Dir(path), root, name)
	})
}

func readText(path string) ([]byte, error) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return nil, err
	case !info.Mode().IsRegular():
		return nil, errors.New("not a regular file: name a .yaml file")
	case info.Size() > maxFileSize:
		return nil, fmt.Errorf("the file is over the limit of %d KiB: shorten it", maxFileSize>>10)
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(io.LimitReader(file, maxFileSize))
}

// withoutPath drops the system call and the path from a file error.
func withoutPath(err error) error {
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return failure.Err
	}
	return err
}

// Shipped returns the shipped template of that name, unless a file has the name.
func Shipped(name string) (*template.Template, bool) {
	if info, err := os.Stat(name); err == nil && !info.IsDir() {
		return nil, false
	}
	for _, shipped := range template.Builtin() {
		if strings.EqualFold(shipped.Name(), name) {
			return shipped, true
		}
	}
	return nil, false
}

// Find returns the template that a command line names, by its file or as a shipped one.
func Find(fileOrName, root string) (*template.Template, error) {
	if shipped, ok := Shipped(fileOrName); ok {
		return shipped, nil
	}
	found, err := Read(fileOrName, root)
	if errors.Is(err, fs.ErrNotExist) {
		var names []string
		for _, shipped := range template.Builtin() {
			names = append(names, shipped.Name())
		}
		return nil, fmt.Errorf("there is no template %q: name a .yaml file, or one of %s", fileOrName, strings.Join(names, ", "))
	}
	return found, err
}
