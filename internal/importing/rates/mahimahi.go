package rates

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"

	"example.org/ncs/internal/importing"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver/scenario"
)

// A Mahimahi trace has a line for each packet that the connection can deliver, with its millisecond.
const packetMegabits = 1500 * 8 / 1e6

// A sorted list of sizes also has a rising number on each line. So unless its name says that it is a trace,
// a text must have many lines, and its numbers must lie as close together as the times of packets do.
const (
	fewestPackets = 200
	widestMeanGap = 100
)

func readMahimahi(data []byte, choice importing.Choice) (*recording, error) {
	start := bytes.TrimSpace(data)
	if choice.PicksColumns() || len(start) == 0 || start[0] < '0' || start[0] > '9' {
		return nil, nil
	}
	times, err := packetTimes(data)
	if len(times) == 0 {
		return nil, nil
	}
	last := times[len(times)-1]
	looksLikeTrace := len(times) >= fewestPackets && last/int64(len(times)) <= widestMeanGap
	switch {
	case !choice.NamedAsTrace && !looksLikeTrace:
		return nil, nil
	case err != nil:
		return nil, err
	case last == 0:
		return nil, errors.New("the trace takes no time: its last line must be above 0")
	case last/1000 > scenario.MaxEvents:
		return nil, errTooLong
	}

	r := &recording{shape: "a Mahimahi trace"}
	if last < 1000 { // Mahimahi plays a trace in a loop, so a short one stands for a steady rate
		r.EverySeconds, r.Mbps = 1, []float64{float64(len(times)) * packetMegabits * 1000 / float64(last)}
		r.notice("It is shorter than a second, and is taken for a steady rate.")
		return r, nil
	}
	packets := make([]int, last/1000+1)
	for _, ms := range times {
		packets[ms/1000]++
	}
	r.EverySeconds = 1
	for _, count := range packets[:last/1000] {
		r.Mbps = append(r.Mbps, float64(count)*packetMegabits)
	}
	r.notice("Left out %s after the last whole second.", text.Count(packets[last/1000], "packet", "packets"))
	return r, nil
}

// packetTimes returns the numbers on the lines, up to the first line that no trace could have.
func packetTimes(data []byte) (times []int64, err error) {
	if !bytes.Contains(data, []byte("\n")) {
		data = bytes.ReplaceAll(data, []byte("\r"), []byte("\n"))
	}
	number := 0
	for line := range bytes.Lines(data) {
		number++
		line = bytes.TrimSpace(line)
		if len(line) == 0 {
			continue
		}
		ms, err := strconv.ParseInt(string(line), 10, 64)
		if err != nil || ms < 0 {
			return times, fmt.Errorf("line %d: a Mahimahi trace has a whole number of milliseconds here, not %s",
				number, text.Quote(string(line)))
		}
		if len(times) > 0 && ms < times[len(times)-1] {
			return times, fmt.Errorf("line %d: the time goes back from %d to %d ms", number, times[len(times)-1], ms)
		}
		times = append(times, ms)
	}
	return times, nil
}
