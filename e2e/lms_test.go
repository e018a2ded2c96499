package e2e

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"path"
	"regexp"
	"slices"
	"strings"
	"sync"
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
	for _, name := range held {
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

// record is what a course system keeps of a student, in the form of scorm-again.
type record struct {
	Core struct {
		Student  string `json:"student_id"`
		Status   string `json:"lesson_status,omitempty"`
		Location string `json:"lesson_location,omitempty"`
		Credit   string `json:"credit,omitempty"`
		Mode     string `json:"lesson_mode,omitempty"`
		Score    struct {
			Raw string `json:"raw,omitempty"`
		} `json:"score"`
	} `json:"core"`
	Suspended string `json:"suspend_data,omitempty"`
}

// lms is a course system made of scorm-again and a gradebook with one line.
type lms struct {
	t    *testing.T
	url  string
	lock sync.Mutex
	kept record
	down bool
}

const lmsPage = `<!doctype html><title>Course</title><link rel="icon" href="data:,"><meta name="viewport" content="width=device-width"><script src="/scorm12.js"></script>
<script>window.API = new Scorm12API({lmsCommitUrl: "/commit", logLevel: 5}); API.loadFromJSON(%s, "")</script>
<iframe src="/content/%[2]s" style="position: fixed; inset: 0; width: 100%%; height: 100%%; border: 0"></iframe>`

func serveLMS(t *testing.T, zipped []byte) *lms {
	archive, m := openPackage(t, zipped)
	l, mux := &lms{t: t}, http.NewServeMux()
	l.kept.Core.Student = studentID
	mux.HandleFunc("/content/", func(w http.ResponseWriter, r *http.Request) {
		name := strings.TrimPrefix(r.URL.Path, "/content/")
		data, err := fs.ReadFile(archive, name)
		if err != nil {
			t.Errorf("the package asks for %s, which it lacks", name)
		}
		http.ServeContent(w, r, name, archive.File[0].Modified, bytes.NewReader(data))
	})
	mux.HandleFunc("/scorm12.js", func(w http.ResponseWriter, r *http.Request) {
		http.ServeFile(w, r, root+"/node_modules/scorm-again/dist/scorm12.min.js")
	})
	mux.HandleFunc("/{$}", func(w http.ResponseWriter, _ *http.Request) {
		fmt.Fprintf(w, lmsPage, quote(map[string]record{"cmi": l.record()}), m.Resource.Href)
	})
	mux.HandleFunc("/commit", func(w http.ResponseWriter, r *http.Request) {
		l.lock.Lock()
		defer l.lock.Unlock()
		stored := !l.down && json.NewDecoder(r.Body).Decode(&struct{ CMI *record }{&l.kept}) == nil
		fmt.Fprint(w, map[bool]string{true: `{"result": true, "errorCode": 0}`, false: `{"result": false, "errorCode": 101}`}[stored])
	})
	server := httptest.NewServer(mux)
	t.Cleanup(server.Close)
	l.url = server.URL
	return l
}

func (l *lms) record() record {
	l.lock.Lock()
	defer l.lock.Unlock()
	return l.kept
}

func (l *lms) setDown(down bool) {
	l.lock.Lock()
	defer l.lock.Unlock()
	l.down = down
}

// holds waits until the gradebook has a score and a status.
func (l *lms) holds(score, status string) {
	l.t.Helper()
	if !eventually(func() bool { return l.record().Core.Score.Raw == score && l.record().Core.Status == status }) {
		l.t.Fatalf("the gradebook has %+v, want %s and %s", l.record(), score, status)
	}
}

// enter opens the activity in a tab, and returns the package's launcher.
func (l *lms) enter(b *tab) *tab {
	l.t.Helper()
	launcher := *b.visit(l.url)
	if !eventually(func() (found bool) {
		b.seen.Lock()
		worlds := slices.Clone(b.seen.worlds)
		b.seen.Unlock()
		for at := len(worlds) - 1; at >= 0 && !found; at-- {
			launcher.world = worlds[at].ID
			_ = launcher.try(`Boolean(globalThis.ncsCoursePlan && $("#page iframe"))`, &found)
		}
		return found
	}) {
		l.t.Fatal("the launcher did not start")
	}
	return &launcher
}

// exercise returns the embed in a launcher.
func (b *tab) exercise() *tab { b.t.Helper(); return b.frame(`$("#page iframe")`) }
