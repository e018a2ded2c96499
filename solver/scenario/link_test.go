package scenario_test

import (
	"bytes"
	"compress/zlib"
	"encoding/base64"
	"errors"
	"strings"
	"testing"

	"example.org/ncs/internal/scenarios/generate"
	"example.org/ncs/internal/scenarios/testcase"
	"example.org/ncs/solver/scenario"
)

func fragmentOf(t testing.TB, s *scenario.Scenario) string {
	fragment, err := (&scenario.Link{Scenario: s, Step: new(12), View: "transfer"}).Fragment()
	if err != nil {
		t.Fatal(err)
	}
	return fragment
}

func TestALinkCarriesAll(t *testing.T) {
	testcase.Check(t, 100, testcase.Draw(8, 4), func(t *testing.T, s *scenario.Scenario) {
		link, err := scenario.ParseLink("https://example.org/x#" + strings.ReplaceAll(fragmentOf(t, s), "&", "&amp;") + ").")
		if err != nil {
			t.Fatal(err)
		}
		got, _ := link.Scenario.Marshal()
		if want, _ := s.Marshal(); !bytes.Equal(got, want) || *link.Step != 12 || link.View != "transfer" {
			t.Fatalf("%+v\n%s", link, got)
		}
	})
}

func TestALinkCarriesAnyVariantAndItsAnswers(t *testing.T) {
	s := generate.Scenario(3, 2, 1)
	for _, variant := range []string{"ada", "Ada Lovelace", "a+b@example.org", "x&step=-1&v=9", "&amp;", "100%26", "#1?", "Väinö 学生", "*"} {
		fragment, err := (&scenario.Link{Scenario: s, View: "beat", Variant: variant, Answers: "A-_z"}).Fragment()
		if err != nil {
			t.Fatal(err)
		}
		link, err := scenario.ParseLink("#" + strings.ReplaceAll(fragment, "&", "&amp;") + ".")
		if err != nil || link.Variant != variant || link.Answers != "A-_z" || link.View != "beat" {
			t.Errorf("%s gives %+v, %v", fragment, link, err)
		}
	}
	for typed, want := range map[string]string{"Ada Lovelace": "Ada Lovelace", "a+b@x.org": "a+b@x.org", "50%": "50%", "V%c3%a4in%C3%B6": "Väinö"} {
		if link, err := scenario.ParseLink(fragmentOf(t, s) + "&variant=" + typed); err != nil || link.Variant != want {
			t.Errorf("%s, typed after a link, gives %+v, %v", typed, link, err)
		}
	}
}

func TestAnAssignedLinkShowsEditsByHandButNotWhatMailDoes(t *testing.T) {
	s := generate.Scenario(3, 2, 1)
	set, _ := (&scenario.Link{Scenario: s, View: "predict", Variant: "*", Assigned: true}).Fragment()
	given := scenario.Link{Scenario: s, View: "predict", Step: new(2), Student: "Ada & 100%", Answers: "ABA", Restarts: 1, Assigned: true}
	handedIn, _ := given.Fragment()
	_, otherScenario, _ := strings.Cut(fragmentOf(t, generate.Scenario(3, 2, 2)), "&s=")
	for _, c := range []struct {
		fragment string
		altered  bool
	}{
		{set, false},
		{strings.Replace(set, "variant=*", "variant=ada", 1), false},
		{strings.ReplaceAll(handedIn, "&", "\r\n&amp;") + ").", false},
		{set + "&step=29", true},
		{set + "&s=" + otherScenario, true},
		{strings.Replace(set, "predict", "plan", 1), true},
		{strings.Replace(handedIn, "&step=2", "", 1), true},
		{strings.Replace(handedIn, "&restarts=1", "", 1), true},
		{strings.Replace(handedIn, "=ABA", "=ABB", 1), true},
		{strings.Replace(handedIn, "=Ada", "=Bob", 1), true},
	} {
		if link, err := scenario.ParseLink(c.fragment); err != nil || !link.Assigned || link.Altered != c.altered {
			t.Errorf("%s gives %+v, %v", c.fragment, link, err)
		}
	}
	if link, _ := scenario.ParseLink(handedIn); link.Student != given.Student || link.Restarts != 1 {
		t.Errorf("%s gives %+v", handedIn, link)
	}
}

func TestALinkCutAnywhereSaysSo(t *testing.T) {
	for n := range 6 {
		fragment := fragmentOf(t, generate.Scenario(n, 2, 1))
		for length := range len(fragment) {
			if _, err := scenario.ParseLink("#" + fragment[:length]); !errors.Is(err, scenario.ErrLinkCutOff) {
				t.Fatalf("cut at %d of %d: %v", length, len(fragment), err)
			}
		}
	}
}

func TestUnusableLinks(t *testing.T) {
	var bomb bytes.Buffer
	writer := zlib.NewWriter(&bomb)
	_, _ = writer.Write(make([]byte, 50e6))
	_ = writer.Close()
	good := fragmentOf(t, generate.Scenario(3, 2, 1))
	for want, link := range map[string]string{
		"limit of 2 MB": "v=1&s=" + base64.RawURLEncoding.EncodeToString(bomb.Bytes()),
		"version 2":     strings.Replace(good, "v=1", "v=2", 1),
		"damaged":       good[:len(good)-4] + "AAAA",
		"step":          strings.Replace(good, "step=12", "step=-1", 1),
	} {
		if _, err := scenario.ParseLink(link); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error %v, want %q", err, want)
		}
	}
}

func FuzzParseLink(f *testing.F) {
	f.Add("#" + fragmentOf(f, generate.Scenario(3, 2, 1)))
	f.Add("v=1&s=eJw")
	f.Fuzz(func(t *testing.T, address string) {
		if link, err := scenario.ParseLink(address); err == nil && link.Scenario.Validate() != nil {
			t.Fatal("a link gave an invalid scenario")
		}
	})
}
