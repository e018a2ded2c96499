package main

import (
	"path/filepath"
	"strings"
	"testing"
)

// It moves stacks, collects garbage under live frames and recovers, all of which read the tables that must stay.
const demanding = `package main

import "runtime"

func descend(depth int, sum *int) int {
	kept := &depth
	if depth == 0 {
		runtime.GC()
		return *sum
	}
	total := *sum + depth
	return descend(depth-1, &total) + *kept - depth
}

func stumble(at int) { _ = []int{}[at] }

func main() {
	println("sum", descend(2000, new(int)))
	func() {
		defer func() { println("caught", recover().(error).Error()) }()
		stumble(7)
	}()
	stumble(8)
}`

func TestAProgramWithoutLineNumbersRunsAndNamesItsFunctions(t *testing.T) {
	root := t.TempDir()
	write := func(name string, content []byte) {
		if err := writeWhole(filepath.Join(root, name), content); err != nil {
			t.Fatal(err)
		}
	}
	write("go.mod", []byte("module demanding\ngo 1.26\n"))
	write("main.go", []byte(demanding))
	module, err := link(root, ".")
	if err != nil {
		t.Fatal(err)
	}
	write("main.wasm", module)
	goRoot, _ := output(root, nil, "go", "env", "GOROOT")
	_, crash := output(root, nil, "node", filepath.Join(goRoot, "lib", "wasm", "wasm_exec_node.js"), "main.wasm")
	if crash == nil {
		t.Fatal("the last panic was lost")
	}
	for _, want := range []string{"sum 2001000", "caught runtime error: index out of range [7]", "index out of range [8]", "main.stumble(0x8)\n\t?:0"} {
		if !strings.Contains(crash.Error(), want) {
			t.Errorf("want %q in\n%v", want, crash)
		}
	}
}
