// Package course says what a course package shows. Its launcher, web/assets/course/launcher.js, reads this as JSON.
package course

// Plan is the contents of a package. Its score is the mean over the exercises.
type Plan struct {
	Title string `json:"title"`
	// Varies gives each student the variant that their id picks.
	Varies bool   `json:"varies"`
	Pages  []Page `json:"pages"`
}

// Page is a lesson or an exercise.
type Page struct {
	Title string `json:"title"`
	// Lesson is a path in the package.
	Lesson string `json:"lesson,omitempty"`
	// Exercise is the fragment of a link that names a view and no variant.
	Exercise string `json:"exercise,omitempty"`
}
