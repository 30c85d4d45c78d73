package shape

import (
	"bytes"
	"encoding/binary"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/goregular"
)

func covering(t *testing.T, index Index, letters string) *Shaper {
	t.Helper()
	s := New(index)
	for _, letter := range letters {
		if !s.Covers(string(letter)) {
			t.Skipf("no installed font has %c", letter)
		}
	}
	return s
}

func TestShaping(t *testing.T) {
	index := Scan(SystemFolders()...)
	t.Run("order", func(t *testing.T) {
		s := covering(t, index, "אבגד")
		for text, want := range map[string]string{
			"אב 12 גד": "דג 12 בא", "Al אב": "Al בא", "אב…": "…בא",
			Isolate("אב") + ", " + Isolate("גד") + " lie.": "בא, דג lie.",
		} {
			var got string
			for _, g := range s.Line(text, 24, false).Glyphs {
				got += strings.Trim(string([]rune(text[g.Byte:])[0]), Isolates)
			}
			if got != want {
				t.Errorf("%+q is drawn as %+q, want %+q", text, got, want)
			}
		}
	})
	t.Run("Arabic joins", func(t *testing.T) {
		s := covering(t, index, "م")
		alone := s.Line("م", 24, true).Glyphs[0]
		if !slices.ContainsFunc(alone.Mask().Pix, func(alpha uint8) bool { return alpha > 200 }) {
			t.Error("the letter is blank")
		}
		for _, g := range s.Line("ممم", 24, true).Glyphs {
			if g.id == alone.id {
				t.Errorf("the letter at byte %d stands alone", g.Byte)
			}
		}
	})
	t.Run("a Hindi vowel goes before its consonant", func(t *testing.T) {
		s := covering(t, index, "कि")
		if glyphs := s.Line("कि", 24, false).Glyphs; len(glyphs) != 2 || glyphs[1].id != s.Line("क", 24, false).Glyphs[0].id {
			t.Errorf("got %v", glyphs)
		}
	})
}

func TestDamagedFontsAreSkipped(t *testing.T) {
	withLength := func(table string, length uint32) []byte {
		file := slices.Clone(goregular.TTF)
		binary.BigEndian.PutUint32(file[bytes.Index(file, []byte(table))+12:], length)
		return file
	}
	folder := t.TempDir()
	write := func(name string, file []byte) {
		if err := os.WriteFile(filepath.Join(folder, name), file, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	write("empty.ttf", nil)
	write("cut.ttf", goregular.TTF[:5000])
	write("huge.ttf", withLength("cmap", 1<<32-1))
	write("no outlines.ttf", withLength("glyf", 10))
	if New(Scan(folder, filepath.Join(folder, "missing"))).Covers("Ж") {
		t.Error("a damaged font covers a letter")
	}
	write("sound.TTF", goregular.TTF)
	if !New(Scan(folder)).Covers("Ж") {
		t.Error("damaged fonts hide a sound one")
	}
}

func FuzzTablesFit(f *testing.F) {
	f.Add(goregular.TTF[:400])
	f.Add([]byte("ttcf\x00\x01\x00\x00\x00\x00\x00\x01\xff\xff\xff\xff"))
	f.Fuzz(func(t *testing.T, file []byte) {
		if tablesFit(bytes.NewReader(file), int64(len(file))) && len(file) < 16 {
			t.Errorf("%q passes as a font", file)
		}
	})
}
