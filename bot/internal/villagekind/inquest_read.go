package villagekind

import (
	"cmp"
	"slices"
	"strings"

	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/normalize"
	"werewolf/bot/internal/say"
	"werewolf/engine"
)

func (p *inquest) Read(text string) (kind.Reading, error) { return p.reader(engine.RoleWolf)(text) }

func (p *inquest) ReadCleared(text string) (kind.Reading, error) {
	return p.reader(engine.RoleHuman)(text)
}

func (p *inquest) reader(bare engine.Role) kind.Reader {
	return kind.Retrying(func(text string) (kind.Reading, error) { return p.read(text, bare) }, normalize.WithoutAsides)
}

// read asks about several names, since a player may be naming every werewolf, as in a village.
func (p *inquest) read(text string, bare engine.Role) (kind.Reading, error) {
	reading, err := p.readEachWay(text, func(terms []term) (kind.Reading, error) {
		verdicts, doubt, err := p.verdicts(terms, bare)
		return kind.Reading{Guess: encodeVerdicts(verdicts), Doubt: doubt}, err
	})
	if len(p.decode(reading.Guess)) > 1 {
		const several = "An inquest takes one verdict at a time. I would take these in order, and stop at the first mistake."
		reading.Doubt = strings.TrimSpace(reading.Doubt + " " + several)
	}
	return reading, err
}

// verdicts reads the roles given to named villagers, in the order typed. A name without a role gets bare.
func (p *inquest) verdicts(terms []term, bare engine.Role) (claims []verdict, doubt string, err error) {
	parsed := parseTerms(terms)
	named, rest := parsed.roles()
	if len(named) == 0 && slices.ContainsFunc(terms, term.isUnknown) {
		return nil, "", p.nobodyNamed(terms)
	}
	if len(named) == 0 || rest != 0 {
		return nil, "", say.Refuse("Name one villager at a time, after `/werewolf accuse` or `/werewolf clear`. The villagers are {villagers}.", p.villagers())
	}
	if typed := essentialWord(terms); typed != "" && parsed.doubt != "" {
		return nil, "", kind.Unclear(typed).And("Type `/werewolf accuse` or `/werewolf clear` and one name.")
	}
	for _, c := range parsed.claims {
		if c.class == not { // "not Bob" gives Bob no role
			return nil, "", kind.Unclear("not").And("Type `/werewolf accuse` or `/werewolf clear` and one name.")
		}
	}
	for _, c := range named {
		claim := verdict{c.villager, bare}
		switch {
		case !c.hasRole:
		case c.role == shill:
			return nil, "", parsed.refuse(say.Line("This puzzle has no shill. Each villager is a human or a werewolf."))
		case c.role == human:
			claim.Role = engine.RoleHuman
		default:
			claim.Role = engine.RoleWolf
		}
		if bare == engine.RoleHuman && claim.Role != bare {
			parsed.doubt = cmp.Or(parsed.doubt, say.Plain("I'm not sure whether you clear {villager}.", p.villager(c.villager)))
		}
		if at := slices.IndexFunc(claims, func(o verdict) bool { return o.Villager == c.villager }); at < 0 {
			claims = append(claims, claim)
		} else if claims[at] != claim {
			return nil, "", parsed.refuse(say.Line("You gave {villager} two roles. Choose one.", p.villager(c.villager)))
		}
	}
	return claims, parsed.doubt, nil
}
