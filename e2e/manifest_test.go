package e2e

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"testing"
)

// manifest has the parts of imsmanifest.xml that Moodle reads, in mod/scorm/datamodels/scormlib.php.
type manifest struct {
	XMLName       xml.Name `xml:"http://www.imsproject.org/xsd/imscp_rootv1p1p2 manifest"`
	Version       string   `xml:"metadata>schemaversion"`
	Organizations struct {
		Default string `xml:"default,attr"`
		Only    struct {
			ID   string `xml:"identifier,attr"`
			Item struct {
				Resource string `xml:"identifierref,attr"`
				Title    string `xml:"title"`
			} `xml:"item"`
		} `xml:"organization"`
	} `xml:"organizations"`
	Resource struct {
		ID    string `xml:"identifier,attr"`
		Type  string `xml:"http://www.adlnet.org/xsd/adlcp_rootv1p2 scormtype,attr"`
		Href  string `xml:"href,attr"`
		Files []struct {
			Href string `xml:"href,attr"`
		} `xml:"file"`
	} `xml:"resources>resource"`
}

var localReference = regexp.MustCompile(` (?:href|src)="([^"#?:]+)["#?]`)

// checkComplete fails if a package lacks the licences, or a file that one of its pages names. A course system serves no folders.
func checkComplete(t *testing.T, archive fs.FS, held []string) {
	t.Helper()
	if notices, _ := fs.ReadFile(archive, "notices.txt"); !bytes.Contains(notices, []byte("Apache ECharts")) {
		t.Error("the package lacks the licences")
	}
	bases := map[string]bool{}
	for _, name := range held {
		if bases[path.Base(name)] {
			t.Errorf("%s shares its base name with another file, for which Open edX may take it", name)
		}
		bases[path.Base(name)] = true
		if path.Ext(name) != ".html" {
			continue
		}
		page, _ := fs.ReadFile(archive, name)
		for _, found := range localReference.FindAllSubmatch(page, -1) {
			if !slices.Contains(held, path.Join(path.Dir(name), string(found[1]))) {
				t.Errorf("%s names %s, which the package lacks", name, found[1])
			}
		}
	}
}

// openPackage fails unless a zip is a complete SCORM 1.2 package with one scored unit, whose manifest lists just its files.
func openPackage(t *testing.T, data []byte) (*zip.Reader, manifest) {
	t.Helper()
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		t.Fatal(err)
	}
	var m manifest
	source, err := fs.ReadFile(archive, "imsmanifest.xml")
	if err != nil || xml.Unmarshal(source, &m) != nil {
		t.Fatalf("the manifest cannot be read: %v\n%s", err, source)
	}
	listed, held := []string{"imsmanifest.xml"}, []string{}
	for _, file := range m.Resource.Files {
		listed = append(listed, file.Href)
	}
	for _, file := range archive.File {
		held = append(held, file.Name)
	}
	slices.Sort(listed)
	slices.Sort(held)
	only := m.Organizations.Only
	if m.Version != "1.2" || m.Organizations.Default != only.ID || only.Item.Resource != m.Resource.ID || m.Resource.Type != "sco" ||
		!slices.Contains(held, m.Resource.Href) || !slices.Equal(listed, held) {
		t.Fatalf("the package holds %v, and its manifest is\n%s", held, source)
	}
	checkComplete(t, archive, held)
	if notices, _ := fs.ReadFile(archive, "notices.txt"); !bytes.Contains(notices, []byte("The Go Authors")) || slices.Contains(held, "service-worker.js") {
		t.Errorf("a package must have the notices and no service worker, and holds %v", held)
	}
	return archive, m
}
