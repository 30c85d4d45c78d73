package templates

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"werewolf/cmd/werewolf/internal/savedtext"
)

// readOperatorFile reads a file that a template in folder names. The path starts from the folder or
// else from the root, which may be empty, and the file must lie within one of them.
func readOperatorFile(folder, root, path string) ([]byte, error) {
	const cure = "put it in the template's folder, or name the folder that its path starts from with --template-root or templates.root"
	type attempt struct{ within, start string }
	attempts := []attempt{{folder, folder}}
	if root != "" {
		if _, err := os.ReadDir(root); err != nil {
			// The cause is not wrapped, or it would pass for a missing template.
			return nil, fmt.Errorf("cannot read the root %s (%s): give --template-root or templates.root a folder", root, withoutPath(err).Error())
		}
		attempts = append(attempts, attempt{root, folder}, attempt{root, root})
	}
	cause := "there is no such file"
	for _, a := range attempts {
		full := path
		if !filepath.IsAbs(path) {
			full = filepath.Join(a.start, path)
		}
		data, err := readWithin(a.within, full)
		if err == nil {
			return data, nil
		}
		if !errors.Is(err, fs.ErrNotExist) && (a.within == a.start || !errors.Is(err, errOutside)) {
			cause = withoutPath(err).Error()
		}
	}
	return nil, fmt.Errorf("%s: %s", cause, cure)
}

var errOutside = errors.New("the file is outside the folders allowed")

// readWithin follows no link out of the folder.
func readWithin(folder, path string) ([]byte, error) {
	folder, folderErr := filepath.Abs(folder)
	path, pathErr := filepath.Abs(path)
	if err := errors.Join(folderErr, pathErr); err != nil {
		return nil, err
	}
	name, err := filepath.Rel(folder, path)
	if err != nil || !filepath.IsLocal(name) {
		return nil, errOutside
	}
	root, err := os.OpenRoot(folder)
	if err != nil {
		return nil, err
	}
	defer root.Close()
	// Opening a pipe would wait for ever.
	if info, err := root.Stat(name); err == nil && !info.Mode().IsRegular() {
		return nil, errors.New("not a regular file")
	}
	file, err := root.Open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	// The parser refuses a file long before this cuts it short.
	return io.ReadAll(io.LimitReader(savedtext.NewReader(file), 1<<20))
}
