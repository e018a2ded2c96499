package quantity

import (
	"math"
	"testing"
)

// Sums in another order differ in their last bits, and a half is where that would show.
func TestAHalfPrintsAlikeFromBothSides(t *testing.T) {
	for _, c := range []struct {
		half   float64
		digits int
		want   string
	}{
		{0.6235, 3, "0.624"}, {-0.6235, 3, "−0.624"}, {0.125, 2, "0.13"}, {1.2345, 4, "1.235"}, {0.1234565, 6, "0.123457"},
		{999.5, 3, "1000"}, {1234.5, 3, "1235"}, {2.225e-7, 3, "2.23e−07"}, {4.445e12, 3, "4.45e+12"},
	} {
		for _, noise := range []float64{-2e-13, -2e-16, 0, 2e-16, 2e-13} {
			if got := Digits(c.half+noise*math.Abs(c.half), c.digits); got != c.want {
				t.Errorf("%v with a noise of %g is written %s, want %s", c.half, noise, got, c.want)
			}
		}
	}
	if got := Number(0.62349); got != "0.623" {
		t.Errorf("0.62349 is written %s", got)
	}
}

func TestRoundUpNeverGivesLess(t *testing.T) {
	cases := map[float64]float64{
		0: 0, 0.01: 0.01, 0.00999: 0.01, 0.00991: 0.01, 0.004901: 0.005, 0.0104: 0.011, 123: 130, 1.01e-20: 1.1e-20,
	}
	for v, want := range cases {
		if got := RoundUp(v, 2); got != want {
			t.Errorf("%v: %v, want %v", v, got, want)
		}
	}
}
