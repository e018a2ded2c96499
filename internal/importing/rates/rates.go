// Package rates reads a recording of a connection's rate. It knows three shapes: a Mahimahi trace (mahimahi.go),
// the output of iperf3 --json (iperf.go), and a table with a header for time and rate (table.go).
package rates

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"example.org/ncs/internal/importing"
	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver/scenario"
)

// digits is how many a rate keeps.
const digits = 6

var errTooLong = fmt.Errorf("the recording is longer than the limit of %s rates", text.Grouped(scenario.MaxEvents))

// Read adds a connection to found if UTF-8 text has one of the shapes, and reports whether it has.
// The connection's own rate is the recording's mean.
func Read(found *importing.Import, data []byte, choice importing.Choice) (isRecording bool, err error) {
	for _, read := range []func([]byte, importing.Choice) (*recording, error){readIperf, readMahimahi, readTable} {
		r, err := read(data, choice)
		if err != nil {
			return true, err
		}
		if r != nil {
			return true, r.addTo(found)
		}
	}
	return false, nil
}

// recording is what a reader has found. A reader returns nil, and no error, for a text of another shape.
type recording struct {
	scenario.Rates
	// shape names what was read, and notices say what was assumed or left out.
	shape   string
	notices []string
}

func (r *recording) notice(format string, args ...any) {
	r.notices = append(r.notices, fmt.Sprintf(format, args...))
}

func (r *recording) addTo(found *importing.Import) error {
	if len(r.Mbps) > scenario.MaxEvents {
		return errTooLong
	}
	sum := 0.0
	for k, mbps := range r.Mbps {
		r.Mbps[k] = quantity.Round(mbps, digits)
		sum += mbps
	}
	if sum == 0 {
		return errors.New("the recording has no rate above 0")
	}
	mean := quantity.Round(sum/float64(len(r.Mbps)), 3)
	found.Parts.Connections = []scenario.Connection{{Name: "recording", Mbps: &mean, Rates: &r.Rates}}
	found.Recording = true
	summary := fmt.Sprintf("Read as %s: %s of rates, %s on average.",
		r.shape, quantity.With(r.EverySeconds*float64(len(r.Mbps)), "s"), quantity.With(mean, "Mbit/s"))
	found.Notices = append([]string{summary}, r.notices...)
	return found.Parts.Validate()
}

// measured is a rate that held for some seconds.
type measured struct{ seconds, mbps float64 }

// slack is the part by which a measurement may be longer or shorter than the usual one, as timers are never exact.
const slack = 0.2

// fill gives the recording entries of one length, for measurements that may differ in theirs.
func (r *recording) fill(all []measured) error {
	usual, total := usualLength(all), 0.0
	for _, m := range all {
		total += m.seconds
	}
	if !slices.ContainsFunc(all, func(m measured) bool { return math.Abs(m.seconds-usual) > slack*usual }) {
		r.EverySeconds = quantity.Round(total/float64(len(all)), 2)
		if math.Abs(usual-r.EverySeconds) > 1e-6*usual && math.Abs(usual*float64(len(all))-total) < 1e-6*total {
			r.EverySeconds = quantity.Round(usual, digits) // an exact length, such as 0.125 s
		}
		for _, m := range all {
			r.Mbps = append(r.Mbps, m.mbps)
		}
		return nil
	}

	r.EverySeconds = commonLength(all)
	if r.EverySeconds == 0 || total/r.EverySeconds > float64(min(10*len(all)+1000, scenario.MaxEvents)) {
		r.EverySeconds = quantity.Round(usual, 2)
		r.notice("The times are uneven, so the rates were averaged over every %s.", quantity.With(r.EverySeconds, "s"))
	}
	if !(total/r.EverySeconds <= scenario.MaxEvents) {
		return errTooLong
	}
	r.average(all, max(1, int(math.Round(total/r.EverySeconds))))
	return nil
}

// average makes so many entries, each with the mean of the measurements that it covers.
func (r *recording) average(all []measured, entries int) {
	const rounding = 1e-6 // of an entry; a sliver of a neighbour must not turn an outage into a trickle
	r.Mbps = make([]float64, entries)
	covered, from := make([]float64, entries), 0.0
	for _, m := range all {
		until := from + m.seconds/r.EverySeconds
		for k := int(from); k < entries && float64(k) < until; k++ {
			if part := min(until, float64(k+1)) - max(from, float64(k)); part > rounding {
				r.Mbps[k] += float64(part * m.mbps)
				covered[k] += part
			}
		}
		from = until
	}
	for k := range r.Mbps {
		r.Mbps[k] /= max(covered[k], rounding)
	}
}

// usualLength returns the median of the measurements' seconds.
func usualLength(all []measured) float64 {
	lengths := make([]float64, len(all))
	for at, m := range all {
		lengths[at] = m.seconds
	}
	slices.Sort(lengths)
	return lengths[len(lengths)/2]
}

// commonLength returns the greatest time that divides all measurements, or 0 unless they are whole milliseconds.
func commonLength(all []measured) float64 {
	divisor := 0.0
	for _, m := range all {
		ms := math.Round(m.seconds * 1000)
		if math.Abs(ms-float64(m.seconds*1000)) > 1e-3 {
			return 0
		}
		for ms > 0 {
			divisor, ms = ms, math.Mod(divisor, ms)
		}
	}
	return divisor / 1000
}
