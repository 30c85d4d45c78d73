package shape

import (
	"cmp"
	"encoding/binary"
	"errors"
	"io"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/font/opentype/tables"

	"werewolf/bot/internal/panics"
)

// maxRanges keeps an index to 8 MB.
const maxRanges = 1 << 20

// Index says which font files have which characters, best font first. It never changes.
type Index []entry

type entry struct {
	path   string
	size   int64
	rank   int
	ranges [][2]rune // sorted, inclusive
}

func (e entry) has(r rune) bool {
	at, _ := slices.BinarySearchFunc(e.ranges, r, func(span [2]rune, r rune) int { return cmp.Compare(span[1], r) })
	return at < len(e.ranges) && e.ranges[at][0] <= r
}

// SystemFolders lists where fonts are installed.
func SystemFolders() []string {
	shared, own := []string{"/usr/share/fonts", "/usr/local/share/fonts"}, []string{".local/share/fonts", ".fonts"}
	switch runtime.GOOS {
	case "darwin":
		shared, own = []string{"/System/Library/Fonts", "/Library/Fonts"}, []string{"Library/Fonts"}
	case "windows":
		shared, own = []string{filepath.Join(os.Getenv("SystemRoot"), "Fonts")}, []string{"AppData/Local/Microsoft/Windows/Fonts"}
	}
	if home, err := os.UserHomeDir(); err == nil {
		for _, folder := range own {
			shared = append(shared, filepath.Join(home, folder))
		}
	}
	return shared
}

// Scan indexes the fonts under some folders. It writes nothing, and skips what it cannot read.
func Scan(folders ...string) Index {
	var index Index
	room := maxRanges
	for _, folder := range folders {
		_ = fs.WalkDir(os.DirFS(folder), ".", func(name string, _ fs.DirEntry, _ error) error {
			if !slices.Contains([]string{".ttf", ".otf", ".ttc", ".otc"}, strings.ToLower(filepath.Ext(name))) {
				return nil
			}
			if e, err := describe(filepath.Join(folder, name)); err == nil && len(e.ranges) <= room {
				index, room = append(index, e), room-len(e.ranges)
			}
			return nil
		})
	}
	slices.SortStableFunc(index, func(a, b entry) int { return cmp.Compare(a.rank, b.rank) })
	return index
}

func describe(path string) (entry, error) {
	e := entry{path: path}
	err := readFont(path, func(loader *opentype.Loader, size int64) error {
		raw, err := loader.RawTable(opentype.MustNewTag("cmap"))
		if err != nil {
			return err
		}
		table, _, err := tables.ParseCmap(raw)
		if err != nil {
			return err
		}
		characters, _, err := font.ProcessCmap(table, tables.FPNone)
		if err != nil {
			return err
		}
		description, _ := font.Describe(loader, nil)
		isBoxes := strings.Contains(font.NormalizeFamily(description.Family), "lastresort") // a box for every character
		if ranger, ok := characters.(font.CmapRuneRanger); ok && !isBoxes {
			e.ranges = slices.Clone(ranger.RuneRanges(nil))
		}
		e.size, e.rank = size, rank(description)
		return nil
	})
	return e, err
}

// rank is lowest for the fonts that look most like the Go fonts: upright, regular and without serifs.
func rank(d font.Description) int {
	family := strings.ToLower(d.Family)
	rank := int(math.Abs(float64(d.Aspect.Weight - font.WeightNormal)))
	if d.Aspect.Style == font.StyleItalic || d.Aspect.Stretch != font.StretchNormal {
		rank += 500
	}
	switch {
	case strings.Contains(family, "mono"), strings.Contains(family, "math"):
		return rank + 30
	case strings.HasPrefix(family, "noto sans"):
		return rank
	case strings.Contains(family, "sans"):
		return rank + 10
	}
	return rank + 20
}

var errNotAFont = errors.New("not a usable font file")

// readFont calls use with the first font of a file. A panic over a damaged one becomes an error.
func readFont(path string, use func(loader *opentype.Loader, size int64) error) error {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return errNotAFont
	}
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	if !tablesFit(file, info.Size()) {
		return errNotAFont
	}
	return panics.Catch(func() error {
		loaders, err := opentype.NewLoaders(file)
		if err != nil {
			return err
		}
		return use(loaders[0], info.Size())
	})
}

// tablesFit reports whether the first font's tables lie within its file. The parser allocates
// whatever length a table claims, and running out of memory cannot be recovered from.
func tablesFit(file io.ReaderAt, size int64) bool {
	var record [16]byte
	read := func(at int64) bool {
		_, err := file.ReadAt(record[:], at)
		return err == nil
	}
	field := func(at int) int64 { return int64(binary.BigEndian.Uint32(record[at:])) }
	start := int64(0)
	if read(0) && string(record[:4]) == "ttcf" {
		start = field(12)
	}
	if !read(start) {
		return false
	}
	if magic := string(record[:4]); magic != "\x00\x01\x00\x00" && magic != "OTTO" && magic != "true" {
		return false
	}
	for table := range field(4) >> 16 {
		if !read(start+12+16*table) || field(8)+field(12) > size {
			return false
		}
	}
	return true
}
