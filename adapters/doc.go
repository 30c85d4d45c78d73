// Package adapters states the contract of the packages below it. It has no code.
//
// An adapter connects the bot to one chat platform, which must have buttons and
// replies that only one player sees. It turns commands and clicks into a
// bot.Request, and draws the view.View that comes back. It holds no game logic,
// and its platform's library types stay inside it. No error or log line holds a
// token. The conformance suite holds every transport to this contract:
//
//	go test ./adapters/internal/e2e -run Conformance
//
// # Interfaces
//
// Each adapter has a Config, a New, an Adapter and a Game, which lists the
// methods of *bot.Bot that it calls. It reaches any others through optional
// interfaces. It implements bot.Access for each request, bot.Platform for posts,
// and the life cycle below. It may implement bot.Messenger for direct messages,
// with bot.Opener, and bot.Finisher to ask for an edit when a picture or a thread is late. Package
// tasks, under internal, holds what the adapters share.
//
// # Requests
//
//   - Fill in Place, Player, PlayerName and Access, and one of Command (with
//     Options), Text or Button. Pass text as typed, with the platform's escaping
//     undone, a member as <@ID|name>, and a role or user group as <@&ID|name>.
//   - Set what the platform knows of Zone, CommunityName, Thread, Visiting,
//     Missing, Threadless, GroupNoun, Messenger and Forms. Thread.Message is the id
//     that Send gave.
//   - ID is the same only when the platform delivers a request again. It is
//     stored, so it holds no secret.
//   - Acknowledge within the platform's deadline, however slow the game is. If the
//     game panics or hangs, apologise in private and carry on.
//   - A request that the platform has already given up on never reaches the game.
//   - Call tasks.Welcome when a community adds the bot, and Removed when one removes it.
//
// # Replies
//
// Reply.Show is one of:
//
//   - Privately: show a new message to the player alone.
//   - Publicly: show a new message to the channel, and call Posted, if it is set,
//     with an id that Edit accepts, once nothing else will change the message.
//   - InPlace: replace the private message that was clicked. After a click on a
//     public message, reply privately instead.
//
// Every view within the limits of package view arrives whole. No text pings, links
// or formats, except as its view.Style says. If a picture fails or is slow, the
// text goes without it. Tell a tasks.Observer of each reply. These features are optional:
//
//   - View.Parts: set buttons by their lines. If that does not fit or is refused, show
//     the lines and then the buttons.
//   - View.Form: open it, and send the answers as a click on its id, with one
//     option for each field that was shown. Or else show the lines.
//   - View.Mistake: keep the form open, and show it at its field. Or else show the lines.
//   - View.Board: give it a window of its own, or else a message.
//   - View.Live: post it only where Edit can reach it, and never put an edit off.
//   - A Time or Countdown run: show it in the reader's zone, or else as its text.
//   - Run.Channel: link to it. A Command run: pass it through NameOptions.
//   - Reply.Thread: post in that thread, or after a definite refusal in the channel.
//   - Reply.Elsewhere: post there if the player may, and tell them where, with a link.
//   - Post.Thread: open one thread under the post, whether it was sent or found.
//     One that has to wait is Unfinished, and is opened by Edit.
//   - Post.Mention: notify that group in Send, and keep it on show in Edit.
//
// # Posts
//
// Send, Find and Edit are called concurrently, make one attempt each, and end with
// their context. The bot does the retrying. Send returns a message id. Find returns
// that id again, or "" if the post is not there, and need not look past
// Post.LastTried. Edit replaces the text and buttons, and keeps the picture
// unless Post.NewPicture is set. If the new one fails, the text is still edited.
//
// A failure is a *bot.DeliveryError, with advice for an admin and a fault. The
// post may be up after Unsure or Blind, and is not after the others.
//
//   - Busy: a rate limit (set RetryAfter), or no connection. For a day, an Edit that
//     asks for 15 seconds or more is tried again however often it does so.
//   - Unsure: a timeout, a dropped connection or a 5xx.
//   - Blocked: a missing permission. The channel waits for the next daily.
//   - Gone: the channel, message or installation no longer exists. The channel stops.
//   - Refused: any other definite refusal, unknown codes included. It is retried.
//   - Blind: Find has no way to look.
//
// # Life cycle
//
//   - New checks the configuration, without the network. An error names the key.
//   - Connect checks the tokens. It fails only on a refusal, and logs an outage.
//   - Routes mounts the HTTP endpoints, and reports whether there are any.
//   - Run serves until its context ends, finishes the replies under way, and
//     returns nil. It fails only where no retry can help.
//   - Ready returns nil while commands can arrive, without the network.
//   - Check asks the platform about the settings, for "werewolf doctor". It sends
//     no message, but may register the commands to learn whether they are accepted.
//   - Locate finds a channel from its id, and Delete removes a post, for "doctor
//     --channel". That takes a logged warning with the word "picture" for a
//     dropped picture, and with "layout" for a refused layout.
//   - Inspect tries or reads whatever else the bot needs in that channel, and reports
//     each subject. Its player may be "". The views are boards, forms and Home.
//     The problem errors.ErrUnsupported is only a warning.
//
// # The terminal
//
// The terminal has one channel and one player, who is an admin. It runs under
// terminal.Play in place of the life cycle, and does not recover from a panic. Its
// requests have no ID, and it shows no pictures. Where it prints line by line,
// InPlace prints a new message. Edit does nothing, and Find finds nothing.
package adapters
