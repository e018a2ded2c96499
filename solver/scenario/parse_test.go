package scenario_test

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"reflect"
	"strings"
	"testing"
	"unicode/utf16"

	"example.org/ncs/internal/scenarios/testcase"
	"example.org/ncs/solver/api"
	"example.org/ncs/solver/scenario"
)

const one = `"connections":[{"name":"a","mbps":1}]`

var faults = map[string]string{
	``:                                   "the text is empty",
	`[]`:                                 "expected a scenario",
	"{\n  \"title\": “x”}":               "line 2, column 12: broken JSON: invalid character '“'",
	`{"connections":[1,]}`:               "column 19: broken JSON: remove the comma before ']'",
	`{"connections":[`:                   "it may be cut off",
	`{"novel":1,"version":2}`:            "version 2 is newer",
	`{"components":[]}`:                  "connections: this field is required",
	`{` + one + `}`:                      "components: this field is required",
	`{"connections":[null]}`:             "connections[0]: expected an object in { }, found null",
	`{"title":"a","title":"b"}`:          "title: given twice",
	`{"method":{"seed":1.5}}`:            "method.seed: expected a whole number, found 1.5",
	`{"method":{"passes":-1}}`:           `method.passes: expected a whole number from 0, or "until-stable"`,
	`{"connections":[{"mpbs":1`:          "broken JSON",
	`{"connections":[{"mpbs":1}]}`:       `connections[0].mpbs: unknown field "mpbs"; did you mean "mbps"?`,
	`{"connections":[{"MBPS":1}]}`:       `did you mean "mbps"?`,
	`{"connections":[{"mbps":"1"}]}`:     `connections[0].mbps: expected a number, found the text "1"`,
	`{"connections":[{"mbps":1e999}]}`:   `the number is too large`,
	`{"connections":[],"components":[]}`: "no usable connection",
	"{\"components\":[],\n\"connections\":[{\"name\":\"a\",\"mbps\":0}]}":   `line 2, column 35: connections[0].mbps ("a"): the rate must be greater than 0`,
	`{"connections":[{"name":"a"},{"name":"a"}],"components":[]}`:           `connections[1].name ("a"): the name "a" is used twice`,
	`{"connections":[{"name":"a"}],"components":[{"name":"x"}]}`:            `connections[0].mbps ("a"): a rate is needed`,
	`{` + one + `,"components":[{"name":"x","bytes":-5}]}`:                  `components[0].bytes ("x"): must not be negative, but is -5`,
	`{` + one + `,"components":[{"only":["A"]}]}`:                           `unknown connection "A"; did you mean "a"?`,
	`{` + one + `,"components":[{"seconds":{"a":-1}}]}`:                     `components[0].seconds.a`,
	`{` + one + `,"components":[],"preference":{"weights":{"tme":1}}}`:      `did you mean "time"?`,
	`{` + one + `,"components":[],"preference":{"measure":"deadline"}}`:     `preference.deadlineSeconds`,
	`{` + one + `,"components":[],"method":{"order":"decending"}}`:          `did you mean "descending"?`,
	`{` + one + `,"components":[],"objectives":[{"name":"cost"}]}`:          `used twice`,
	`{` + one + `,"components":[],"events":[{"at":-1,"connection":"a"}]}`:   `events[0].at ("a"): must not be negative`,
	`{` + one + `,"components":[],"events":[{"at":1,"connection":"zzzz"}]}`: `events[0].connection: unknown connection "zzzz"`,
}

func TestFaultsAreNamedWithPlaceAndCause(t *testing.T) {
	for file, want := range faults {
		if _, err := scenario.Parse([]byte(file)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s\ngives %v\nwant  %s", file, err, want)
		}
	}
}

func TestLimits(t *testing.T) {
	list := func(n int) string { return "[" + strings.Repeat("{},", n-1) + "{}]" }
	for want, file := range map[string]string{
		"limit is 64":        `{"connections":` + list(65) + `}`,
		"limit is 200,000":   `{"components":` + list(200_001) + `}`,
		"limit is 100,000":   `{"events":` + list(100_001) + `}`,
		"limit of 4,000,000": `{"connections":` + list(64) + `,"components":` + list(62_501) + `}`,
		"limit of 8":         `{` + one + `,"components":[],"objectives":` + list(7) + `}`,
	} {
		if _, err := scenario.Parse([]byte(file)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error %v, want %q", err, want)
		}
	}
}

func TestEncodings(t *testing.T) {
	const file = `{"title":"Café €",` + one + `,"components":[]}`
	wide := func(order binary.ByteOrder, s string) []byte {
		data, _ := binary.Append(nil, order, utf16.Encode([]rune(s)))
		return data
	}
	for name, data := range map[string][]byte{
		"UTF-8 with mark":    []byte("\ufeff" + file),
		"UTF-16LE with mark": wide(binary.LittleEndian, "\ufeff"+file),
		"UTF-16BE with mark": wide(binary.BigEndian, "\ufeff"+file),
		"UTF-16LE":           wide(binary.LittleEndian, file),
		"Windows-1252":       []byte(strings.NewReplacer("é", "\xe9", "€", "\x80").Replace(file)),
	} {
		if got := testcase.Parse(t, data).Title; got != "Café €" {
			t.Errorf("%s: title %q", name, got)
		}
	}
}

func TestMarshalAgreesWithEncodingJSON(t *testing.T) {
	testcase.Check(t, 300, testcase.Draw(8, 4), func(t *testing.T, s *scenario.Scenario) {
		file, err := s.Marshal()
		if err != nil {
			t.Fatal(err)
		}
		var want scenario.Scenario
		if err := json.Unmarshal(file, &want); err != nil {
			t.Fatal(err)
		}
		got := testcase.Parse(t, file)
		if again, _ := got.Marshal(); !reflect.DeepEqual(got, &want) || !bytes.Equal(again, file) {
			t.Fatalf("read %+v, want %+v", got, want)
		}
	})
}

func FuzzParse(f *testing.F) {
	for file := range faults {
		f.Add([]byte(file))
	}
	f.Add([]byte(`{` + one + `,"components":[{"name":"\u00e9\"","bytes":5}],"method":{"passes":"until-stable"}}`))
	f.Fuzz(func(t *testing.T, file []byte) {
		s, err := scenario.Parse(file)
		if err != nil {
			return
		}
		if result, err := api.Solve(t.Context(), s, api.Options{}); err == nil {
			if _, err := json.Marshal(result); err != nil {
				t.Fatal(err)
			}
		}
	})
}
