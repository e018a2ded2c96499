package solver

import (
	"errors"
	"fmt"
	"math"
	"math/bits"
)

// The positions of the two objectives that every problem has.
const (
	Time = 0
	Cost = 1
)

// MaxConnections is the most connections that a problem can have: one per bit of [Problem.Allowed].
const MaxConnections = 64

// largest bounds every number in a problem, so that no sum, projection or quotient overflows.
const largest = 1e70

// ErrNoConnection reports a problem, or a component of it, without a usable connection.
var ErrNoConnection = errors.New("no usable connection")

// Problem is an NCS instance of n components and m connections.
// A table holds the entry of component i on connection j at index i·m + j.
type Problem struct {
	// Size has one entry per component. It is used only to sort them.
	Size []float64
	// Backlog has one entry per connection: the seconds before it can start.
	Backlog []float64
	// Seconds is the table of durations.
	Seconds []float64
	// Additive has one table per objective that adds up: cost, then any further ones.
	Additive [][]float64
	// Allowed has one entry per component, with bit j set if it may use connection j.
	Allowed []uint64
	// Spent is nil, or has one entry per additive objective: what counts before anything is sent.
	Spent []float64
}

// Components returns n.
func (p *Problem) Components() int { return len(p.Size) }

// Connections returns m.
func (p *Problem) Connections() int { return len(p.Backlog) }

// Objectives returns the number of objectives, time included.
func (p *Problem) Objectives() int { return 1 + len(p.Additive) }

// Allows reports whether component i may use connection j.
func (p *Problem) Allows(i, j int) bool { return p.Allowed[i]>>uint(j)&1 == 1 }

// Evaluate returns the objectives of sending each component i over connection assignment[i].
func (p *Problem) Evaluate(assignment []int) []float64 {
	m := p.Connections()
	f := make([]float64, p.Objectives())
	copy(f[1:], p.Spent)
	loads := make([]float64, m)
	for i, j := range assignment {
		loads[j] += p.Seconds[i*m+j]
	}
	for a, table := range p.Additive {
		sum, size := f[1+a], 0.0
		for i, j := range assignment {
			sum, size = sum+table[i*m+j], size+math.Abs(table[i*m+j])
		}
		f[1+a] = net(sum, size)
	}
	for j, load := range loads {
		f[Time] = max(f[Time], p.Backlog[j]+load)
	}
	return f
}

// Amounts that cancel on paper leave a rounding error. A sum counts as 0 if it is less than
// cancelled times the sum of the amounts' absolute values.
const cancelled = 1e-15

// net returns sum, or 0 if its amounts cancel, as 0.1 + 0.2 − 0.3 do. size is the sum of their absolute values.
func net(sum, size float64) float64 {
	if math.Abs(sum) < cancelled*size {
		return 0
	}
	return sum
}

// shortest returns each component's least duration on a connection that it may use.
func (p *Problem) shortest() []float64 {
	m := p.Connections()
	shortest := make([]float64, p.Components())
	for i, allowed := range p.Allowed {
		shortest[i] = leastOf(p.Seconds[i*m:][:m], allowed)
	}
	return shortest
}

// leastOf returns the least of the allowed entries of a row.
func leastOf(row []float64, allowed uint64) float64 {
	least := math.Inf(1)
	for ; allowed != 0; allowed &= allowed - 1 {
		if v := row[bits.TrailingZeros64(allowed)]; v < least {
			least = v
		}
	}
	return least
}

// check reports tables of the wrong shape or with unusable numbers.
func (p *Problem) check() error {
	n, m := p.Components(), p.Connections()
	switch {
	case m == 0:
		return ErrNoConnection
	case m > MaxConnections:
		return fmt.Errorf("%d connections exceed the limit of %d", m, MaxConnections)
	case len(p.Allowed) != n:
		return fmt.Errorf("table Allowed has %d entries for %d components", len(p.Allowed), n)
	case len(p.Additive) == 0:
		return errors.New("table Additive needs at least the costs")
	}
	for i, allowed := range p.Allowed {
		if allowed == 0 {
			return fmt.Errorf("component %d: %w", i, ErrNoConnection)
		}
		if bits.Len64(allowed) > m {
			return fmt.Errorf("component %d is allowed on a connection that does not exist", i)
		}
	}
	errs := []error{
		checkTable("Size", p.Size, n, 0),
		checkTable("Backlog", p.Backlog, m, 0),
		checkTable("Seconds", p.Seconds, n*m, 0),
	}
	for _, table := range p.Additive {
		errs = append(errs, checkTable("Additive", table, n*m, -largest))
	}
	if p.Spent != nil {
		errs = append(errs, checkTable("Spent", p.Spent, len(p.Additive), -largest))
	}
	return errors.Join(errs...)
}

func checkTable(name string, table []float64, length int, least float64) error {
	if len(table) != length {
		return fmt.Errorf("table %s has %d entries and needs %d", name, len(table), length)
	}
	for at, v := range table {
		if !(v >= least && v <= largest) {
			return fmt.Errorf("entry %d of %s is %g, outside %g to %g", at, name, v, least, largest)
		}
	}
	return nil
}
