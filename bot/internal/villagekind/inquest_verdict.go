package villagekind

import (
	"cmp"
	"slices"
	"strings"

	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/say"
	"werewolf/engine"
)

// A verdict is what a player says of one villager. A guess is one or more, each written as "h" or
// "w" and the villager's letter.
type verdict struct {
	Villager int
	Role     engine.Role
}

func encodeVerdicts(verdicts []verdict) string {
	var guess strings.Builder
	for _, v := range verdicts {
		guess.WriteString(string(v.Role[:1]) + letter(v.Villager))
	}
	return guess.String()
}

// decode gives nothing for a damaged guess.
func (p *inquest) decode(guess string) (verdicts []verdict) {
	roles := map[byte]engine.Role{'h': engine.RoleHuman, 'w': engine.RoleWolf}
	for pair := range slices.Chunk([]byte(guess), 2) {
		v := verdict{Villager: p.villagerOf(string(pair[1:])), Role: roles[pair[0]]}
		if v.Villager == noVillager || v.Role == "" {
			return nil
		}
		verdicts = append(verdicts, v)
	}
	return verdicts
}

func (p *inquest) Guess(string) (string, error) {
	return "", say.Refuse("Tap a villager, then Human or Werewolf.")
}

func (p *inquest) Judge(guess string) kind.Verdict {
	return kind.Verdict{Echo: p.echo(p.decode(guess)...)}
}

func (p *inquest) echo(verdicts ...verdict) string {
	var sentences []string
	for _, v := range verdicts {
		villager := p.villager(v.Villager)
		sentences = append(sentences, byRole(v, say.Plain("You cleared {villager}.", villager),
			say.Plain("You accused {villager}.", villager)))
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
func (p *inquest) Advance(marks, guess string) kind.Move {
	g, verdicts := p.progressOf(marks), p.decode(guess)
	var move kind.Move
	var remarks []string
	for i, v := range verdicts {
		if g.hasHeard(v.Villager) {
			known := verdict{Villager: v.Villager, Role: p.solution.Role(v.Villager)}
			villager := p.villager(known.Villager)
			remarks = append(remarks, byRole(known, say.Plain("{villager} is already known to be human.", villager),
				say.Plain("{villager} is already known to be a werewolf.", villager)))
			continue
		}
		if !slices.Contains(p.following(g), v) {
			move.Record, move.Echo = encodeVerdicts(verdicts[i:i+1])+moment(len(g.heard)), p.echo(v)
			move.Objection = "That does not follow from what you have heard so far, whether or not it is true."
			if i+1 < len(verdicts) {
				move.Objection += " I stopped there."
			}
			g.selected = noVillager
			break
		}
		g = g.withVerdict(v.Villager)
		villager := p.villager(v.Villager)
		remarks = append(remarks, byRole(v, say.Plain("✅ That follows: {villager} is human.", villager),
			say.Plain("✅ That follows: {villager} is a werewolf.", villager)))
	}
	move.Marks, move.Remark = g.marks(), strings.Join(remarks, " ")
	if move.Record == "" {
		move.Remark = cmp.Or(move.Remark, "First tap a villager who has yet to testify.")
	}
	if len(g.heard) == len(p.short) {
		move.Right, move.Record = true, g.path
	}
	return move
}

// following lists the verdicts that would stand. It is not told the player's, so its work cannot depend on it.
func (p *inquest) following(g progress) (verdicts []verdict) {
	for _, villager := range p.verified.Verdicts(g.heard) {
		verdicts = append(verdicts, verdict{Villager: villager, Role: p.solution.Role(villager)})
	}
	return verdicts
}
