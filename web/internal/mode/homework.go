package mode

// Homework is what a link says of an exercise besides its answers. It is empty for practice that has just begun.
type Homework struct {
	// Assigned is true for work that a teacher has set: it has one try, and no way to the solution.
	Assigned bool
	// HandedIn is true if the answers came in a link, and Altered if that link has been edited since.
	HandedIn, Altered bool
	// Student is the name that was typed, where it does not pick a variant.
	Student string
	// Restarts counts the presses of "Start again".
	Restarts int
}
