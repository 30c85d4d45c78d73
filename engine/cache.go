package engine

import "werewolf/engine/internal/generate/tablecache"

// TableCache keeps the truth tables of the statement library in a JSON file.
// It never changes which puzzle a seed gives. It is safe for concurrent use. A
// nil or zero TableCache keeps nothing.
type TableCache struct {
	cache *tablecache.Cache
}

// OpenTableCache reads the cache at path. A file that is missing, stale or
// damaged is no error: its tables are computed again, and [TableCache.Save]
// replaces it. A file that is plainly something else is refused and left alone.
func OpenTableCache(path string) (*TableCache, error) {
	cache, err := tablecache.Open(path)
	if err != nil {
		return nil, err
	}
	return &TableCache{cache}, nil
}

// Save writes the tables of every size of village asked for so far, unless the
// file has them already. A reader sees the old file or the new, never a part.
func (c *TableCache) Save() error {
	if c.tables() == nil {
		return nil
	}
	return c.cache.Save()
}

// tables returns what the cover strategy reads, which may be nil.
func (c *TableCache) tables() *tablecache.Cache {
	if c == nil {
		return nil
	}
	return c.cache
}
