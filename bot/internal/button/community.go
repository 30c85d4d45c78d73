package button

import (
	"slices"
	"strings"

	"werewolf/bot/view"
	"werewolf/storage"
)

// inPrefix begins the id "in:community:id" of a button that stands outside its community.
const inPrefix = "in:"

// InCommunity returns a copy of a view whose buttons and form name the community that they act on.
func InCommunity(v view.View, community storage.CommunityID) view.View {
	_, id := community.Split()
	prefix := inPrefix + id + ":"
	v.Buttons = slices.Clone(v.Buttons)
	for i, row := range v.Buttons {
		v.Buttons[i] = slices.Clone(row)
		for j := range row {
			v.Buttons[i][j].ID = prefix + row[j].ID
		}
	}
	if v.Form != nil {
		v.Form = new(*v.Form)
		v.Form.ID = prefix + v.Form.ID
	}
	return v
}

// CutCommunity undoes InCommunity for one id. The community is the platform's id for it, or empty.
func CutCommunity(id string) (community, rest string) {
	rest, named := strings.CutPrefix(id, inPrefix)
	if named {
		community, rest, _ = strings.Cut(rest, ":")
	}
	return community, rest
}
