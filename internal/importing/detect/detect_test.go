package detect_test

import (
	"encoding/binary"
	"fmt"
	"strings"
	"testing"
	"unicode/utf16"

	"example.org/ncs/internal/importing"
	"example.org/ncs/internal/importing/detect"
	"example.org/ncs/internal/scenarios/testcase"
)

// describe returns what was read in one line, or the error.
func describe(file string) string {
	found, err := detect.Read([]byte(file), importing.Choice{})
	if err != nil {
		return err.Error()
	}
	return describeFound(found)
}

func describeFound(found *importing.Import) string {
	var parts []string
	for _, c := range found.Parts.Components {
		parts = append(parts, fmt.Sprintf("%s %.0f", c.Name, c.Bytes))
	}
	for _, c := range found.Parts.Connections {
		parts = append(parts, fmt.Sprintf("%s %g %g %g", c.Name, *c.Mbps, c.PricePerMB, c.LatencyMs))
	}
	return strings.Join(parts, "|")
}

func wide(s string) string {
	data, _ := binary.Append(nil, binary.LittleEndian, utf16.Encode([]rune(s)))
	return string(data)
}

const (
	components  = "café.jpg 1536000|a b.js 2500|a b.js (2) 2500"
	connections = "Wi-Fi 2.5 0 40|5G 1200 0.0045 15"
)

var tables = map[string][]string{
	components: {
		"name,bytes\ncafé.jpg,1536000\na b.js,2500\na b.js,2500\n",
		"\ufeffNAME,SIZE (KB)\r\ncafé.jpg,1536\r\na b.js,2.5\r\na b.js,2.500\r\n",
		wide("\ufeffFile\tSize\ncafé.jpg\t1500 KiB\na b.js\t2,5 kB\na b.js\t2500 B\n"),
		"sep=;\nSizeMB;Component\n1,536;caf\xe9.jpg\n0,0025;a b.js\n0,0025;a b.js\n",
		"My page, May\n\nnotes;file_name;size_bytes;\nx;café.jpg;1.536.000;\n;;;\ny;a b.js;2.500;\n;a b.js;2 500\n;Total;1541000\n",
		"name,size\n\"café.jpg\",\"1,536,000\"\na b.js, \"2,500\"\na b.js,2.5e3",
		"name,size\r-,kB\rcafé.jpg,1536\ra b.js,2.5\ra b.js,2.5\r",
		"```csv\nurl|Transfer size [kB]\nhttps://u:p@h/café.jpg?key=1|1536\nhttps://h/a%20b.js|2.5\na b.js|2.5\n```",
		"1536000\tcafé.jpg\n2500\ta b.js\n2500\ta b.js\n1545096\t.\n",
		"$ du -bc *\n1536000  café.jpg\n2500    a b.js\n2500    a b.js\n1541000 total\n",
		"café.jpg\t1536000\na b.js\t2500\na b.js\t2.5 kB\n",
		"Page weight\nDatei;Größe (kB)\ncafé.jpg;1536\na b.js;2,5\na b.js;2,5\n",
		"Page weight, by file size\nurl,Resource size,Assigned to,Energy per MB\ncafé.jpg,1536000,x,9\na b.js,2500,x,9\na b.js,2500,x,9\n",
		"name,Uncompressed size,Size/kB,Error rate\ncafé.jpg,9,1536,0\na b.js,9,2.5,0\na b.js,9,2.5,0\n",
		"Disk usage in bytes\n1536000\tcafé.jpg\n2500\ta b.js\n2500\ta b.js\n",
	},
	"font size 12000|b 3000": {"font size,12 kB\nb,3 kB\n"},
	connections: {
		"name,mbps,pricePerMB,latencyMs\nWi-Fi,2.5,0,40\n5G,1200,0.0045,15\n",
		"Network;Speed in Mbit/s;Price (\x80 per GB);Ping (s)\nWi-Fi;2,5;;0,04\n5G;1.200;4,50;0,015\n",
		"latency\tconnection\tbandwidth\tcost\n40 ms\tWi-Fi\t312.5 kB/s\tfree\n15 ms\t5G\t1.2 Gbit/s\t€4.50/GB\n",
		"NAME,RATE_KBIT_S,PRICE_EUR_PER_GB,LATENCY_MS\nWi-Fi,2500,0,40\n5G,1200000,4.5,15\nTotal,1202500,4.5,55\n",
		"link,MB/s,price per GB (€),rtt\nWi-Fi,0.3125,0 €,40\n5G,150,4.5 €,15\n",
		"Provider,Download (Mbit/s),Data price (€ per GB),Average latency (ms),Jitter (ms),Requests per second\n" +
			"Wi-Fi,2.5,0,40,9,9\n5G,1200,4.5,15,9,9\n",
		"name,mbps,Data cap (GB),Rate (€/GB),Monthly fee (€/month),ping\nWi-Fi,2.5,9,0,9,40\n5G,1200,9,4.5,9,15\n",
	},
}

