package intake

import (
	"fmt"
	"strings"
	"testing"

	"example.org/ncs/internal/importing/detect"
)

var contents = map[string]string{
	"photo.jpg": "\xff\xd8\xff\x00", "notes.txt": "Call Kim soon", "empty.txt": "", "shopping.txt": "2 eggs\n3 apples\n",
	"package.json": `{"name":"site"}`, "app.js": "// a\nlet size = 2\n", "sheet.xlsx": "PK\x03\x04",
	"budget.csv": "day,what,sum\nMon,tea,2\n",
	"README.md":  "# Fonts\n\nname, size\nboth are optional, see below\n", "sizes.csv": "name,bytes\na,7\n",
	"sizes.dat": "name,bytes\nb,8\n",
	"du.txt":    "8\timg\n20\tsrc\n", "bad.csv": "name,bytes\na,7\nb,x\n", "cut.har": `{"log":`, "cut.json": `{"connections":[`,
}

// take returns the names and sizes that come of some files, or the error.
func take(names string) string { return takeAs(Request{Meant: true}, names) }

func takeAs(request Request, names string) string {
	for name := range strings.FieldsSeq(names) {
		request.Read, request.Files = append(request.Read, len(request.Files)), append(request.Files, File{Name: name, Bytes: 1000})
	}
	result, err := Take(request, func(at int) ([]byte, error) { return []byte(contents[request.Files[at].Name]), nil }, detect.Read)
	if err != nil {
		return "error in " + strings.Split(err.Error(), ":")[0]
	}
	var parts []string
	for _, c := range result.Parts.Components {
		parts = append(parts, strings.TrimSuffix(fmt.Sprint(c.Name, "=", c.Bytes), "=1000"))
	}
	return strings.Join(parts, " ")
}

func TestOrdinaryFilesInAnyMixAreComponents(t *testing.T) {
	for _, names := range []string{
		"photo.jpg", "photo.jpg notes.txt", "notes.txt empty.txt", "package.json README.md app.js",
		"shopping.txt photo.jpg", "budget.csv sheet.xlsx photo.jpg",
	} {
		if got := take(names); got != names {
			t.Errorf("%s gives %s", names, got)
		}
	}
}

func TestDoubtfulFilesThatAreDroppedTogetherAreComponents(t *testing.T) {
	for names, want := range map[string]string{
		"sheet.xlsx shopping.txt": "sheet.xlsx shopping.txt", "budget.csv sheet.xlsx": "budget.csv sheet.xlsx",
		"sizes.csv budget.csv": "error in budget.csv", "sheet.xlsx": "error in sheet.xlsx",
	} {
		if got := takeAs(Request{}, names); got != want {
			t.Errorf("%s gives %s, want %s", names, got, want)
		}
	}
}

func TestDataAmongThemIsReadOrRefused(t *testing.T) {
	for names, want := range map[string]string{
		"photo.jpg sizes.csv notes.txt": "a=7 photo.jpg notes.txt",
		"sizes.dat du.txt":              "b=8 img=8 src=20",
		"notes.txt":                     "error in notes.txt",
		"sheet.xlsx":                    "error in sheet.xlsx",
		"sizes.csv budget.csv":          "error in budget.csv",
		"photo.jpg bad.csv":             "error in bad.csv",
		"photo.jpg cut.har":             "error in cut.har",
		"photo.jpg cut.json":            "error in cut.json",
	} {
		if got := take(names); got != want {
			t.Errorf("%s gives %s, want %s", names, got, want)
		}
	}
}

func TestWhatIsWorthReading(t *testing.T) {
	for file, want := range map[File]bool{
		{Name: "a.HAR.gz", Bytes: 1e9}: true, {Name: "listing"}: true, {Name: "a.zip"}: true, {Name: "a.zip", Bytes: 1e9}: false,
		{Name: "a.js"}: false, {Name: "a.ts"}: false, {Name: "a.csv", Folder: "site"}: false,
	} {
		if file.MayBeData() != want {
			t.Errorf("%v: want %v", file, want)
		}
	}
}
