package discord

import (
	"context"
	"errors"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/bwmarrin/discordgo"

	"werewolf/bot"
	"werewolf/bot/view"
)

const (
	historyPage     = 100
	maxHistoryPages = 30
	clockSkew       = 5 * time.Minute

	// nonceWindow is how long Discord is taken to remember a nonce. It says "a few minutes".
	nonceWindow = 2 * time.Minute
	// sinceSlack is how long before a post was queued the bot asks Find to look.
	sinceSlack = time.Minute
	// resendTime covers drawing a post and sending it again.
	resendTime = 20 * time.Second
)

// sentMessage is a message as Discord reports it.
type sentMessage struct {
	ID          string                 `json:"id"`
	Author      user                   `json:"author"`
	Nonce       scalar                 `json:"nonce"`
	Flags       discordgo.MessageFlags `json:"flags"`
	Content     string                 `json:"content"`
	Embeds      []embed                `json:"embeds"`
	Components  []component            `json:"components"`
	Attachments []attachment           `json:"attachments"`
}

// Find reads the channel's history from the newest message back to since. Where it cannot, it reports
// no post for as long as the nonce makes sending again safe, and is Blind after that.
func (a *Adapter) Find(ctx context.Context, post bot.Post, since time.Time) (string, error) {
	id, err := a.search(ctx, post, since)
	if failure, ok := errors.AsType[*bot.DeliveryError](err); ok && failure.Fault == bot.Blind && nonceProtects(time.Since(since)) {
		return "", nil
	}
	a.openThread(ctx, post, id)
	return id, err
}

// nonceProtects reports whether Discord would still reject a second copy. The age counts from when
// the post was queued, which is before any attempt. A negative age means that a clock is wrong.
func nonceProtects(age time.Duration) bool {
	return age >= 0 && age < sinceSlack+nonceWindow-resendTime
}

func (a *Adapter) search(ctx context.Context, post bot.Post, since time.Time) (string, error) {
	if a.identity.userID() == "" {
		if err := a.checkApplication(ctx); err != nil {
			return "", lookupError(err)
		}
	}
	self, nonce := a.identity.userID(), nonceOf(post)
	since = since.Add(-clockSkew)
	path := messagesPath(post.Channel)
	before := ""
	for range maxHistoryPages {
		request := get(path + "?limit=" + strconv.Itoa(historyPage) + before)
		request.bucket = path
		page, err := fetch[[]sentMessage](ctx, a.rest, request)
		if err != nil {
			return "", a.historyError(ctx, post.Channel, err)
		}
		if len(page) == 0 && before == "" {
			return "", a.confirmEmpty(ctx, post.Channel, since)
		}
		for _, m := range page {
			if m.Author.ID == self && m.isCopy(nonce, post.View, since) {
				return m.ID, nil
			}
		}
		if len(page) < historyPage || sentBefore(page[len(page)-1].ID, since) {
			return "", nil
		}
		oldest := page[len(page)-1].ID
		// The first page has shown that history can be read, so what came after the last attempt is skipped.
		if latest := post.LastTried.Add(clockSkew); !post.LastTried.IsZero() && !sentBefore(oldest, latest) {
			oldest = firstIDAt(latest)
		}
		before = "&before=" + url.QueryEscape(oldest)
	}
	return "", &bot.DeliveryError{Fault: bot.Blind, Advice: "The channel has had too many messages for me to check whether my post went up."}
}

// confirmEmpty tells a quiet channel from one whose history is hidden: Discord lists nothing for both.
func (a *Adapter) confirmEmpty(ctx context.Context, channel string, since time.Time) error {
	state, err := a.fetchChannel(ctx, channel)
	if err != nil {
		return lookupError(err)
	}
	if state.LastMessage == "" || sentBefore(state.LastMessage, since) {
		return nil
	}
	return blindError(errors.New("the channel's history is hidden"))
}

