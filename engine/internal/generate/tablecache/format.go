package tablecache

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"werewolf/engine/internal/generate"
	"werewolf/engine/internal/logic"
)

const (
	formatName = "werewolf-truth-tables"
	// version changes with the layout of the file or the meaning of a table.
	// A change to the list of statements is noticed without it.
	version = 1
	header  = `{"format":"` + formatName + `"`
)

type document struct {
	Format    string          `json:"format"`
	Version   int             `json:"version"`
	Checksum  string          `json:"sha256"`
	Libraries []storedLibrary `json:"truth_tables"`
}

type storedLibrary struct {
	Villagers int           `json:"villagers"`
	Entries   []storedEntry `json:"statements"`
}

type storedEntry struct {
	ID   string `json:"id"`
	Mask []byte `json:"mask"` // little-endian
}

func checksum(libraries []storedLibrary) string {
	hash := sha256.New()
	for _, library := range libraries {
		fmt.Fprintln(hash, library.Villagers)
		for _, entry := range library.Entries {
			hash.Write([]byte(entry.ID))
			hash.Write(entry.Mask)
		}
	}
	return hex.EncodeToString(hash.Sum(nil))
}

func encode(libraries map[int][]Entry) ([]byte, error) {
	doc := document{Format: formatName, Version: version, Libraries: []storedLibrary{}}
	for _, villagers := range slices.Sorted(maps.Keys(libraries)) {
		stored := storedLibrary{Villagers: villagers}
		for _, entry := range libraries[villagers] {
			var mask []byte
			for _, word := range entry.Table {
				mask = binary.LittleEndian.AppendUint64(mask, word)
			}
			stored.Entries = append(stored.Entries, storedEntry{entry.Statement.ID(), mask})
		}
		doc.Libraries = append(doc.Libraries, stored)
	}
	doc.Checksum = checksum(doc.Libraries)
	data, err := json.Marshal(doc)
	return append(data, '\n'), err
}

// decode returns the libraries of a file, unless any of it is stale or damaged.
func decode(data []byte) (map[int][]Entry, bool) {
	var doc document
	if json.Unmarshal(data, &doc) != nil || doc.Format != formatName || doc.Version != version ||
		doc.Checksum != checksum(doc.Libraries) {
		return nil, false
	}
	libraries := map[int][]Entry{}
	for _, stored := range doc.Libraries {
		libraries[stored.Villagers] = stored.restore()
		if libraries[stored.Villagers] == nil {
			return nil, false
		}
	}
	return libraries, true
}

// restore returns nil unless the library has just the statements of its size.
func (l storedLibrary) restore() (library []Entry) {
	if l.Villagers < generate.MinVillagers || l.Villagers > generate.MaxTableVillagers {
		return nil
	}
	wanted := statements(l.Villagers)
	if !slices.EqualFunc(l.Entries, wanted, func(e storedEntry, s logic.Statement) bool { return e.ID == s.ID() }) {
		return nil
	}
	for i, entry := range l.Entries {
		table := make([]uint64, max(1, 1<<l.Villagers/64))
		if n, err := binary.Decode(entry.Mask, binary.LittleEndian, table); err != nil || n != len(entry.Mask) {
			return nil
		}
		library = append(library, Entry{wanted[i], table})
	}
	return library
}

// replaceable reports whether a file that does not decode is the remains of a
// cache, rather than something of the user's.
func replaceable(path string, data []byte) bool {
	// A crash can leave zeros, and an editor UTF-16.
	text := bytes.TrimSpace(bytes.ReplaceAll(data, []byte{0}, nil))
	has := func(s string) bool { return bytes.Contains(text, []byte(s)) }
	switch {
	case strings.HasPrefix(header, string(text)), string(text) == "{}", bytes.HasPrefix(text, []byte(header)):
		return true
	case has(`"sha256"`) && has(`"truth_tables"`):
		return true
	}
	// What is named as JSON and has no trace of it holds nothing of use.
	return strings.EqualFold(filepath.Ext(path), ".json") && !json.Valid(text) && !has(`":`)
}
