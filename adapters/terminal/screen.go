package terminal

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	tea "charm.land/bubbletea/v2"

	"werewolf/adapters/internal/tasks"
	"werewolf/bot"
	"werewolf/bot/view"
)

// maxRemark is how many lines a reply without buttons may have, to be shown under the page rather than in its place.
const maxRemark = 2

// screen is the full-screen game. It waits for the bot within Update, so that each key acts on the
// page that the one before it left, however fast they come.
type screen struct {
	player
	ctx     context.Context // Bubble Tea passes none to Update
	channel *channel
	err     error // why it ended

	window
	board  string      // the id that opens the last board
	places map[int]int // the focus on that board, by the length of its first row of buttons
	chosen int         // the key that was pressed last, on which an inquest's verdict acts
}

type deliveryDue struct{}

func playOnScreen(ctx context.Context, player player, config Config) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	s := newScreen(ctx, player, !config.Plain)
	if err := s.greet(); err != nil {
		return err
	}
	_, err := tea.NewProgram(s, tea.WithContext(ctx), tea.WithInput(config.In), tea.WithOutput(config.Out)).Run()
	if errors.Is(err, tea.ErrInterrupted) {
		return nil
	}
	return errors.Join(err, s.err)
}

func newScreen(ctx context.Context, player player, styled bool) *screen {
	player.wide = true
	s := &screen{player: player, ctx: ctx, window: window{styled: styled}, places: map[int]int{}}
	s.channel = &channel{show: func(_ string, post view.View) error {
		s.turnTo(post)
		return nil
	}}
	return s
}

// greet opens the board of today's daily, or of a puzzle that the player is partway through.
func (s *screen) greet() error {
	if err := s.game.Deliver(s.ctx, s.channel); err != nil {
		return err
	}
	for _, reply := range s.game.Greet(s.ctx, s.fill(bot.Request{})) {
		s.show(reply)
	}
	if !s.page.Board && s.page.Open != "" {
		s.board = s.page.Open
		s.submit(bot.Request{Button: s.board})
	}
	return nil
}

func (s *screen) Init() tea.Cmd {
	// Unlike tea.Tick, this ends with the game.
	return func() tea.Msg {
		select {
		case <-time.After(deliveryInterval):
			return deliveryDue{}
		case <-s.ctx.Done():
			return nil
		}
	}
}

func (s *screen) Update(message tea.Msg) (tea.Model, tea.Cmd) {
	var next tea.Cmd
	switch message := message.(type) {
	case tea.WindowSizeMsg:
		s.width, s.height = message.Width, message.Height
		s.reveal()
	case tea.PasteMsg:
		s.prompt.insert(message.Content)
	case tea.KeyPressMsg:
		next = s.press(message)
	case deliveryDue:
		s.err = s.game.Deliver(s.ctx, s.channel)
		next = s.Init()
	}
	if s.err != nil {
		next = tea.Quit
	}
	return s, next
}

func (s *screen) press(key tea.KeyPressMsg) tea.Cmd {
	s.remark = nil
	switch name := key.String(); {
	case name == "ctrl+c", name == "ctrl+d" && s.prompt.empty():
		return tea.Quit
	case name == "ctrl+z":
		return tea.Suspend
	case name == "ctrl+l":
		return tea.ClearScreen
	case name == "pgup":
		s.scrollPages(-1)
	case name == "pgdown":
		s.scrollPages(1)
	case s.prompt.empty():
		s.pressOnPage(key)
	case name == "tab":
		var choices string
		s.prompt.before, choices = s.complete(s.ctx, s.prompt.before)
		if choices != "" {
			s.remark = tasks.Notice(choices).Lines
		}
	case name == "enter":
		text := strings.TrimSpace(s.prompt.take())
		if isQuit(text) {
			return tea.Quit
		}
		if text != "" {
			s.submit(s.typed(text, s.buttons()))
		}
		// "setup" can make a daily due at once.
		s.err = s.game.Deliver(s.ctx, s.channel)
	default:
		s.prompt.edit(key)
	}
	return nil
}

