package bot

import (
	"context"
	"runtime"
	"sync/atomic"
	"time"
)

const (
	// crowd is how many turns under way show that commands are queueing.
	crowd = 8
	// giveWay is a few times as long as a drawing takes. It slows the work without ending it, since
	// turns also queue for a slow disk while the cores are idle.
	giveWay = 50 * time.Millisecond
	// rushLasts is how long after the last crowd the room still counts as rushed.
	rushLasts = 250 * time.Millisecond
)

// backRoom admits the heavy work that no reply waits for: pictures, and scheduled dailies. It leaves a
// core free for commands, and more than that while they queue.
type backRoom struct {
	seats   chan struct{}
	turns   atomic.Int64
	crowded atomic.Pointer[time.Time]
}

func newBackRoom() *backRoom {
	return &backRoom{seats: make(chan struct{}, max(1, runtime.GOMAXPROCS(0)-1))}
}

// countTurn notes a turn under way, until its result is called.
func (r *backRoom) countTurn() (done func()) {
	if r.turns.Add(1) > crowd {
		r.crowded.Store(new(time.Now()))
	}
	return func() { r.turns.Add(-1) }
}

// isRushed reports whether commands have been queueing just now.
func (r *backRoom) isRushed() bool {
	last := r.crowded.Load()
	return last != nil && time.Since(*last) < rushLasts
}

// enter waits for a seat. Unless it fails, leave must follow.
func (r *backRoom) enter(ctx context.Context) error {
	select {
	case r.seats <- struct{}{}:
	case <-ctx.Done():
		return ctx.Err()
	}
	// A seat is handed on with the rest of its time slice, ahead of the commands that are ready to run.
	runtime.Gosched()
	if r.turns.Load() > crowd {
		time.Sleep(giveWay)
	}
	return nil
}

func (r *backRoom) leave() { <-r.seats }

type roomKey struct{}

// assign has the puzzles that are made under the returned context made in the back room.
func (r *backRoom) assign(ctx context.Context) context.Context {
	return context.WithValue(ctx, roomKey{}, r)
}

func assignedRoom(ctx context.Context) *backRoom {
	room, _ := ctx.Value(roomKey{}).(*backRoom)
	return room
}
