package card

import "image/color"

// rgb is an opaque colour, written 0xRRGGBB.
type rgb uint32

func (c rgb) rgba() color.RGBA { return color.RGBA{uint8(c >> 16), uint8(c >> 8), uint8(c), 0xff} }

// mix returns the colour that lies a share of the way from c to other.
func (c rgb) mix(other rgb, share float64) rgb {
	var mixed rgb
	for shift := 0; shift < 24; shift += 8 {
		from, to := float64(c>>shift&0xff), float64(other>>shift&0xff)
		mixed |= rgb(from+(to-from)*share+0.5) << shift
	}
	return mixed
}

const (
	white   rgb = 0xffffff
	soot    rgb = 0x241c2b
	cream   rgb = 0xfff4dc
	gold    rgb = 0xffcf6b
	crimson rgb = 0xc23a45
)

// palette is a time of day.
type palette struct {
	night              bool
	zenith, horizon    rgb
	disc, land         rgb
	page, panel        rgb
	ink, faint, accent rgb
}

// night has several skies, so that one morning's card differs from the last.
func night(seed uint64) palette {
	skies := [][2]rgb{
		{0x111641, 0x4f62b0}, {0x1a1240, 0x8058a8}, {0x0a1c3a, 0x35849a},
		{0x1b1438, 0xa05a86}, {0x0c1a45, 0x3f79bd},
	}
	sky := skies[seed%uint64(len(skies))]
	return palette{
		night: true, zenith: sky[0], horizon: sky[1], disc: cream, land: 0x10132a,
		page: 0x10132a, panel: 0x212746, ink: 0xf4f1ea, faint: 0xb9c0e0, accent: gold,
	}
}

func dawn() palette {
	return palette{
		zenith: 0x453c85, horizon: 0xffb078, disc: 0xfff0b8, land: 0x40284a,
		page: 0xfbeedb, panel: 0xfffcf5, ink: 0x33223b, faint: 0x6d5a70, accent: 0x9a4a12,
	}
}
