package quantity

import (
	"strings"
	"testing"
)

func TestTyped(t *testing.T) {
	for _, c := range []struct {
		typed string
		kind  Kind
		label string
		want  float64
		fault string
	}{
		{"1,5", Size, "kB", 1500, ""},
		{"1.5 MB", Size, "kB", 1.5e6, ""},
		{"1,5mb", Size, "kB", 1.5e6, ""},
		{"2 KiB", Size, "MB", 2048, ""},
		{"1 234,5", Size, "B", 1234.5, ""},
		{"1,234,567", Size, "B", 1234567, ""},
		{"1.234,5", Plain, "", 1234.5, ""},
		{"1.500", Plain, "", 1.5, ""},
		{"0,125", Plain, "", 0.125, ""},
		{",5", Plain, "", 0.5, ""},
		{"−2e3", Plain, "", -2000, ""},
		{"3 J", Plain, "J", 3, ""},
		{"2 MB/s", Rate, "Mbit/s", 16, ""},
		{"500 kbps", Rate, "Mbit/s", 0.5, ""},
		{"1 Gb/s", Rate, "Mbit/s", 1000, ""},
		{"0,2 s", Milliseconds, "ms", 200, ""},
		{"2 min", Duration, "s", 120, ""},
		{"€5 per GB", PricePerSize, "/MB", 0.005, ""},
		{"0,40 €", PricePerSize, "/MB", 0.4, ""},
		{"6 €/h", PricePerTime, "/min", 0.1, ""},
		{"1,500", Plain, "", 0, "can mean 1.5 or 1500"},
		{"1.2.3", Plain, "", 0, "not a usable number"},
		{"1e999", Plain, "", 0, "not a usable number"},
		{"3 mb/s", Rate, "Mbit/s", 0, "bits or bytes"},
		{"3 apples", Size, "kB", 0, `unknown unit "apples"`},
		{"NaN", Plain, "", 0, "not a number"},
		{" ", Plain, "", 0, "a number is needed"},
	} {
		got, err := Typed(c.typed, c.kind, c.label)
		if c.fault == "" && (err != nil || got != c.want) || c.fault != "" && (err == nil || !strings.Contains(err.Error(), c.fault)) {
			t.Errorf("%q gives %v, %v; want %v %s", c.typed, got, err, c.want, c.fault)
		}
	}
}

func TestFormats(t *testing.T) {
	for _, c := range [][2]string{
		{Number(0.12345), "0.123"}, {Number(-1.999), "−2"}, {Number(12345.6), "12346"}, {Number(0), "0"},
		{Bytes(999_900), "1\u00a0MB"}, {Bytes(48_000), "48\u00a0kB"}, {Editable(0.1 + 0.2), "0.3"},
		{Digits(0.12341, Apart(0.12341, 0.12344)), "0.12341"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