func TestEverySpellingGivesTheCleanResult(t *testing.T) {
	for want, files := range tables {
		for _, file := range files {
			if got := describe(file); got != want {
				t.Errorf("%q\ngives %s\nwant  %s", file, got, want)
			}
		}
	}
}

var refusals = map[string]string{
	"name;size (kB)\na;1,500\n":                          `row 2, column 2 (size (kB)): "1,500" can mean 1.5 or 1500`,
	"name,size\n\na,1.5\n":                               "row 3, column 2 (size): the size is no whole number of bytes",
	"name,size (kB)\na,1,5\n":                            "row 2, column 3: the row has more cells than the header",
	"name,bytes\na,-4\n":                                 "row 2, column 2 (bytes): must not be negative",
	"name,bytes\na,\n":                                   "row 2, column 2 (bytes): a number is needed",
	"bytes,name\n1,\"a\n2,b\n":                           "row 2: a quotation mark is opened",
	"name,size,bytes\na,1,2\n":                           "row 1, column 3 (bytes): column 2 (size) holds the same thing",
	"name,speed\na,5\n":                                  "row 2, column 2 (speed): the rate has no unit",
	"name,rate (mb/s)\na,5\n":                            "can mean bits or bytes",
	"name,mbps\na,0\n":                                   "row 2, column 2 (mbps): the rate must be greater than 0",
	"name,mbps,price\na,5,2\n":                           "row 2, column 3 (price): the price does not say per what",
	"name,mbps,price (€/month)\na,5,2\n":                 "unknown unit",
	"name,mbps,price\na,5,2 €/GB\nb,5,$1/GB\n":           "both € and $",
	"name,mbps,bytes\na,5,2\n":                           "separate tables",
	"name,Day (Mbit/s),Night (Mbit/s)\na,5,2\n":          "column 2 (Day (Mbit/s)) holds the same thing",
	"Wi-Fi,10 Mbit/s\n5G,up to 90 Mbit/s\n":              "row 2, column 2 (rate): unknown unit",
	"PK\x03\x04":                                         "paste them, or save the sheet as CSV",
	"hello":                                              "no header was found",
	`{"log":{"entries":[]}}`:                             "no requests",
	`{"log":{"entries":[{"response":{"bodySize":""}}]}}`: "line 1, column 44: log.entries[0].response.bodySize: expected a number",
	`{"log":{"entries":[{`:                               "cut off",
}

func TestWhatIsUnclearIsRefusedWithItsPlace(t *testing.T) {
	for file, want := range refusals {
		if got := describe(file); !strings.Contains(got, want) {
			t.Errorf("%q\ngives %s\nwant  %s", file, got, want)
		}
	}
	for want, file := range map[string]string{
		"limit of 200,000": "bytes\n" + strings.Repeat("1\n", 300_000), "limit is 64": "mbps\n" + strings.Repeat("1\n", 65),
	} {
		if got := describe(file); !strings.Contains(got, want) {
			t.Errorf("%.200s, want %s", got, want)
		}
	}
}

func TestAddingKeepsConnectionsApart(t *testing.T) {
	const added = `{"connections":[{"name":"a","mbps":2},{"name":"b","mbps":3}],"components":[{"name":"x","only":["a"]}]}`
	found, err := detect.Read([]byte(added), importing.Choice{})
	if err != nil {
		t.Fatal(err)
	}
	s, err := found.AddTo(testcase.Parse(t, `{"connections":[{"name":"a","mbps":1},{"name":"b","mbps":3}],"components":[{"name":"x"}]}`))
	if got := fmt.Sprint(s.ConnectionNames(), s.Components[1].Name, s.Components[1].Only); err != nil || got != "[a b a (2)]x (2)[a (2)]" {
		t.Errorf("%s, %v", got, err)
	}
}

func FuzzRead(f *testing.F) {
	f.Add([]byte(secretive))
	for file := range refusals {
		f.Add([]byte(file))
	}
	for _, files := range tables {
		for _, file := range files {
			f.Add([]byte(file))
		}
	}
	for _, c := range samples(f) {
		f.Add([]byte(c.text))
	}
	f.Add([]byte(gzipped(secretive)))
	f.Add([]byte(zipped(0, "a.har")))
	f.Fuzz(func(t *testing.T, file []byte) {
		found, err := detect.Read(file, importing.Choice{})
		if err != nil {
			return
		}
		if s, err := found.Replace(nil); err == nil {
			saved, err := s.Marshal()
			if err != nil {
				t.Fatal(err)
			}
			testcase.Parse(t, saved)
		}
	})
}
