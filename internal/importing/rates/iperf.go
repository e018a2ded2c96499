package rates

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"example.org/ncs/internal/importing"
	"example.org/ncs/internal/plain/jsonread"
	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/text"
)

// iperfReport has the parts of iperf3's output that matter here. An interval's sum is over all parallel streams.
type iperfReport struct {
	Start struct {
		Test struct{ Protocol string } `json:"test_start"`
	}
	Intervals []struct {
		Sum struct {
			Seconds         float64
			BitsPerSecond   *float64 `json:"bits_per_second"`
			Omitted, Sender bool
		}
		Reverse *struct{} `json:"sum_bidir_reverse"`
	}
	Error string
}

// isIperf reports whether a text is a JSON object with iperf3's two main fields.
func isIperf(data []byte) bool {
	if !bytes.HasPrefix(bytes.TrimSpace(data), []byte("{")) || !bytes.Contains(data, []byte(`"intervals"`)) {
		return false
	}
	cursor, fault := jsonread.Open(data)
	if fault != nil {
		return false
	}
	has := map[string]bool{}
	_ = cursor.Fields(func(name string) *jsonread.Error { // Open has checked the syntax
		has[name] = true
		cursor.Skip()
		return nil
	})
	return has["start"] && has["intervals"]
}

func readIperf(data []byte, _ importing.Choice) (*recording, error) {
	if !isIperf(data) {
		return nil, nil
	}
	var report iperfReport
	err := json.Unmarshal(data, &report)
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return nil, fmt.Errorf("%s: iperf3 writes no %s here", strings.ToLower(mismatch.Field), mismatch.Value)
	} else if err != nil {
		return nil, err
	}

	r := &recording{shape: "the output of iperf3"}
	var all []measured
	for at, interval := range report.Intervals {
		sum := interval.Sum
		switch {
		case sum.Omitted:
		case sum.BitsPerSecond == nil || *sum.BitsPerSecond < 0:
			return nil, fmt.Errorf("intervals[%d].sum.bits_per_second: a rate from 0 is needed", at)
		case sum.Seconds <= 0:
			return nil, fmt.Errorf("intervals[%d].sum.seconds: a time above 0 is needed", at)
		default:
			all = append(all, measured{sum.Seconds, *sum.BitsPerSecond / 1e6})
		}
	}
	if all == nil && report.Error != "" {
		return nil, fmt.Errorf("iperf3 measured nothing, and says %s", text.Quote(report.Error))
	} else if all == nil {
		return nil, errors.New("intervals: iperf3 measured nothing")
	}

	if omitted := len(report.Intervals) - len(all); omitted > 0 {
		r.notice("Left out %s that iperf3 marks as omitted.", text.Count(omitted, "interval", "intervals"))
	}
	if last := all[len(all)-1]; last.seconds < usualLength(all)/2 {
		all = all[:len(all)-1]
		r.notice("Left out the last interval, which is only %s long.", quantity.With(last.seconds, "s"))
	}
	first := report.Intervals[0]
	if first.Reverse != nil {
		r.notice("Left out the reverse direction.")
	}
	if report.Start.Test.Protocol == "UDP" && first.Sum.Sender {
		r.notice("These are the rates at which UDP was sent. For what arrived, record with -R or on the server.")
	}
	if report.Error != "" {
		r.notice("iperf3 stopped early, and says %s.", text.Quote(report.Error))
	}
	return r, r.fill(all)
}
