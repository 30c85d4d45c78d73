package shape

import (
	"image"

	"github.com/go-text/typesetting/font/opentype"
	"golang.org/x/image/vector"
)

// Mask draws the glyph, with the start of its line's baseline as the origin.
func (g Glyph) Mask() *image.Alpha {
	outline, _ := g.face.GlyphDataOutline(g.id)
	scale := float32(g.size) / float32(g.face.Upem())
	// Points are kept within this reach, so that a damaged outline costs no more than a sound one.
	reach := float32(2 * g.size)
	pen := vector.NewRasterizer(4*g.size+2, 4*g.size+2)
	trace := func(shift float32) {
		for _, segment := range outline.Segments {
			var x, y [3]float32
			for i, point := range segment.ArgsSlice() {
				x[i] = reach + min(max(point.X*scale, -reach), reach) + shift
				y[i] = reach - min(max(point.Y*scale, -reach), reach)
			}
			switch segment.Op {
			case opentype.SegmentOpMoveTo:
				pen.ClosePath()
				pen.MoveTo(x[0], y[0])
			case opentype.SegmentOpLineTo:
				pen.LineTo(x[0], y[0])
			case opentype.SegmentOpQuadTo:
				pen.QuadTo(x[0], y[0], x[1], y[1])
			case opentype.SegmentOpCubeTo:
				pen.CubeTo(x[0], y[0], x[1], y[1], x[2], y[2])
			}
		}
		pen.ClosePath()
	}
	fraction := float32(g.at.X&63) / 64
	trace(fraction)
	if g.thicken {
		trace(fraction + 0.6)
	}
	mask := image.NewAlpha(pen.Bounds())
	pen.Draw(mask, mask.Rect, image.Opaque, image.Point{})
	mask.Rect = mask.Rect.Add(image.Pt(g.at.X.Floor()-2*g.size, g.at.Y.Round()-2*g.size))
	return mask
}
