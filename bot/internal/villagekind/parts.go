package villagekind

import (
	"cmp"
	"slices"

	"werewolf/bot/internal/card"
	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/say"
	"werewolf/bot/internal/scene"
	"werewolf/bot/view"
	"werewolf/engine"
)

// Parts are a village's names, grammar, wording and pictures, for a kind with other rules of play.
type Parts struct {
	Verified *engine.Verified
	Scene    scene.Scene
	// Short is what sentences call each villager.
	Short []string
	p     *puzzle
}

// PartsOf returns false for a puzzle that this package did not make.
func PartsOf(made kind.Puzzle) (Parts, bool) {
	p, ok := made.(*puzzle)
	if !ok {
		return Parts{}, false
	}
	return Parts{p.verified, p.scene, p.short, p}, true
}

// Body is the JSON to store.
func (v Parts) Body() ([]byte, error) { return v.p.Body() }

// Explain gives the solution.
func (v Parts) Explain() kind.Explanation { return v.p.Explain() }

// Complete suggests names.
func (v Parts) Complete(text string) []string { return v.p.Complete(text) }

// Label is the difficulty, the kind and the size.
func (v Parts) Label() string { return v.p.label() }

// Story is the scene, with the given roles.
func (v Parts) Story() []view.Line { return v.p.storyLines() }

// Labelled is a villager's short name, with any number that pictures show in its place.
func (v Parts) Labelled(villager int) string { return v.p.labelled(villager, v.Short[villager]) }

// Nudge says where to look for a step.
func (v Parts) Nudge(step engine.Step) string { return v.p.nudge(step) }

// Banner shows the cast and the given roles.
func (v Parts) Banner() kind.Card { return v.p.banner() }

// Card describes the picture of the puzzle, with every testimony.
func (v Parts) Card(title string) card.Village { return v.p.card(title) }

// Style gives the icon and the colour of a role, which is empty if unknown.
func Style(role engine.Role) (icon string, tone view.Tone) {
	style := styleOf(unknown)
	if role != "" {
		style = styleOf(markOf(role))
	}
	return style.icon, style.tone
}

// Claim is a role that a player gave to a villager.
type Claim struct {
	Villager int
	Role     engine.Role
}

// ReadClaims reads the roles given to named villagers, in the order typed, and has encode make them
// a guess. A name without a role gets bare.
func (v Parts) ReadClaims(text string, bare engine.Role, encode func([]Claim) string) (kind.Reading, error) {
	return v.p.readEachWay(text, func(terms []term) (kind.Reading, error) {
		claims, doubt, err := v.p.claims(terms, bare)
		return kind.Reading{Guess: encode(claims), Doubt: doubt}, err
	})
}

func (p *puzzle) claims(terms []term, bare engine.Role) (claims []Claim, doubt string, err error) {
	parsed := parseTerms(terms)
	named, rest := parsed.roles()
	if len(named) == 0 && slices.ContainsFunc(terms, func(t term) bool { return t.class == filler && t.doubt != "" }) {
		return nil, "", p.nobodyNamed(terms)
	}
	if len(named) == 0 || rest != 0 {
		return nil, "", say.Refuse("Name one villager at a time, after `/werewolf accuse` or `/werewolf clear`. The villagers are {villagers}.",
			say.Word("villagers", say.List(p.short, "and")))
	}
	for _, c := range parsed.claims {
		if c.class == not { // "not Bob" gives Bob no role
			parsed.question(c.term)
		}
	}
	for _, c := range named {
		claim := Claim{c.villager, bare}
		switch {
		case !c.hasRole:
		case c.role == shill:
			return nil, "", say.Refuse("This puzzle has no shill. Each villager is a human or a werewolf.")
		case c.role == human:
			claim.Role = engine.RoleHuman
		default:
			claim.Role = engine.RoleWolf
		}
		if bare == engine.RoleHuman && claim.Role != bare {
			parsed.doubt = cmp.Or(parsed.doubt, say.Plain("I'm not sure whether you clear {villager}.", p.villager(c.villager)))
		}
		if at := slices.IndexFunc(claims, func(o Claim) bool { return o.Villager == c.villager }); at < 0 {
			claims = append(claims, claim)
		} else if claims[at] != claim {
			return nil, "", say.Refuse("You gave {villager} two roles. Choose one.", p.villager(c.villager))
		}
	}
	return claims, parsed.doubt, nil
}
