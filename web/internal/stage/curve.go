package stage

import (
	"slices"
	"strconv"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"
)

// curveHeight is the height of a curve's drawing in its own units. Whole numbers keep its HTML short.
const curveHeight = 50

// Curve draws a connection's rate above its pipe, for [Lane.Beside]: the true rate as an area, and
// the believed one as a dashed line. Both divide the axis into equal parts, and have one rate for each part.
// top is the rate at the upper edge, unless the true rate goes higher.
func Curve(actual, believed []float64, top float64) Node {
	top = max(top, slices.Max(actual))
	if top == 0 {
		return nil
	}
	outline := func(rates []float64) string {
		var path []byte
		height := func(at int) int64 { return int64(curveHeight*(1-min(1, rates[at]/top)) + 0.5) }
		for at := range rates {
			if at == 0 || height(at) != height(at-1) {
				path = strconv.AppendInt(append(path, 'H'), int64(at), 10)
				path = strconv.AppendInt(append(path, 'V'), height(at), 10)
			}
		}
		return "M0 " + string(path[len("H0V"):]) + "H" + strconv.Itoa(len(rates))
	}
	floor := strconv.Itoa(curveHeight)
	return SVG(Class("curve"), Aria("hidden", "true"),
		Attr("viewBox", "0 0 "+strconv.Itoa(len(actual))+" "+floor), Attr("preserveAspectRatio", "none"),
		El("path", Class("actual"), Attr("d", outline(actual)+"V"+floor+"H0z")),
		El("path", Class("believed"), Attr("d", outline(believed))),
	)
}
