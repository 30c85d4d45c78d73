// Package tablecache lists the statements that package draft picks from, with
// their truth tables. That list is the library of a size of village. A Cache
// keeps libraries in a JSON file between runs.
package tablecache

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"sync"
)

// readLimit is several times the size of a file that holds every library.
const readLimit = 16 << 20

// Cache is the libraries of one file. It is safe for concurrent use. A nil
// Cache computes each library whenever it is asked for.
type Cache struct {
	path string

	mu        sync.Mutex
	libraries map[int][]Entry // by the number of villagers
	saved     bool            // the file holds just these
}

// Open reads the cache at path. A missing, stale or damaged file gives an empty
// cache. A file that is something else is an error.
func Open(path string) (*Cache, error) {
	if path == "" {
		return nil, errors.New("the cache has no file name: give one, such as tables.json")
	}
	// Renaming over a link would replace the link and leave its target stale.
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	if folder, err := os.Stat(filepath.Dir(path)); err != nil || !folder.IsDir() {
		return nil, fmt.Errorf("cannot keep the cache in %s: create that folder, or name another", filepath.Dir(path))
	}
	libraries, err := read(path)
	if err != nil {
		return nil, err
	}
	cache := &Cache{path: path, libraries: map[int][]Entry{}, saved: libraries != nil}
	maps.Copy(cache.libraries, libraries)
	return cache, nil
}

// read returns nil, and no error, for a file that is to be written afresh.
func read(path string) (map[int][]Entry, error) {
	switch info, err := os.Stat(path); {
	case errors.Is(err, fs.ErrNotExist):
		return nil, nil
	case err == nil && !info.Mode().IsRegular():
		return nil, fmt.Errorf("%s is a folder or a device: name a file for the cache, such as tables.json", path)
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read the cache: %w", err)
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, readLimit))
	if err != nil {
		return nil, fmt.Errorf("cannot read the cache: %w", err)
	}
	libraries, ok := decode(data)
	if !ok && !replaceable(path, data) {
		return nil, fmt.Errorf("%s is not a truth-table cache, so it is left as it is: name another file, or delete this one", path)
	}
	return libraries, nil
}

// Library returns the statements about a village of 3 to 12 with their tables,
// which the caller must not change.
func (c *Cache) Library(villagers int) []Entry {
	if c == nil {
		return Compute(villagers)
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.libraries[villagers] == nil {
		c.libraries[villagers], c.saved = Compute(villagers), false
	}
	return c.libraries[villagers]
}

// Save writes the file in one step, unless it is up to date.
func (c *Cache) Save() error {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.saved {
		return nil
	}
	// Something else may have taken the name since the cache was opened.
	if _, err := read(c.path); err != nil {
		return err
	}
	data, err := encode(c.libraries)
	if err == nil {
		err = replace(c.path, data)
	}
	if err != nil {
		return fmt.Errorf("cannot save the cache to %s: %w", c.path, err)
	}
	c.saved = true
	return nil
}

func replace(path string, data []byte) error {
	temp, err := os.CreateTemp(filepath.Dir(path), ".tables-*")
	if err != nil {
		return err
	}
	defer os.Remove(temp.Name())
	_, err = temp.Write(data)
	if err := errors.Join(err, temp.Sync(), temp.Close()); err != nil {
		return err
	}
	return os.Rename(temp.Name(), path)
}
