package main

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// chartDrawer is ECharts in Node, running web/assets/pictures/charts.js.
type chartDrawer struct {
	node     *exec.Cmd
	options  io.WriteCloser
	pictures *bufio.Reader
	scratch  string
}

func startChartDrawer(script []byte) (*chartDrawer, error) {
	scratch, err := os.MkdirTemp("", "ncs-charts-")
	if err != nil {
		return nil, err
	}
	d := &chartDrawer{scratch: scratch}
	file := filepath.Join(d.scratch, "charts.mjs")
	d.node = exec.Command("node", file)
	d.node.Stderr = os.Stderr
	options, stdinErr := d.node.StdinPipe()
	pictures, stdoutErr := d.node.StdoutPipe()
	d.options, d.pictures = options, bufio.NewReader(pictures)
	err = errors.Join(stdinErr, stdoutErr, os.WriteFile(file, script, 0o644))
	if err == nil {
		err = d.node.Start()
	}
	if err != nil {
		return nil, errors.Join(fmt.Errorf("the build draws the charts with Node.js 20 or newer: %w", err), os.RemoveAll(d.scratch))
	}
	return d, nil
}

// draw sends Node a chart's option as one line, and reads one line of SVG back.
func (d *chartDrawer) draw(option []byte) (svg string, err error) {
	_, err = d.options.Write(append(bytes.Clone(option), '\n'))
	if err == nil {
		svg, err = d.pictures.ReadString('\n')
	}
	if err != nil {
		return "", fmt.Errorf("ECharts could not draw a chart: %w", err)
	}
	return strings.TrimSpace(svg), nil
}

func (d *chartDrawer) stop() error {
	return errors.Join(d.options.Close(), d.node.Wait(), os.RemoveAll(d.scratch))
}
