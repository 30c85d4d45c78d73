package bot

import (
	"context"
	"slices"
	"strconv"

	"werewolf/bot/internal/say"
	"werewolf/bot/view"
	"werewolf/storage"
)

const (
	maxDailyNumber = 999_999
	archiveOffers  = 9
)

func (b *Bot) archive(ctx context.Context, c *call) (Reply, error) {
	open := c.community.Daily.Number
	number, _ := strconv.Atoi(c.option("number")) // zero if not given
	switch {
	case number == open && open > 0:
		return Reply{}, say.OldRefuse("{} is still open, so it isn't in the archive. Play it with `/werewolf today`.", title(dailyID(open)))
	case open < 2:
		return Reply{}, say.OldRefuse("The archive is empty so far. A daily joins it when the next one is posted.")
	case number > open:
		return Reply{}, say.OldRefuse("The archive ends at {}.", title(dailyID(open-1)))
	case number == 0:
		return b.listArchive(ctx, c)
	}
	p, err := b.shelf.load(ctx, c.community.ID, dailyID(number))
	if err != nil {
		return Reply{}, err
	}
	return b.play(ctx, c, p, "")
}

// listArchive offers the newest closed dailies that the player has not finished.
func (b *Bot) listArchive(ctx context.Context, c *call) (Reply, error) {
	plays, err := b.store.DailyPlays(ctx, c.community.ID, c.Player)
	finished := map[int]bool{}
	for _, play := range plays {
		finished[play.Puzzle.Number] = play.Outcome != storage.Unfinished
	}
	last := c.community.Daily.Number - 1
	var buttons []view.Button
	for number := last; number > 0 && len(buttons) < archiveOffers; number-- {
		if !finished[number] {
			buttons = append(buttons, button(title(dailyID(number)), verbPlay, dailyID(number), ""))
		}
	}
	offer := say.OldLine("Here are the latest that you haven't finished. For any other, give its number: `/werewolf archive 1`")
	if len(buttons) == 0 {
		offer = say.OldLine("You have finished them all. To see one again, give its number: `/werewolf archive 1`")
	}
	return Reply{View: view.View{
		Lines:   say.Lines(say.OldLine("*The archive* runs up to {}. It is just for fun: no points, no streak.", title(dailyID(last))), offer),
		Buttons: slices.Collect(slices.Chunk(buttons, 3)),
	}}, err
}
