// Package stage draws the Gantt chart: lanes, blocks and marks.
package stage

import (
	"math"
	"strings"

	. "maragu.dev/gomponents"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/axis"
)

// mostBlocks is the number of components up to which each gets a block. More are drawn in aggregate.
const mostBlocks = 400

// longLatencyMs is the latency from which a lane and its blocks show it.
const longLatencyMs = 100

// otherBlocks is room for the outlines of a step, so that adding them does not copy all the components' blocks.
const otherBlocks = 24

// Waiting is the lane of blocks that have no connection yet.
const Waiting = -1

// Scene is one Gantt chart.
type Scene struct {
	Lanes  []Lane
	Blocks []Block
	Marks  []Moment
	Axis   axis.Axis
	// Queue is true if there is a waiting row, and Waiting if there are blocks in it.
	Queue, Waiting bool
	// Compact makes the lanes low, and keeps the marks from gliding.
	Compact bool
	// Below stands under the lanes.
	Below   Node
	Handles Handles
	// Unless Aggregate is true, the first blocks are the components in order. Each keeps its element, and so can glide.
	Aggregate bool
}

// Handles are the actions that tapping and dragging on the stage can send. Those that are nil are not offered.
type Handles struct {
	// Tap and Drop are about a block. They get its Component, and Drop the Connection under it, if any.
	Tap, Drop any
	// Resizes lets a block's end be dragged.
	Resizes bool
	// Wire is sent when a line is drawn from the device to the network.
	Wire any
}

// Lane is a connection.
type Lane struct {
	// Heading is true for a row that is no connection, but the title of those below it.
	Heading    bool
	Connection int
	// Rate is in Mbit/s, or 0 if there is none.
	Rate         float64
	Name, Detail string
	// Latency is the wait before each component, in words, if it is long enough to matter.
	Latency string
	// Thickness is the part of its row that the pipe fills. It grows with the rate.
	Thickness float64
	Down      bool
	// Pointed is true while the visitor points at this connection elsewhere.
	Pointed bool
	// Summary says in words what the lane holds.
	Summary string
	// Edit is sent by a click on the label or the pipe. If it is set, the lane also has a knob for its rate.
	// Click is sent by a click on the pipe of a lane without Edit.
	Edit, Click any
	// Beside stands at the lane's end.
	Beside Node
}

// Kind is what a block stands for. It is also its CSS class.
type Kind string

// The kinds of block.
const (
	Component  Kind = "component"
	Many       Kind = "many"       // components in aggregate
	Backlog    Kind = "backlog"    // work that was there before
	Ghost      Kind = "ghost"      // where the current component could have gone
	Projection Kind = "projection" // from a lane's end to where it is projected to end
	Overshoot  Kind = "overshoot"  // how far past the projected finish the current component would take a lane
	Queue      Kind = "queue"      // the label of what waits for a connection that is down
	Outage     Kind = "outage"
	Wasted     Kind = "wasted" // sent, paid for and given up
	Part       Kind = "part"   // sent before a pause
)

// Block is a bar on a lane.
type Block struct {
	Kind Kind
	// Index is the component, for that kind.
	Index int
	Bytes float64
	// Lane is the row. Connection and Thickness repeat the lane's, so that a block says all about its look.
	Lane, Connection int
	Thickness        float64
	// Left and Width are parts of the lane, from 0 to 1.
	Left, Width float64
	// Wait is the part of the block that is latency, if its lane shows that.
	Wait                    float64
	Label                   string
	Current, Pinned, Marked bool
	// Held is true for a component that is not drawn, since it waits in a Queue.
	Held bool
}

// Moment is a labelled vertical line across the lanes, such as the finish or the deadline.
type Moment struct {
	Kind, Label string
	Left        float64
}

// Late reports whether the mark is so far right that its label stands to its left.
func (m Moment) Late() bool { return m.Left > 0.6 }

// New returns an empty scene that covers span seconds, with a little room to spare. sets is how many times it shows
// each component: twice in the transfer, and otherwise once. Each gets a block of its own, unless there are too many.
func New(span float64, components, sets int) *Scene {
	p := &Scene{Axis: axis.Covering(0, span*1.02, 6)}
	p.Axis.Max = min(p.Axis.Max, max(span*1.12, p.Axis.Step))
	p.Aggregate = components > mostBlocks
	if !p.Aggregate {
		p.Blocks = make([]Block, sets*components, sets*components+otherBlocks)
	}
	return p
}

// PointOut outlines a component's block.
func (p *Scene) PointOut(i int) {
	if !p.Aggregate {
		p.Blocks[i].Current = true
	}
}

// Add lays a block on its lane.
func (p *Scene) Add(block Block, start, seconds float64) {
	block.Left = p.Axis.Place(start)
	block.Width = p.Axis.Place(start+seconds) - block.Left
	block.Connection, block.Thickness = p.Lanes[block.Lane].Connection, p.Lanes[block.Lane].Thickness
	p.Put(block)
}

// AddWaiting says on a lane what waits for it at a time.
func (p *Scene) AddWaiting(lane int, time float64, label string) {
	p.Add(Block{Kind: Queue, Lane: lane, Label: label}, time, 0)
	p.Lanes[lane].Summary = label
}

// Put adds a block that has its place already.
func (p *Scene) Put(block Block) {
	if block.Kind == Component && !p.Aggregate {
		p.Blocks[block.Index] = block
	} else {
		p.Blocks = append(p.Blocks, block)
	}
}

// BlockOf returns the block of component i, without a place on its lane.
func BlockOf(s *scenario.Scenario, i, lane int) Block {
	part := &s.Components[i]
	return Block{Kind: Component, Index: i, Lane: lane, Label: text.Shorten(part.Name, 80), Bytes: part.Bytes, Pinned: part.Only != nil}
}

// LaneOf describes connection j of a scenario, in a given state.
func LaneOf(s *scenario.Scenario, connection *scenario.Connection, j int) Lane {
	currency := s.ObjectiveUnits()[solver.Cost]
	lane := Lane{Connection: j, Name: connection.Name, Thickness: 0.6, Down: !connection.IsUp()}
	details := []string{"times as listed"}
	if connection.Mbps != nil {
		lane.Rate, details[0] = *connection.Mbps, quantity.With(*connection.Mbps, "Mbit/s")
		lane.Thickness = max(0.42, min(0.48+0.06*math.Log2(*connection.Mbps), 0.84))
	}
	if connection.PricePerMB > 0 {
		details = append(details, quantity.With(connection.PricePerMB, currency+"/MB"))
	}
	if connection.PricePerMinute > 0 {
		details = append(details, quantity.With(connection.PricePerMinute, currency+"/min"))
	}
	if len(details) == 1 && connection.Mbps != nil {
		details = append(details, "free")
	}
	if connection.LatencyMs >= longLatencyMs {
		lane.Latency = quantity.With(connection.LatencyMs, "ms") + " latency"
	}
	lane.Detail = strings.Join(details, " · ")
	return lane
}
