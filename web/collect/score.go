package collect

import (
	"example.org/ncs/solver/exact"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/compare"
	"example.org/ncs/web/internal/mode"
	"example.org/ncs/web/internal/mode/beat"
	"example.org/ncs/web/internal/mode/exercise"
	"example.org/ncs/web/internal/mode/predict"
)

var exercises = map[string]mode.Kind{predict.Kind.Name: predict.Kind, beat.Kind.Name: beat.Kind}

// score is what a link's answers come to.
type score struct {
	// share runs from 0 to 1.
	share float64
	// answered and questions are 0 in an exercise that asks none.
	answered, questions int
	// unproven is true if full marks were out of reach, because the optimum could not be proven.
	unproven bool
}

// scorer replays answers in the exercises themselves. It keeps each optimum by its scenario's file, since students may share a problem.
type scorer map[string]compare.Findings

func (optima scorer) score(link *scenario.Link) (s score, err error) {
	c := mode.NewWorkspace(nil)
	if err := c.OpenVariant(link.Scenario, link.Variant); err != nil {
		return s, err
	}
	sitting, err := c.Start(exercises[link.View], mode.Place{Step: link.Step, Answers: link.Answers})
	if err != nil {
		return s, err
	}
	// A plan that is behind the heuristic's scores 0 whatever the optimum is.
	if link.View == beat.Kind.Name && exercise.AttemptOf(sitting).Score > 0 {
		c.Compared.Findings, err = optima.of(c.Scenario)
		if err != nil {
			return s, err
		}
		s.unproven = c.Compared.Status != exact.Optimal
	}
	attempt := exercise.AttemptOf(sitting)
	s.share = attempt.Score
	s.answered, _ = attempt.Detail["answered"].(int)
	s.questions, _ = attempt.Detail["questions"].(int)
	return s, nil
}

func (optima scorer) of(s *scenario.Scenario) (found compare.Findings, err error) {
	file := fileOf(s)
	found, known := optima[file]
	if !known {
		found, err = compare.Optimum(s)
		optima[file] = found
	}
	return found, err
}

func fileOf(s *scenario.Scenario) string {
	file, _ := s.Marshal() // cannot fail: the scenario was read from a link
	return string(file)
}
