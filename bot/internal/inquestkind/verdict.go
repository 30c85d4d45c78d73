package inquestkind

import (
	"cmp"
	"slices"
	"strings"

	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/say"
	"werewolf/bot/internal/villagekind"
	"werewolf/engine"
)

// A verdict is what a player says of one villager. A guess is one or more, each written as "h" or
// "w" and the villager's letter.
type verdict = villagekind.Claim

func encode(verdicts []verdict) string {
	var guess strings.Builder
	for _, v := range verdicts {
		guess.WriteString(string(v.Role[:1]) + letter(v.Villager))
	}
	return guess.String()
}

// decode gives nothing for a damaged guess.
func (p *puzzle) decode(guess string) (verdicts []verdict) {
	roles := map[byte]engine.Role{'h': engine.RoleHuman, 'w': engine.RoleWolf}
	for pair := range slices.Chunk([]byte(guess), 2) {
		v := verdict{Villager: p.villagerOf(string(pair[1:])), Role: roles[pair[0]]}
		if v.Villager == nobody || v.Role == "" {
			return nil
		}
		verdicts = append(verdicts, v)
	}
	return verdicts
}

func (p *puzzle) Read(text string) (kind.Reading, error) { return p.read(text, engine.RoleWolf) }

func (p *puzzle) ReadCleared(text string) (kind.Reading, error) {
	return p.read(text, engine.RoleHuman)
}

// read asks about several names, since a player may be naming every werewolf, as in a village.
func (p *puzzle) read(text string, bare engine.Role) (kind.Reading, error) {
	reading, err := p.ReadClaims(text, bare, encode)
	if len(p.decode(reading.Guess)) > 1 {
		reading.Doubt = strings.TrimSpace(reading.Doubt + " An inquest takes one verdict at a time. I would take these in order, and stop at the first mistake.")
	}
	return reading, err
}

func (p *puzzle) Guess(string) (string, error) {
	return "", say.Refuse("Tap a villager, then Human or Werewolf.")
}

func (p *puzzle) Judge(guess string) kind.Verdict {
	return kind.Verdict{Echo: p.echo(p.decode(guess)...)}
}

func (p *puzzle) echo(verdicts ...verdict) string {
	var sentences []string
	for _, v := range verdicts {
		villager := p.villager(v.Villager)
		sentences = append(sentences, byRole(v, say.Plain("You cleared {villager}.", villager), say.Plain("You accused {villager}.", villager)))
	}
	return strings.Join(sentences, " ")
}

func byRole(v verdict, ifHuman, ifWolf string) string {
	if v.Role == engine.RoleWolf {
		return ifWolf
	}
	return ifHuman
}

// Advance takes verdicts in order, up to the first mistake.
func (p *puzzle) Advance(marks, guess string) kind.Move {
	g, verdicts := p.unpack(marks), p.decode(guess)
	var move kind.Move
	var remarks []string
	for i, v := range verdicts {
		if g.hasHeard(v.Villager) {
			known := verdict{Villager: v.Villager, Role: p.solution.Role(v.Villager)}
			villager := p.villager(known.Villager)
			remarks = append(remarks, byRole(known, say.Plain("{villager} is already known to be human.", villager), say.Plain("{villager} is already known to be a werewolf.", villager)))
			continue
		}
		if !slices.Contains(p.following(g), v) {
			move.Record, move.Echo = encode(verdicts[i:i+1])+moment(len(g.heard)), p.echo(v)
			move.Objection = "That does not follow from what you have heard so far, whether or not it is true."
			if i+1 < len(verdicts) {
				move.Objection += " I stopped there."
			}
			g.selected = nobody
			break
		}
		g = g.withVerdict(v.Villager)
		villager := p.villager(v.Villager)
		remarks = append(remarks, byRole(v, say.Plain("✅ That follows: {villager} is human.", villager), say.Plain("✅ That follows: {villager} is a werewolf.", villager)))
	}
	move.Marks, move.Remark = g.marks(), strings.Join(remarks, " ")
	if move.Record == "" {
		move.Remark = cmp.Or(move.Remark, "First tap a villager who has yet to testify.")
	}
	if len(g.heard) == len(p.Short) {
		move.Right, move.Record = true, g.path
	}
	return move
}

// following lists the verdicts that would stand. It is not told the player's, so its work cannot depend on it.
func (p *puzzle) following(g progress) (verdicts []verdict) {
	for _, villager := range p.Verified.Verdicts(g.heard) {
		verdicts = append(verdicts, verdict{Villager: villager, Role: p.solution.Role(villager)})
	}
	return verdicts
}
