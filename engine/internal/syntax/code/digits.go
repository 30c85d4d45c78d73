package code

import "slices"

// A code is a run of choices, each from a known number of options. They are
// packed like the digits of one mixed-radix number, so that a choice of one in
// six costs log2(6) bits and not three. To keep the work linear, only a window
// of that number is held at a time: the reader refills it, from the low end
// of the code, until it spans at least windowSpan values.
const (
	base       = 32
	windowSpan = 1 << 40
)

type choice struct{ value, options uint64 }

// pack returns the base-32 digits from which an unpacker reads the choices
// back. Zeros at the end are left off.
func pack(choices []choice) []byte {
	// The reader's refills depend on the options alone, so they are planned
	// first. Then its steps are undone, last to first.
	type refill struct {
		before int
		span   uint64
	}
	refills := make([]refill, 0, len(choices)+8)
	span := uint64(1)
	for i, c := range choices {
		for ; span < windowSpan; span *= base {
			refills = append(refills, refill{i, span})
		}
		span /= c.options
	}
	digits := make([]byte, len(refills))
	window, next := uint64(0), len(refills)-1
	for i, c := range slices.Backward(choices) {
		window = window*c.options + c.value
		for ; next >= 0 && refills[next].before == i; next-- {
			digits[next] = byte(window / refills[next].span)
			window %= refills[next].span
		}
	}
	for len(digits) > 0 && digits[len(digits)-1] == 0 {
		digits = digits[:len(digits)-1]
	}
	return digits
}

type unpacker struct {
	digits       []byte
	window, span uint64
}

// choose returns the next choice. Past the last digit that is always 0.
func (u *unpacker) choose(options int) int {
	for ; u.span < windowSpan; u.span *= base {
		if len(u.digits) > 0 {
			u.window += uint64(u.digits[0]) * u.span
			u.digits = u.digits[1:]
		}
	}
	value := u.window % uint64(options)
	u.window /= uint64(options)
	u.span /= uint64(options)
	return int(value)
}
