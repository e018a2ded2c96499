package solver

import (
	"errors"
	"fmt"
)

// Initial names a way to build the first schedule.
type Initial string

// The initial solutions. Each breaks ties in favour of the first connection.
const (
	Scalarized     Initial = "scalarized"      // where the projected value is lowest
	Unprojected    Initial = "unprojected"     // where the value of the partial schedule, as it stands, is lowest
	EvenCount      Initial = "even-count"      // where the fewest components are
	Fastest        Initial = "fastest"         // where it finishes earliest
	CheapestWithin Initial = "cheapest-within" // the cheapest that keeps the time bound, or else the fastest
)

// Order names a sequence of the components.
type Order string

// The orders. Sorting is by size, and stable.
const (
	Random     Order = "random"
	Descending Order = "descending"
	Ascending  Order = "ascending"
	Given      Order = "given"
	Same       Order = "same" // for exchanges only: the very sequence of the initial solution
)

// UntilStable is the [Method.Passes] that repeats the exchanges until a pass moves nothing.
const UntilStable = -1

// mostPasses ends the exchanges in case rounding noise keeps a component hopping to and fro.
const mostPasses = 1000

// Method holds the options of the heuristic. Start from [DefaultMethod].
type Method struct {
	Initial                         Initial
	Order, ExchangeOrder, SendOrder Order
	Passes                          int
	// TimeBoundSeconds is used by [CheapestWithin] only.
	TimeBoundSeconds float64
	Seed             int64
}

// DefaultMethod returns the published method: a scalarized start in random order, and two passes.
func DefaultMethod() Method {
	return Method{Initial: Scalarized, Order: Random, ExchangeOrder: Same, SendOrder: Random, Passes: 2, Seed: 1}
}

func (m Method) check() error {
	if m.Passes < UntilStable {
		return fmt.Errorf("%d is not a number of passes", m.Passes)
	}
	return errors.Join(
		checkChoice("initial solution", m.Initial, Scalarized, Unprojected, EvenCount, Fastest, CheapestWithin),
		checkChoice("order", m.Order, Random, Descending, Ascending, Given),
		checkChoice("exchange order", m.ExchangeOrder, Same, Random, Descending, Ascending, Given),
		checkChoice("send order", m.SendOrder, Random, Descending, Ascending, Given),
	)
}
