package exercise

import (
	"encoding/json"
	"fmt"
	"hash/fnv"

	"example.org/ncs/web/internal/mode"
)

// progress is what the browser stores of a sitting.
type progress struct {
	Answers  string `json:"answers"`
	Restarts int    `json:"restarts"`
}

// keeping tells web/assets/page/answers.js what to store, and where.
type keeping struct {
	Exercise string `json:"exercise"`
	Key      string `json:"key"`
	// Named is true if the answers belong to a named student. Only then may they be kept after the tab
	// is closed, since the next visitor would take unnamed answers for their own.
	Named bool `json:"named"`
	// Progress is nil until the stored answers have been restored, so that an empty sitting does not overwrite them.
	Progress *progress `json:"progress"`
}

// restoreAnswers brings what the browser has stored under the sitting's key, which may be nothing.
type restoreAnswers struct{ Stored string }

// Keeping returns, as JSON, what the browser is to store of a mode. It returns "" if that is nothing.
func Keeping(m mode.Mode) string {
	s, isExercise := m.(*sitting)
	if !isExercise || s.asksForName() || s.HandedIn {
		return ""
	}
	// A host that keeps the answers also knows who is logged in, which the browser's storage does not.
	if s.context.Options.Splice || s.context.Options.Graded {
		return ""
	}
	k := keeping{Exercise: s.name, Key: s.storageKey(), Named: s.whose() != ""}
	if s.restored {
		k.Progress = &progress{s.Place().Answers, s.Restarts}
	}
	encoded, _ := json.Marshal(k) // plain data
	return string(encoded)
}

// storageKey is a hash, so that the storage of a shared computer lists no names.
func (s *sitting) storageKey() string {
	if s.key == "" {
		source, variant := s.Source()
		file, _ := source.Marshal() // it has been checked and solved
		hash := fnv.New64a()
		fmt.Fprintf(hash, "%s\n%s\n%d\n%s\n%s", file, s.name, s.step, variant, s.Student)
		s.key = fmt.Sprintf("%016x", hash.Sum64())
	}
	return s.key
}

// restore takes up the answers of an earlier visit, or those just given in another tab.
func (s *sitting) restore(do restoreAnswers) error {
	s.restored = true
	if do.Stored == "" {
		return nil
	}
	var stored progress
	err := json.Unmarshal([]byte(do.Stored), &stored)
	if err == nil && stored.Answers != s.Place().Answers {
		err = s.replay(stored.Answers)
	}
	if err != nil {
		return fmt.Errorf("your saved answers could not be opened: %w", err)
	}
	s.Restarts = stored.Restarts
	return nil
}
