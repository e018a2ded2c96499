package rates_test

import (
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"example.org/ncs/internal/importing"
	"example.org/ncs/internal/importing/detect"
	"example.org/ncs/internal/scenarios/testcase"
)

// read returns the recording in a text with its notices, or the error, or "no recording".
func read(file string, choice importing.Choice) string {
	found, err := detect.Read([]byte(file), choice)
	switch {
	case err != nil:
		return err.Error()
	case !found.Recording:
		return "no recording"
	}
	rates := found.Parts.Connections[0].Rates
	return fmt.Sprint(rates.EverySeconds, " s ", rates.Mbps, " ", found.Notices)
}

func lines(count, step int) (file string) {
	for at := range count {
		file += fmt.Sprintln(at * step)
	}
	return file
}

func TestTexts(t *testing.T) {
	trace := importing.Choice{NamedAsTrace: true}
	for _, c := range []struct {
		file   string
		choice importing.Choice
		want   string
	}{
		{file: lines(201, 10), want: "1 s [1.2 1.2]"},
		{file: lines(300, 10) + "7\n", want: "line 301: the time goes back from 2990 to 7 ms"},
		{file: lines(300, 10) + "x\n", want: `line 301: a Mahimahi trace has a whole number of milliseconds here, not "x"`},
		{file: "0\r\n5\r\n5\r\n2000\r\n3001\r\n", choice: trace, want: "1 s [0.036 0 0.012]"},
		{file: "1\n", choice: trace, want: "1 s [12]"},
		{file: "0\n", choice: trace, want: "takes no time"},
		{file: "1\n100001000\n", choice: trace, want: "limit of 100,000"},

		{file: "time (s),rate (Mbit/s)\n0,3.1\n1,0\n2,2.4\n", want: "1 s [3.1 0 2.4]"},
		{file: "kbps;time_ms\n1500,5;1000\n0;1125\n", want: "0.125 s [1.5005 0]"},
		{file: "t\tthroughput\n09:59:59\t1 MB/s\n10:00:01\t2 MB/s\n", want: "2 s [8 16]"},
		{file: "time,mbps\n0,1\n3,0\n5,2\n", want: "1 s [1 1 1 0 0 2 2 2]"},
		{file: "time,mbps\n0,1\n1.02,0\n1.98,2\n3,4\n", want: "1 s [1 0 2 4]"},
		{file: "time,mbps\n0,4\n0.5001,2\n1.5001,0\n2.5001,0\n", want: "averaged over every 1"},
		{file: "time,mbps,rssi\n0,1,-70\n1,2,-71\n", want: `Left out the column "rssi"`},
		{file: "time,rate\n0,1\n1,2\n", want: "row 2, column 2 (rate): the rate has no unit"},
		{file: "time,rate\n0,1\n1,2\n", choice: importing.Choice{Unit: "MB/s"}, want: "1 s [8 16]"},
		{file: "time,down Mbps,up Mbps\n0,1,3\n1,2,4\n", want: "exactly one column of rates"},
		{file: "time,down Mbps,up Mbps\n0,1,3\n1,2,4\n", choice: importing.Choice{Size: "3"}, want: "1 s [3 4]"},
		{file: "time,mbps\n0,1\n1,-2\n", want: "row 3, column 2 (mbps): must not be negative"},
		{file: "time,mbps\n0,1\n1,\n", want: "row 3, column 2 (mbps): a number is needed"},
		{file: "time,mbps\n0,1\n1,2,5\n", want: "more cells than the header"},
		{file: "time,mbps\n0,1\n0,2\n", want: "row 3: the time must be later"},
		{file: "time,mbps\n0,0\n1,0\n", want: "no rate above 0"},
		{file: "time,mbps\n1700000000000,1\n1700000001000,2\n", want: "too large for seconds"},
		{file: "time,mbps\n0,NaN\n1,2\n", want: `row 2, column 2 (mbps): "NaN" is not a number`},
		{file: "time,mbps,note\n0,1,tunnel\n1,2,\n", want: "1 s [1 2]"},
		{file: "time,mbps,network\n0,1,LTE\n1,2,5G\n", want: "no recording"},
		{file: "name,time,mbps\nLTE,0,1\n5G,1,2\n", want: "no recording"},

		{file: `{"start":{},"intervals":[{"sum":{"seconds":1}}]}`, want: "intervals[0].sum.bits_per_second"},
	} {
		if got := read(c.file, c.choice); !strings.Contains(got, c.want) {
			t.Errorf("%.60q: %s, want %s", c.file, got, c.want)
		}
	}
}

func TestSortedSizesAreNoTrace(t *testing.T) {
	for _, file := range []string{lines(20, 10), lines(500, 4000)} {
		if found, _ := detect.Read([]byte(file), importing.Choice{}); found.Recording {
			t.Errorf("%.40q is read as a trace", file)
		}
	}
}

// The samples are from iperf 3.12 on loopback, less their summaries and what they said of the machine.
func TestIperf(t *testing.T) {
	for name, want := range map[string]string{
		"tcp": "1 s [8.27186 8.48793 7.15594]", "omit": "Left out 1 interval that", "udp": "at which UDP was sent",
		"bidir": "Left out the reverse direction", "error": "unable to connect",
	} {
		file, err := os.ReadFile("testdata/iperf-" + name + ".json")
		if got := read(string(file), importing.Choice{}); err != nil || !strings.Contains(got, want) {
			t.Errorf("%s: %s, want %s; %v", name, got, want, err)
		}
	}
}

func TestARealTrace(t *testing.T) {
	found, err := detect.Read(testcase.Data(t, "rates/ATT-LTE-driving-2016.up"), importing.Choice{})
	if err != nil {
		t.Fatal(err)
	}
	c := found.Parts.Connections[0]
	outages := slices.DeleteFunc(slices.Clone(c.Rates.Mbps), func(mbps float64) bool { return mbps > 0 })
	if len(c.Rates.Mbps) != 120 || len(outages) != 4 || math.Abs(*c.Mbps-1.91) > 0.005 {
		t.Errorf("%d seconds, %d without a packet, %g Mbit/s", len(c.Rates.Mbps), len(outages), *c.Mbps)
	}
}
