package detect_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"example.org/ncs/internal/importing"
	"example.org/ncs/internal/importing/detect"
)

// BenchmarkLargeTables shows that the time is linear: the MB/s of a form should not fall as its input grows.
func BenchmarkLargeTables(b *testing.B) {
	path := strings.Repeat("some folder/", 40)
	for _, f := range []struct{ name, header, line string }{
		{"csv", "name,bytes\n", "%[2]s%[1]d.js,%[1]d\n"},
		{"aligned", fmt.Sprintf("%9s  Name\n", "Size"), "%9[1]d  %[2]s%[1]d.js\n"},
		{"du", "", "%[1]d\t%[2]s%[1]d.js\n"},
		{"ls", "", "-rw-r--r-- 1 kim kim %9[1]d Mar 14 09:12 %[2]s%[1]d.js\n"},
		{"bundler", "", "%[2]s%[1]d.js  %[1]d kB │ gzip: 1 kB\n"},
	} {
		for _, megabytes := range []int{10, 99} {
			b.Run(fmt.Sprint(f.name, "/", megabytes, "MB"), func(b *testing.B) {
				file := bytes.NewBufferString(f.header)
				for row := 1000; file.Len() < megabytes*1e6; row++ {
					fmt.Fprintf(file, f.line, row, path)
				}
				b.SetBytes(int64(file.Len()))
				for b.Loop() {
					if _, err := detect.Read(file.Bytes(), importing.Choice{}); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
