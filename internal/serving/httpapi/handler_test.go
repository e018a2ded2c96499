package httpapi

import (
	"bytes"
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"example.org/ncs/internal/scenarios/generate"
	"example.org/ncs/solver/api"
	"example.org/ncs/solver/scenario"
)

func postFront(t *testing.T, s *scenario.Scenario, query string) (front api.Front, size int) {
	t.Helper()
	body, err := s.Marshal()
	if err != nil {
		t.Fatal(err)
	}
	answer := httptest.NewRecorder()
	Handler().ServeHTTP(answer, httptest.NewRequestWithContext(t.Context(), http.MethodPost, "/api/pareto?"+query, bytes.NewReader(body)))
	if err := json.Unmarshal(answer.Body.Bytes(), &front); err != nil || answer.Code != http.StatusOK {
		t.Fatalf("%d, %v: %.200s", answer.Code, err, answer.Body)
	}
	return front, answer.Body.Len()
}

func TestAFrontStopsWhereItIsAskedTo(t *testing.T) {
	if front, _ := postFront(t, generate.Scenario(30, 4, 1), "within=0.1"); front.Complete || front.Within > 0.1 || front.Within < 0.01 {
		t.Errorf("within %v with %d points", front.Within, len(front.Points))
	}
}

func TestLongNamesCannotSwellAFront(t *testing.T) {
	s := generate.Scenario(30, 4, 1)
	for i := range s.Components {
		s.Components[i].Name += strings.Repeat("x", 20_000)
	}
	if front, size := postFront(t, s, "within=0.001"); size > maxFrontBytes || front.Within <= 0.001 || front.Within > 0.1 {
		t.Errorf("%d bytes for %d points within %v", size, len(front.Points), front.Within)
	}
}