// pressOnPage gives no letter a meaning, so that starting to type a command never costs a try or a hint.
func (s *screen) pressOnPage(key tea.KeyPressMsg) {
	switch key.String() {
	case "up":
		s.moveRows(-1)
	case "down":
		s.moveRows(1)
	case "left", "shift+tab":
		s.focusOn(s.focus - 1)
	case "right":
		s.focusOn(s.focus + 1)
	case "tab":
		s.tab()
	case "space", "enter":
		if buttons := s.buttons(); len(buttons) > 0 {
			s.submit(bot.Request{Button: buttons[s.focus].ID})
		}
	case "esc":
		if s.board != "" {
			s.submit(bot.Request{Button: s.board})
		}
	default:
		s.prompt.edit(key)
	}
}

func (s *screen) submit(request bot.Request) {
	before := s.buttons()
	pressed := slices.IndexFunc(before, func(b view.Button) bool { return b.ID == request.Button })
	action := pressed >= s.firstAction()
	if pressed >= 0 && !action {
		s.chosen = pressed
	}
	asksVerdict := s.page.Live && pressed >= 0 && !action
	reply := s.game.Handle(s.ctx, s.fill(request))
	s.show(reply)
	if s.focus >= s.firstAction() && s.focused() != request.Button {
		s.focusOnHarmless()
	}
	if asksVerdict && !s.page.Board {
		s.focusOn(-1) // the way back, so that a second press gives no verdict
	}
	if reply.View.Live && len(reply.View.Notes) > 0 {
		s.scrollPages(view.MaxLines)
	}
	if request.Button == s.board && !isBoard(reply.View) {
		s.board = "" // the game is over
	}
	if action && reply.Show == bot.InPlace && reply.View.Board {
		// What an action has to say comes last on a board.
		s.scrollPages(view.MaxLines)
		s.returnToChosen(before)
	}
}

// focusOnHarmless keeps a key that is pressed twice from buying or confirming what the first press did not name.
func (s *screen) focusOnHarmless() {
	s.focus = max(0, slices.IndexFunc(s.buttons(), func(b view.Button) bool { return b.Tone != view.Danger }))
	if keys := s.firstAction(); keys > 0 {
		s.focus = min(s.chosen, keys-1)
	}
}

// returnToChosen follows an action that has changed the chosen key, as a verdict does. There a
// second press is harmless, and the next choice is near.
func (s *screen) returnToChosen(before []view.Button) {
	keys := s.buttons()[:s.firstAction()]
	if s.chosen >= min(len(keys), len(before)) {
		return
	}
	if was, now := before[s.chosen], keys[s.chosen]; was.ID == now.ID && was.Label != now.Label {
		s.focus = s.chosen
		if now.Tone != view.Neutral { // it is settled, so its line has the news
			s.reveal()
		}
	}
}

func (s *screen) show(reply bot.Reply) {
	if len(s.page.Lines) > 0 && len(reply.View.Buttons) == 0 && len(reply.View.Lines) <= maxRemark && reply.Show != bot.InPlace {
		s.remark = reply.View.Lines
	} else {
		s.turnTo(reply.View)
	}
	if reply.Posted != nil {
		reply.Posted(s.ctx, messageID)
	}
}

// isBoard also takes an open shared case for a board.
func isBoard(page view.View) bool { return page.Board || page.Live && page.KeyRows > 0 }

// turnTo shows another page. A board keeps its focus, also where it swaps its keys for others and back.
func (s *screen) turnTo(page view.View) {
	page.Board = isBoard(page)
	if s.page.Board && len(s.page.Buttons) > 0 {
		s.places[len(s.page.Buttons[0])] = s.focus
	}
	if page.Open != s.page.Open || page.Board != s.page.Board {
		clear(s.places)
	}
	if page.Board && page.Open != "" {
		s.board = page.Open
	}
	if !page.Board || !s.page.Board {
		s.scroll = 0
	}
	s.page = page
	buttons := s.buttons()
	s.focusOnHarmless()
	if page.Board && len(buttons) > 0 {
		if len(s.places) == 0 {
			// A key that is coloured already may be a given, where a newcomer's first press would do nothing.
			uncoloured := slices.IndexFunc(buttons[:s.firstAction()], func(b view.Button) bool { return b.Tone == view.Neutral })
			s.places[len(page.Buttons[0])] = max(0, uncoloured)
		}
		s.focusOn(min(s.places[len(page.Buttons[0])], len(buttons)-1))
	}
}
