package card

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"math"
	"slices"
)

// encode returns the card as a PNG of 256 colours. Flat art loses nothing by
// that, and compresses several times faster and smaller.
func (c *canvas) encode() ([]byte, error) {
	var file bytes.Buffer
	encoder := png.Encoder{CompressionLevel: png.BestSpeed}
	if err := encoder.Encode(&file, indexed(c.pixels)); err != nil {
		return nil, fmt.Errorf("encoding the card: %w", err)
	}
	return file.Bytes(), nil
}

// shade gathers the colours that agree in the top five bits of each channel.
type shade struct {
	weight, red, green, blue int64
	index                    uint8
}

func (s *shade) mean() color.RGBA {
	return color.RGBA{uint8(s.red / s.weight), uint8(s.green / s.weight), uint8(s.blue / s.weight), 0xff}
}

// indexed keeps the commonest shades and gives each other the nearest of those.
func indexed(source *image.RGBA) *image.Paletted {
	var (
		byKey  = make([]*shade, 1<<15)
		shades []*shade
	)
	eachRun(source.Pix, func(pixel uint32, _, length int) {
		s := byKey[shadeKey(pixel)]
		if s == nil {
			s = new(shade)
			byKey[shadeKey(pixel)] = s
			shades = append(shades, s)
		}
		weight := int64(length)
		if length > 2 {
			weight *= 16 // a small flat shape matters more than the soft edges of letters
		}
		s.weight += weight
		s.red += weight * int64(pixel&0xff)
		s.green += weight * int64(pixel>>8&0xff)
		s.blue += weight * int64(pixel>>16&0xff)
	})
	slices.SortFunc(shades, func(a, b *shade) int { return cmp.Compare(b.weight, a.weight) })

	result := image.NewPaletted(source.Rect, nil)
	var kept []color.RGBA
	for _, s := range shades {
		if len(kept) < 256 {
			s.index = uint8(len(kept))
			kept = append(kept, s.mean())
			result.Palette = append(result.Palette, s.mean())
		} else {
			s.index = nearest(kept, s.mean())
		}
	}
	eachRun(source.Pix, func(pixel uint32, start, length int) {
		run, index := result.Pix[start:start+length], byKey[shadeKey(pixel)].index
		for i := range run {
			run[i] = index
		}
	})
	return result
}

func shadeKey(pixel uint32) uint32 { return pixel>>3&0x1f | pixel>>6&0x3e0 | pixel>>9&0x7c00 }

// eachRun visits every stretch of equal pixels.
func eachRun(pix []byte, visit func(pixel uint32, start, length int)) {
	for start := 0; len(pix) >= 4; {
		pixel, before := binary.LittleEndian.Uint32(pix), len(pix)
		for pair := uint64(pixel)<<32 | uint64(pixel); len(pix) >= 8 && binary.LittleEndian.Uint64(pix) == pair; {
			pix = pix[8:]
		}
		if len(pix) >= 4 && binary.LittleEndian.Uint32(pix) == pixel {
			pix = pix[4:]
		}
		length := (before - len(pix)) / 4
		visit(pixel, start, length)
		start += length
	}
}

func nearest(colours []color.RGBA, to color.RGBA) uint8 {
	best, least := 0, math.MaxInt
	for i, c := range colours {
		r, g, b := int(c.R)-int(to.R), int(c.G)-int(to.G), int(c.B)-int(to.B)
		if distance := r*r + g*g + b*b; distance < least {
			best, least = i, distance
		}
	}
	return uint8(best)
}
