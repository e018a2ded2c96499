package ui

import "strings"

// Effects is what the browser is asked to do after an action, besides drawing.
type Effects struct {
	// Announce is read out by screen readers.
	Announce string `json:"announce,omitempty"`
	// Focus is the id of the element to focus.
	Focus string `json:"focus,omitempty"`
	// Failure says why the action failed.
	Failure string `json:"trouble,omitempty"`
	// Unhandled names an action that nothing took. That is a fault of the program, so it goes to the console.
	Unhandled string  `json:"unhandled,omitempty"`
	Events    []Event `json:"events,omitempty"`
}

// Event is news for the page around an embed.
type Event struct {
	Type   string         `json:"type"`
	Detail map[string]any `json:"detail"`
}

// Feedback is what the playground says in answer to actions.
type Feedback struct {
	Effects
	// Notice is a message for the visitor, and Trouble is true if it reports a failure.
	Notice  string
	Trouble bool
	// Notices counts the messages, so that a new one can be told from the last.
	Notices int
}

// Tell shows a message.
func (f *Feedback) Tell(notice string) {
	f.Notice, f.Trouble, f.Announce = notice, false, notice
	f.Notices++
}

// Complain shows an error, if there is one.
func (f *Feedback) Complain(err error) {
	if err != nil {
		f.Tell(Sentence(err.Error()))
		f.Trouble, f.Failure = true, err.Error()
		f.Emit("error", map[string]any{"message": err.Error()})
	}
}

// Emit sends an event to the page around an embed.
func (f *Feedback) Emit(kind string, detail map[string]any) {
	f.Events = append(f.Events, Event{kind, detail})
}

// Sentence gives a message a capital and a full stop. A first word that looks like a file's name or a path keeps its case.
func Sentence(message string) string {
	if first, _, _ := strings.Cut(message, " "); first != "" && first[0] < 0x80 && !strings.ContainsAny(first, ".[:") {
		message = strings.ToUpper(message[:1]) + message[1:]
	}
	if !strings.HasSuffix(message, "?") && !strings.HasSuffix(message, ".") {
		message += "."
	}
	return message
}
