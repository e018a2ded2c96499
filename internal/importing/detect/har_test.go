package detect_test

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"fmt"
	"runtime"
	"strings"
	"testing"

	"example.org/ncs/internal/importing"
	"example.org/ncs/internal/importing/detect"
	"example.org/ncs/internal/scenarios/testcase"
)

const secretive = `{"log":{"pages":[{"id":"a","title":"https://h/?SECRET"},{"id":"b"}],"entries":[
	{"pageref":"b","request":{"url":"https://other/x"},"response":{"bodySize":1}},
	{"pageref":"a","request":{"url":"https://me:SECRET@h/?token=SECRET","headers":[{"value":"SECRET"}]},
		"response":{"_transferSize":10,"bodySize":99}},
	{"pageref":"a","request":{"url":"https://h/d/a.js;jsessionid=SECRET"},"response":{"status":304,"headersSize":20,"bodySize":99}},
	{"pageref":"a","request":{"url":"https://h/e/a.js#SECRET"},"response":{"_transferSize":-1,"headersSize":-1,"bodySize":30}},
	{"pageref":"a","request":{"url":"https://h/go%3Ftoken%3DSECRET"},"response":{"headersSize":5,"bodySize":35}},
	{"pageref":"a","request":{"url":"data:text/plain,SECRET/SECRET"},
		"response":{"headersSize":5,"bodySize":-1,"content":{"size":50,"text":"SECRET"}}},
	{"pageref":"a","request":{"url":"https://h/cached"},"response":{"_transferSize":0,"content":{"size":7}}}]}}`

func TestAHARKeepsItsSizesAndNoneOfItsSecrets(t *testing.T) {
	if got, want := describe(secretive), "h 10|a.js 20|a.js (2) 30|go 40"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	found, _ := detect.Read([]byte(secretive), importing.Choice{})
	if all := fmt.Sprintf("%+v", found); strings.Contains(all, "SECRET") || len(found.Pages) != 2 ||
		!strings.Contains(all, "1 entry of 0 bytes") {
		t.Error(all)
	}
}

func TestRealHARs(t *testing.T) {
	for name, want := range testcase.Expected[struct{ Components, Bytes float64 }](t, "har") {
		found, err := detect.Read(testcase.Data(t, "har/"+name+".har"), importing.Choice{})
		if err != nil {
			t.Fatal(err)
		}
		bytes := 0.0
		for _, part := range found.Parts.Components {
			bytes += part.Bytes
		}
		if float64(len(found.Parts.Components)) != want.Components || bytes != want.Bytes {
			t.Errorf("%s: %d components of %g bytes, want %+v", name, len(found.Parts.Components), bytes, want)
		}
	}
}

func TestALargeHARAllocatesLessThanItsSize(t *testing.T) {
	entry := `{"request":{"url":"https://h/a"},"response":{"bodySize":9,"content":{"text":"` + strings.Repeat("x", 10_000) + `"}}}`
	file := []byte(`{"log":{"entries":[` + strings.Repeat(entry+",", 4999) + entry + `]}}`)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	found, err := detect.Read(file, importing.Choice{})
	runtime.ReadMemStats(&after)
	allocated := after.TotalAlloc - before.TotalAlloc
	if err != nil || len(found.Parts.Components) != 5000 || allocated > uint64(len(file)) {
		t.Errorf("%v; %d bytes allocated for %d", err, allocated, len(file))
	}
}

// harOf returns a HAR by a creator such as "Firefox 111.0". Its entries are named a, b, c and so on.
func harOf(creator string, entries ...string) string {
	name, version, _ := strings.Cut(creator, " ")
	for at, entry := range entries {
		entries[at] = fmt.Sprintf(`{"request":{"url":"https://h/%c"},%s}`, 'a'+at, entry)
	}
	return fmt.Sprintf(`{"log":{"entries":[%s],"creator":{"name":%q,"version":%q}}}`, strings.Join(entries, ","), name, version)
}

