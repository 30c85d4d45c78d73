package bot

import (
	"errors"
	"fmt"
	"testing"
	"time"

	"werewolf/bot/internal/chat"
)

func TestConversionsKeepTheirMeaning(t *testing.T) {
	for show, want := range map[chat.Show]Show{chat.Privately: Privately, chat.Publicly: Publicly, chat.InPlace: InPlace} {
		if got := exportReply(chat.Reply{Show: show}).Show; got != want {
			t.Errorf("show %d became %d", want, got)
		}
	}
	for fault, want := range map[Fault]chat.Fault{
		Unsure: chat.Unsure, Busy: chat.Busy, Blocked: chat.Blocked, Gone: chat.Gone, Blind: chat.Blind, Refused: chat.Refused,
	} {
		err := fmt.Errorf("sending: %w", &DeliveryError{Fault: fault, RetryAfter: time.Minute, Advice: "Wait."})
		got, _ := errors.AsType[*chat.DeliveryError](importError(err))
		if got == nil || *got != (chat.DeliveryError{Fault: want, RetryAfter: time.Minute, Advice: "Wait.", Err: err}) {
			t.Errorf("fault %d became %+v", fault, got)
		}
	}
}