// historyError tells a channel that is hidden from a voice channel, whose history also needs Connect.
func (a *Adapter) historyError(ctx context.Context, channel string, err error) error {
	if detailsOf(err).code != codeMissingAccess {
		return lookupError(err)
	}
	if _, err := a.fetchChannel(ctx, channel); err != nil && (detailsOf(err).code != 0 || !unsupported(err)) {
		return lookupError(err)
	}
	return blindError(err)
}

func lookupError(err error) error {
	if code := detailsOf(err).code; code == codeMissingPermissions || code == 0 && unsupported(err) {
		return blindError(err)
	}
	return deliveryError(err)
}

func blindError(err error) error {
	return &bot.DeliveryError{
		Fault:  bot.Blind,
		Advice: "I can't check whether my post went up. Give me Read Message History under Edit Channel, Permissions. A voice channel needs Connect too.",
		Err:    err,
	}
}

// firstIDAt is the lowest id that a message sent at that moment can have.
func firstIDAt(moment time.Time) string {
	const epoch, timeShift = 1420070400000, 22
	return strconv.FormatInt(max(moment.UnixMilli()-epoch, 0)<<timeShift, 10)
}

func sentBefore(id string, moment time.Time) bool {
	sent, err := discordgo.SnowflakeTimestamp(id)
	return err == nil && sent.Before(moment)
}

// isCopy reports whether one of the bot's messages is the post with that nonce and view. History seldom keeps the nonce.
func (m sentMessage) isCopy(nonce string, v view.View, since time.Time) bool {
	return string(m.Nonce) == nonce || m.shows(v) || !sentBefore(m.ID, since) && m.showsEarlierForm(v)
}

// shows reports whether the message has the view's first line and buttons.
// The rest of the view may have changed its length, and so the way in which it is drawn.
func (m sentMessage) shows(v view.View) bool {
	sorted := func(components []component) []string { return slices.Sorted(slices.Values(buttonIDs(components))) }
	if len(v.Lines) == 0 || !slices.Equal(sorted(m.Components), sorted(rows(v.Buttons))) {
		return false
	}
	text := m.text()
	if strings.HasPrefix(text, fence) {
		return strings.HasPrefix(text, strings.TrimSuffix(fenced(v.Lines[:1]), fence))
	}
	first, _, _ := strings.Cut(text, "\n")
	return strings.TrimSpace(first) == strings.TrimSpace(format{}.markdown(v.Lines[0]))
}

// showsEarlierForm reports whether the message is the view as an earlier release sent it. An upgrade
// keeps the title that opens a post, but may grade its puzzle anew, add buttons at the end and lengthen their ids.
func (m sentMessage) showsEarlierForm(v view.View) bool {
	sent, current := buttonIDs(m.Components), buttonIDs(rows(v.Buttons))
	hasTitle := len(v.Lines) > 0 && len(v.Lines[0]) > 0
	keepsButtons := len(sent) > 0 && len(sent) <= len(current) && slices.EqualFunc(sent, current[:len(sent)], isEarlierID)
	if !hasTitle || !keepsButtons {
		return false
	}
	title := v.Lines[0][:1]
	return strings.HasPrefix(m.text(), format{}.markdown(title)) ||
		strings.HasPrefix(m.text(), strings.TrimRight(fenced([]view.Line{title}), "`\n"))
}

func isEarlierID(sent, current string) bool {
	return sent == current || strings.HasPrefix(current, sent+"-")
}

func (m sentMessage) text() string {
	switch texts := ofType(m.Components, textComponent); {
	case m.Content == "" && len(m.Embeds) > 0:
		return m.Embeds[0].Description
	case m.Content == "" && len(texts) > 0:
		return texts[0].Content
	}
	return m.Content
}

func (m sentMessage) pictures() (items []galleryItem) {
	if galleries := ofType(m.Components, galleryComponent); len(galleries) > 0 {
		return galleries[0].Items
	}
	for _, file := range m.Attachments {
		items = append(items, file.item())
	}
	return items
}

func buttonIDs(components []component) (ids []string) {
	for _, button := range ofType(components, discordgo.ButtonComponent) {
		ids = append(ids, button.CustomID)
	}
	return ids
}
