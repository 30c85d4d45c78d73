package view

// The bot keeps every form within these limits.
const (
	MaxFields    = 5
	MaxFormTitle = 24 // UTF-16 units, also for the label of Submit
	MaxFieldText = 45 // UTF-16 units in a field's Label
)

// Form asks a player to type. What they send comes back as a request whose Button is the form's
// ID, with one option for each field.
type Form struct {
	ID     string // as a Button's
	Title  string
	Submit string
	Fields []Field
}

// Field is one box of a Form.
type Field struct {
	Name  string
	Label string
	// Example is shown in the empty box, and Value is what the box starts with.
	Example, Value string
	Required       bool
}
