package shape

import (
	"encoding/binary"
	"errors"
	"io"
	"os"

	"github.com/go-text/typesetting/font/opentype"

	"werewolf/bot/internal/panics"
)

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
