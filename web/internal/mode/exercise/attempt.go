package exercise

import "example.org/ncs/web/internal/mode"

// AttemptOf returns how far the student has come in a mode, which must be an exercise.
func AttemptOf(m mode.Mode) Attempt { return m.(*sitting).task.Attempt() }