func TestEachExportersSizes(t *testing.T) {
	const (
		plain   = `"time":9,"response":{"status":200,"headersSize":100,"bodySize":900}`
		summed  = `"response":{"headersSize":50,"bodySize":550,"headers":[{"value":"500","name":"content-length"}]}`
		apart   = `"response":{"headersSize":50,"bodySize":500,"headers":[{"name":"Content-Length","value":500}]}`
		instant = `"time":0,"response":{"status":200,"headersSize":0,"bodySize":70}`
	)
	for _, c := range [][2]string{
		{harOf("WebPagetest", `"_bytesIn":"75",`+plain, `"_bytesIn":76,`+plain, `"_bytesIn":"",`+plain, `"_bytesIn":-1,`+plain),
			"a 75|b 76|c 1000|d 1000"},
		{harOf("WebKit", `"_fetchType":"Disk Cache",`+plain, `"_fetchType":"Network Load",`+plain), "b 1000"},
		{harOf("WebInspector", `"_fromCache":"memory",`+plain, plain), "b 1000"},
		{harOf("Firefox 43.0.4", plain), "a 1000"},
		{harOf("Firefox 153.0", plain, instant, `"serverIPAddress":"::1",`+instant), "a 900|c 70"},
		{harOf("Firefox 50.0", plain, apart), "a 1000|b 550"},
		{harOf("Browsertime", plain, summed), "a 900|b 550"},
		{harOf("Charles", `"time":8,"response":{"status":200,"headersSize":0,"bodySize":70}`), "a 70"},
		{harOf("untimed", instant), "a 70"},
		{harOf("x", `"response":{"headersSize":5,"bodySize":-1,"content":{"size":900},"headers":[{"name":"Content-Length","value":"40"}]}`),
			"a 45"},
		{harOf("x", `"request":{"method":"HEAD"},"response":{"headersSize":5,"headers":[{"name":"Content-Length","value":"40"}]}`), "a 5"},
		{harOf("x", `"response":{"headersSize":5,"bodySize":-1,"content":{"size":900},"headers":{}}`,
			`"response":{"status":302,"headersSize":7}`), "a 900|b 7"},
		{harOf("x", `"request":{"url":"blob:https://h/1"},`+plain),
			"log.entries: nothing was sent (1 entry with a data: or blob: address)"},
		{harOf("x", `"response":{"status":200,"bodySize":-1}`),
			"log.entries: no size was recorded (1 entry without a size); export the HAR from a browser's network panel"},
		{harOf("Firefox 120", instant),
			"log.entries: nothing was sent (1 entry from the cache); record the page load again with the cache disabled"},
		{harOf("Firefox 120", `"pageref":"1",`+instant, `"pageref":"2",`+plain),
			"page 1: nothing was sent (1 entry from the cache); record the page load again with the cache disabled, " +
				"or choose another page, such as page 2"},
	} {
		if got := describe(c[0]); got != c[1] {
			t.Errorf("%s\ngives %s\nwant  %s", c[0], got, c[1])
		}
	}
}

func TestAnEntryWithoutAPageJoinsTheOneThatWasLoading(t *testing.T) {
	const size = `"response":{"bodySize":1}`
	byPlace := harOf("x", size, `"pageref":"1",`+size, size, `"pageref":"2",`+size, size)
	byClock := harOf("x", `"pageref":"1",`+size, `"pageref":"2",`+size,
		`"startedDateTime":"2026-01-01T12:00:01+02:00",`+size, `"startedDateTime":"2026-01-01T10:00:05Z",`+size)
	byClock = strings.Replace(byClock, `"entries"`,
		`"pages":[{"id":"1","startedDateTime":"2026-01-01T10:00:00.000Z"},`+
			`{"id":"2","startedDateTime":"2026-01-01T10:00:05.000Z"}],"entries"`, 1)
	for file, want := range map[string]string{byPlace: "a 1|b 1|c 1", byClock: "a 1|c 1"} {
		if got := describe(file); got != want {
			t.Errorf("%s\ngives %s\nwant  %s", file, got, want)
		}
	}
}

func gzipped(content string) string {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	w.Name, w.Comment, w.Extra = "a.har", "a page", []byte{1, 0, 2}
	_, _ = w.Write([]byte(content))
	_ = w.Close()
	return out.String()
}

// zipped returns an archive in which each file holds the same.
func zipped(method uint16, names ...string) string {
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for _, name := range names {
		file, _ := w.CreateHeader(&zip.FileHeader{Name: name, Method: method})
		_, _ = file.Write([]byte(secretive))
	}
	_ = w.Close()
	return out.String()
}

func TestPackedHARs(t *testing.T) {
	want := describe(secretive)
	for at, c := range [][2]string{
		{gzipped(secretive), want},
		{zipped(zip.Deflate, "body.html", "site/Load.HAR", "__MACOSX/site/._Load.HAR"), want},
		{zipped(zip.Store, "a.har"), want},
		{gzipped(secretive)[:60], "cut off"},
		{gzipped(strings.Repeat(" ", 101<<20)), "limit of 100 MB"},
		{zipped(zip.Store, "a.har", "b.har"), "several HARs; unzip it"},
		{zipped(zip.Store, "xl/workbook.xml"), "workbook"},
		{strings.Replace(zipped(zip.Store, "a.har"), "99", "98", 1), "damaged"},
	} {
		if got := describe(c[0]); !strings.Contains(got, c[1]) {
			t.Errorf("case %d gives %s, want %s", at, got, c[1])
		}
	}
	whole := zipped(zip.Deflate, "a.har")
	for at := range len(whole) {
		found, err := detect.Read([]byte(whole[:at]+"\xff"+whole[at+1:]), importing.Choice{})
		if err == nil && len(found.Parts.Components) != 4 {
			t.Errorf("with byte %d damaged: %+v", at, found)
		}
	}
}
