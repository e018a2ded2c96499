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

func startChartDrawer(script []byte) (d *chartDrawer, err error) {
	d = &chartDrawer{}
	if d.scratch, err = os.MkdirTemp("", "ncs-charts-"); err != nil {
		return nil, err
	}
	file := filepath.Join(d.scratch, "charts.mjs")
	d.node = exec.Command("node", file)
	d.node.Stderr = os.Stderr
	options, noInput := d.node.StdinPipe()
	pictures, noOutput := d.node.StdoutPipe()
	d.options, d.pictures = options, bufio.NewReader(pictures)
	if err = errors.Join(noInput, noOutput, os.WriteFile(file, script, 0o644)); err == nil {
		err = d.node.Start()
	}
	if err != nil {
		return nil, errors.Join(fmt.Errorf("the build draws the charts with Node.js 20 or newer: %w", err), os.RemoveAll(d.scratch))
	}
	return d, nil
}

func (d *chartDrawer) draw(option []byte) (svg string, err error) {
	if _, err = d.options.Write(append(bytes.Clone(option), '\n')); err == nil {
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
