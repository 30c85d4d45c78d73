package bot

import (
	"context"
	"strconv"
	"strings"
	"unicode"

	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/say"
	"werewolf/storage"
)

// looksLikeCode tells a bare code from a misspelt word.
func looksLikeCode(text string) bool {
	oneWord := !strings.ContainsFunc(text, func(r rune) bool { return !unicode.In(r, unicode.L, unicode.N) })
	return oneWord && (len(text) > 12 || len(text) > 6 && strings.ContainsFunc(text, unicode.IsDigit))
}

func (b *Bot) newPractice(ctx context.Context, c *call) (Reply, error) {
	p, err := b.orderPractice(ctx, c)
	if err != nil {
		return Reply{}, err
	}
	if err := b.admitPublic(ctx, c); err != nil {
		return Reply{}, err
	}
	p.stamp(c.community.ID, c.plan.Date(c.now), c.now)
	if p.record, err = b.store.AddPractice(ctx, p.record, c.Channel); err != nil {
		return Reply{}, err
	}
	if _, err := b.takeTurn(ctx, c, p, nil); err != nil {
		return Reply{}, err
	}
	post, err := b.postView(ctx, p)
	return Reply{View: post, Show: Publicly, Posted: b.recordPost(c, p)}, err
}

func (b *Bot) orderPractice(ctx context.Context, c *call) (puzzle, error) {
	p, err := b.order(ctx, c.Options, c.community.Names)
	if err != nil || c.option("code") == "" || c.community.Daily.Number == 0 {
		return p, err
	}
	open, err := b.shelf.load(ctx, c.community.ID, dailyID(c.community.Daily.Number))
	if err == nil && open.Present().Code == p.Present().Code {
		err = say.OldRefuse("That is {}, which is still open. Play it with `/werewolf today`.", open.title())
	}
	return p, err
}

// order makes the puzzle that the checked options of "new" ask for.
func (b *Bot) order(ctx context.Context, options []Argument, names []string) (puzzle, error) {
	order := kind.Spec{Difficulty: valueOf(options, "difficulty"), Variant: valueOf(options, "variant"), Names: names, Seed: b.seed()}
	order.Villagers, _ = strconv.Atoi(valueOf(options, "villagers")) // zero if not given
	order.Facts, _ = strconv.Atoi(valueOf(options, "facts"))
	code := valueOf(options, "code")
	if code == "" {
		return b.shelf.make(ctx, valueOf(options, "kind"), order)
	}
	if len(options) > 1 {
		return puzzle{}, say.OldRefuse("A code holds the whole puzzle, so leave out the other options.")
	}
	return b.shelf.decode(ctx, code, order)
}

func (b *Bot) recordPost(c *call, p puzzle) func(context.Context, string) {
	key := storage.PostKey{Community: c.community.ID, Puzzle: p.record.ID, Channel: c.Channel}
	return func(ctx context.Context, message string) {
		if err := b.store.RecordPost(ctx, key, message); err != nil {
			b.log.Warn("a post's id was not stored, so it will not be edited", "community", key.Community, "error", err)
		}
	}
}
