package main

import (
	"compress/gzip"
	"errors"
	"fmt"
	"io"

	"example.org/ncs/internal/serving/hosting"
	"example.org/ncs/site"
)

// The budgets, in gzipped bytes.
const (
	firstScreenBudget = 50_000
	firstStepBudget   = 100_000
	wholePageBudget   = 1_850_000
	workerBudget      = 3_000_000
)

// reportSizes prints what the playground loads and what the Worker weighs, and fails if that is over budget.
func (b *build) reportSizes(out io.Writer) error {
	total := 0
	row := func(path string, plain, packed []byte) {
		total += len(packed)
		fmt.Fprintf(out, "  %-40s %8.1f kB %8.1f kB gzipped\n", path, float64(len(plain))/1e3, float64(len(packed))/1e3)
	}
	add := func(files map[string][]byte, paths ...string) {
		for _, path := range paths {
			row(path, files[path], hosting.Gzip(files[path], gzip.DefaultCompression))
		}
	}
	var errs []error
	check := func(what string, budget int) {
		fmt.Fprintf(out, "%-54s %8.1f kB gzipped, of %d allowed\n", what, float64(total)/1e3, budget/1000)
		if total > budget {
			errs = append(errs, fmt.Errorf("%s is over its budget", what))
		}
	}
	add(b.files, "index.html", b.assets["app.css"], b.assets["app.js"], b.assets["favicon.svg"])
	check("the first screen", firstScreenBudget)
	opening := b.assets[site.Opening]
	row(opening, b.files[opening], b.files[opening])
	check("all before the first step", firstStepBudget)
	add(b.files, b.assets["echarts.js"])
	row(b.assets["playground.wasm.gz"], b.programs["playground"].wasm, b.programs["playground"].packed)
	check("the whole page", wholePageBudget)
	if b.worker != nil {
		total = 0
		add(b.worker, "worker.js")
		row("worker.wasm", b.programs["worker"].wasm, b.programs["worker"].packed)
		check("the Worker", workerBudget)
	}
	return errors.Join(errs...)
}
