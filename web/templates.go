//go:build !js

package web

import "example.org/ncs/web/internal/chart"

// ChartTemplates returns the go-echarts charts that the page fills with data, as JSON for the build.
func ChartTemplates() (string, error) { return chart.Templates() }
