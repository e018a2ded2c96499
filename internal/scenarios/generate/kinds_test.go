package generate_test

import (
	"math"
	"reflect"
	"strings"
	"testing"

	"example.org/ncs/internal/scenarios/generate"
)

func TestEveryKindCompilesAndRepeats(t *testing.T) {
	for _, kind := range generate.Kinds {
		for _, size := range [][2]int{{1, 1}, {2, 64}, {40, 5}} {
			s, _ := generate.OfKind(kind, size[0], size[1], 3)
			if in, err := s.Compile(); err != nil || in.Problem.Components() != size[0] || in.Problem.Connections() != size[1] {
				t.Errorf("%s at %v: %v", kind, size, err)
			}
			if again, _ := generate.OfKind(kind, size[0], size[1], 3); !reflect.DeepEqual(s, again) {
				t.Errorf("%s at %v differs the second time", kind, size)
			}
		}
	}
}

// The means follow from the published distributions: 5 to 25, 1 to 100, and 1 − 10·ln u rounded down.
func TestAssignmentsHaveThePublishedDurationsAndCapacities(t *testing.T) {
	for kind, mean := range map[string]float64{"gap-c": 15, "gap-d": 50.5, "gap-e": 10.5} {
		s, _ := generate.OfKind(kind, 4000, 2, 1)
		sum := 0.0
		for _, c := range s.Components {
			sum += c.Seconds["link 1"]
		}
		capacity := *s.Preference.DeadlineSeconds - s.Connections[0].BacklogSeconds
		if math.Abs(sum/4000/mean-1) > 0.05 || math.Abs(capacity-0.8*sum/2) > 1 {
			t.Errorf("%s: a mean of %v s, and a capacity of %v s", kind, sum/4000, capacity)
		}
	}
}

func TestAnUnknownKindIsRefusedByName(t *testing.T) {
	if _, err := generate.OfKind("gap", 5, 2, 1); err == nil || !strings.Contains(err.Error(), `"gap-d"`) {
		t.Errorf("error %v", err)
	}
}
