package discord

import (
	"log/slog"
	"slices"

	"github.com/bwmarrin/discordgo"

	"werewolf/bot/view"
)

// maxComponents counts the nested ones too.
const maxComponents = 40

// drafts lists the ways to draw a view with its pictures, best first.
func (f format) drafts(v view.View, pictures ...galleryItem) []message {
	plain := f.render(v).withGallery(pictures...)
	if arranged, ok := f.arrange(v, pictures...); ok {
		return []message{arranged, plain}
	}
	return []message{plain}
}

// arrange puts the pictures on top and each button by its line. It fails if there are neither, or if they do not fit.
func (f format) arrange(v view.View, pictures ...galleryItem) (arranged message, ok bool) {
	var drawn []component
	parts, isBoard, size := v.Parts(), false, 0
	for i, part := range parts {
		if len(part.Lines) > 0 {
			text := component{Type: textComponent, Content: f.lines(part.Lines)}
			f.findable = false
			if i == len(parts)-1 || len(parts[i+1].Lines) == 0 {
				text.Content += f.mention()
			}
			size += length(text.Content)
			if part.Beside.ID != "" {
				text = component{Type: sectionComponent, Components: []component{text}, Accessory: new(buttonOf(part.Beside))}
			}
			drawn, isBoard = append(drawn, text), isBoard || part.Beside.ID != "" || len(part.Under) > 0
		}
		drawn = append(drawn, rows([][]view.Button{part.Under})...)
	}
	room := maxComponents - len(flatten(drawn))
	if len(pictures) > 0 || v.Picture != nil { // a reply's picture comes later
		room--
	}
	if isBoard && room > 0 {
		drawn = []component{{Type: containerComponent, Components: drawn}}
	}
	if len(pictures) > 0 {
		drawn = slices.Insert(drawn, 0, component{Type: galleryComponent, Items: pictures})
	}
	fits := room >= 0 && size > 0 && size <= maxLayoutText
	return message{Flags: layoutFlag, Components: drawn, Mentions: mentions{f.role}}, fits && (isBoard || len(pictures) > 0)
}

// flatten lists components and all that they hold, in reading order.
func flatten(components []component) (all []component) {
	for _, c := range components {
		all = append(append(all, c), flatten(c.Components)...)
		for _, inner := range []*component{c.Accessory, c.Field} {
			if inner != nil {
				all = append(all, *inner)
			}
		}
	}
	return all
}

func ofType(components []component, kind discordgo.ComponentType) []component {
	return slices.DeleteFunc(flatten(components), func(c component) bool { return c.Type != kind })
}

// offer sends one draft after another while Discord refuses their bodies, and returns the index of the last that it sent.
// It warns only once a plainer one works, since the refusal may have had another cause.
func offer[T message | response](log *slog.Logger, drafts []T, send func(T) error) (last int, err error) {
	var refusal error
	for err = send(drafts[0]); detailsOf(err).refusedBody() && last+1 < len(drafts); err = send(drafts[last]) {
		refusal, last = err, last+1
	}
	if err == nil && last > 0 {
		log.Warn("Discord refused a layout, so a plainer one went", "error", refusal)
	}
	return last, err
}
