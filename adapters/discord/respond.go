package discord

import (
	"context"
	"slices"
	"sync"
	"time"

	"github.com/bwmarrin/discordgo"

	"werewolf/adapters/internal/tasks"
	"werewolf/bot"
)

// response is the first answer to an interaction.
type response struct {
	Type discordgo.InteractionResponseType `json:"type"`
	Data responseData                      `json:"data,omitzero"`
}

type responseData struct {
	message
	Choices  []choice `json:"choices,omitzero"`
	CustomID string   `json:"custom_id,omitempty"`
	Title    string   `json:"title,omitempty"`
	// Mentions hides the message's own field, so that only a message carries it.
	Mentions *mentions `json:"allowed_mentions,omitempty"`
}

// answer holds the first responses that would do, best first.
type answer struct {
	drafts []response
	// then, if set, does the rest once one was sent, unless Discord refused it. doubt is
	// nil if Discord has that one. It fails if the player is left without the reply.
	then func(ctx context.Context, sent message, doubt error) error
}

func only(first response) answer { return answer{drafts: []response{first}} }

// respond returns in time for Discord's deadline, whatever the game does.
// The game's context outlives the connection and a shutdown, so that a move once begun is finished.
func (a *Adapter) respond(in *interaction) answer {
	if in.Type == discordgo.InteractionPing {
		return only(response{Type: discordgo.InteractionResponsePong})
	}
	if in.Type == discordgo.InteractionApplicationCommandAutocomplete {
		return only(a.suggest(in))
	}
	if command := a.commandOf(in); command.Public && !in.memberMayPost() && (!command.Threaded || !in.memberMayPostInThreads()) {
		return only(privately("That command posts for everyone, and you can't send messages in this channel. Use it in one where you can."))
	}
	play := sync.OnceValue(func() <-chan bot.Reply {
		return tasks.Async(a.tasks, bot.Reply{View: tasks.Apology()}, func() bot.Reply {
			ctx, cancel := context.WithTimeout(context.Background(), a.timing.handle)
			defer cancel()
			return a.handle(ctx, in)
		})
	})
	if in.mayBeVoid { // only Discord knows, so the game waits until it has taken a deferral
		return a.deferReply(in, play)
	}
	reply, prompt := tasks.Await(context.Background(), a.timing.answer, play())
	if !prompt {
		return a.deferReply(in, play)
	}
	var drafts []response
	if reply.View.Form != nil && !in.isSubmission() { // one modal cannot lead to another
		drafts, reply.View.Picture, reply.Posted = a.format().modals(reply.View.Form, in.GuildID != ""), nil, nil
	}
	reply.Show = showOf(in, reply)
	for _, content := range a.draftReply(in, reply) {
		drafts = append(drafts, immediate(content, reply.Show))
	}
	return answer{drafts, func(ctx context.Context, sent message, doubt error) error {
		a.webhook(in).complete(ctx, original, reply, sent)
		return doubt
	}}
}

func (a *Adapter) handle(ctx context.Context, in *interaction) bot.Reply {
	request := in.request()
	request.Access, request.CommunityName, request.Messenger = access{in, a}, access{in, a}.serverName, a
	for _, option := range a.commandOf(in).Options {
		at := slices.IndexFunc(request.Options, func(given bot.Argument) bool { return given.Name == option.Name })
		if option.Player && at >= 0 {
			request.Options[at].Value = access{in, a}.nameMember(ctx, request.Options[at].Value)
		}
	}
	reply := a.game.Handle(ctx, request)
	if admin, _ := in.IsAdmin(ctx); (admin || in.settingUp.Load()) && in.namesSilentRole() {
		reply.View = withNotice(reply.View, "I can't notify that role yet. Under Server Settings, Roles, allow anyone to mention it.")
	}
	return a.route(ctx, in, reply)
}

// commandOf returns the zero Command for a click or a submission.
func (a *Adapter) commandOf(in *interaction) bot.Command {
	if name := in.subcommand().Name; name != "" {
		for _, command := range a.game.Commands() {
			if command.Name == name {
				return command
			}
		}
	}
	return bot.Command{}
}

// suggest offers nothing when the game is slow, since autocomplete cannot be deferred.
func (a *Adapter) suggest(in *interaction) response {
	ctx, cancel := context.WithTimeout(context.Background(), a.timing.answer)
	defer cancel()
	suggestions, _ := tasks.Await(ctx, a.timing.answer, tasks.Async(a.tasks, nil, func() []bot.Suggestion {
		return a.game.Suggest(ctx, in.request(), in.focusedOption())
	}))
	return response{
		Type: discordgo.InteractionApplicationCommandAutocompleteResult,
		Data: responseData{Choices: choicesOf(suggestions)},
	}
}

func immediate(content message, show bot.Show) response {
	kind := discordgo.InteractionResponseChannelMessageWithSource
	if show == bot.InPlace {
		kind = discordgo.InteractionResponseUpdateMessage
	}
	content.Flags |= flagsOf(show)
	return response{Type: kind, Data: responseData{message: content, Mentions: &mentions{}}}
}

func privately(text string) response {
	return immediate(format{}.render(tasks.Notice(text)), bot.Privately)
}

// deferReply acknowledges an interaction whose reply is not ready. Discord fixes the placeholder as
// public or private for good, so it follows what the command usually is. One that goes to a thread leaves a private receipt.
func (a *Adapter) deferReply(in *interaction, play func() <-chan bot.Reply) answer {
	placeholder := bot.InPlace
	first := response{Type: discordgo.InteractionResponseDeferredMessageUpdate}
	if !in.hasMessage() {
		placeholder = bot.Privately
		if command := a.commandOf(in); command.Public && !command.Threaded {
			placeholder = bot.Publicly
		}
		first.Type, first.Data.Flags = discordgo.InteractionResponseDeferredChannelMessageWithSource, flagsOf(placeholder)
	}
	return answer{[]response{first}, func(ctx context.Context, _ message, doubt error) error {
		if in.mayBeVoid && doubt != nil {
			return doubt
		}
		reply, ok := tasks.Await(ctx, a.timing.handle, play())
		if !ok {
			a.log.Error("the game gave no reply", "command", in.subcommand().Name)
			reply = bot.Reply{View: tasks.Apology()}
		}
		reply.View, reply.Show = withFormButton(in, reply.View), showOf(in, reply)
		err := a.webhook(in).deliver(ctx, reply, placeholder)
		if err != nil {
			a.log.Warn("could not deliver a reply", "error", err)
		}
		return err
	}}
}

// showOf never lets a reply replace a public message.
func showOf(in *interaction, reply bot.Reply) bot.Show {
	onPrivateMessage := in.hasMessage() && in.Message.Flags&discordgo.MessageFlagsEphemeral != 0
	if reply.Show == bot.Publicly || reply.Show == bot.InPlace && onPrivateMessage {
		return reply.Show
	}
	return bot.Privately
}

func flagsOf(show bot.Show) discordgo.MessageFlags {
	if show == bot.Privately {
		return discordgo.MessageFlagsEphemeral
	}
	return 0
}

// draftReply lists the ways to draw a reply, best first.
func (a *Adapter) draftReply(in *interaction, reply bot.Reply) []message {
	f := a.format()
	if reply.Show != bot.InPlace {
		return f.drafts(reply.View)
	}
	a.replacedBy.put(in.Message.ID, in.ID, time.Now().Add(followUpTimeout))
	f.layout = in.Message.Flags&layoutFlag != 0
	drafts := f.drafts(reply.View)
	for i, draft := range drafts {
		drafts[i] = draft.asEdit()
		drafts[i].Attachments = []attachment{} // the old picture goes with the old text
	}
	return drafts
}
