package e2e

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io/fs"
	"maps"
	"net/http"
	"net/http/httptest"
	"path"
	"slices"
	"strings"
	"sync"
	"testing"
)

// A player is the script that gives a course system's page its API. It finds the student's record in the constant "stored",
// and posts pairs of a name and a value to /commit, in the order in which they are to be stored.
type player string

// strict is scorm-again, which checks every call against SCORM 1.2.
const strict player = `window.API = new Scorm12API({
	lmsCommitUrl: "/commit", logLevel: 5, dataCommitFormat: "flattened", requestHandler: (values) => ({pairs: Object.entries(values)}),
})
API.loadFromFlattenedJSON(stored)`

// moodle behaves as mod/scorm/datamodels/scorm_12.js and mod/scorm/request.js do:
//   - A commit sends what has changed since the last one, whether or not that arrived. Scores are compared as numbers.
//   - If the request fails, as it does while a page is left, a beacon goes instead, and the answer is "true".
//   - LMSFinish turns "not attempted" into "completed", in a preview too.
const moodle player = `const status = "cmi.core.lesson_status", cmi = {[status]: "not attempted", ...stored}, sent = {...stored}
function commit() {
	const changed = Object.entries(cmi).filter(([name, value]) => name !== "cmi.core.session_time" && value !== sent[name])
	Object.assign(sent, cmi)
	const body = JSON.stringify({pairs: changed}), request = new XMLHttpRequest()
	request.open("POST", "/commit", false)
	try { request.send(body) } catch { return String(navigator.sendBeacon("/commit", body)) }
	return String(request.status === 200)
}
window.API = {
	LMSInitialize: () => "true", LMSGetLastError: () => "0", LMSGetValue: (name) => cmi[name] ?? "", LMSCommit: commit,
	LMSSetValue(name, value) { cmi[name] = name.includes(".score.") ? Number(value) : value; return "true" },
	LMSFinish() { if (cmi[status] === "not attempted") cmi[status] = "completed"; return commit() },
}`

// openEdX behaves as static/js/src/scormxblock.js of overhangio/openedx-scorm-xblock does:
//   - The status and the score read as empty.
//   - Values are sent in the background, one request after another. All calls answer "true", and a failure is not tried again.
const openEdX player = `let queue = Promise.resolve()
const unreadable = ["cmi.core.lesson_status", "cmi.core.score.raw", "cmi.core.credit", "cmi.core.lesson_mode"]
window.API = {
	LMSInitialize: () => "true", LMSFinish: () => "true", LMSCommit: () => "true", LMSGetLastError: () => "0",
	LMSGetValue: (name) => unreadable.includes(name) ? "" : stored[name] ?? "",
	LMSSetValue(name, value) {
		stored[name] = value
		queue = queue.then(() => fetch("/commit", {method: "POST", body: JSON.stringify({pairs: [[name, value]]})})).catch(() => {})
		return "true"
	},
	settled: () => queue,
}`

const (
	cmiStatus    = "cmi.core.lesson_status"
	cmiScore     = "cmi.core.score.raw"
	cmiSuspended = "cmi.suspend_data"
	// published is the score as it was at the latest "completed", which is what Open edX puts in its gradebook.
	published = "published"
)

// An outage says which requests get no answer: those whose path starts with it.
type outage string

const (
	noOutage    outage = "none"
	commitsLost outage = "/commit"
	allLost     outage = "/"
)

// lms is a course system with one activity and one student.
type lms struct {
	t      *testing.T
	url    string
	lock   sync.Mutex
	kept   map[string]string
	outage outage
}

const lmsPage = `<!doctype html><title>Course</title><link rel="icon" href="data:,"><meta name="viewport" content="width=device-width">
<script src="/scorm12.js"></script><script>const stored = %s; %s</script>
<iframe src="/content/%s" style="position: fixed; inset: 0; width: 100%%; height: 100%%; border: 0"></iframe>`

func serveLMS(t *testing.T, zipped []byte, script player) *lms {
	archive, m := openPackage(t, zipped)
	l, mux := &lms{t: t, kept: map[string]string{}, outage: noOutage}, http.NewServeMux()
	mux.HandleFunc("/content/", func(w http.ResponseWriter, r *http.Request) {
		name := strings.TrimPrefix(r.URL.Path, "/content/")
		for _, file := range archive.File {
			// Some releases of the XBlock look for a file by its base name, in any folder.
			if script == openEdX && path.Base(file.Name) == path.Base(name) {
				name = file.Name
				break
			}
		}
		data, err := fs.ReadFile(archive, name)
		if err != nil {
			t.Errorf("the package asks for %s, which it lacks", name)
		}
		http.ServeContent(w, r, name, archive.File[0].Modified, bytes.NewReader(data))
	})
	mux.HandleFunc("/scorm12.js", func(w http.ResponseWriter, r *http.Request) {
		http.ServeFile(w, r, root+"/node_modules/scorm-again/dist/scorm12.min.js")
	})
	mux.HandleFunc("/{$}", func(w http.ResponseWriter, r *http.Request) {
		fmt.Fprintf(w, lmsPage, quote(l.launchData(r.URL.Query().Has("preview"))), script, m.Resource.Href)
	})
	mux.HandleFunc("/commit", l.commit)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		l.lock.Lock()
		lost := strings.HasPrefix(r.URL.Path, string(l.outage))
		l.lock.Unlock()
		if lost {
			panic(http.ErrAbortHandler)
		}
		mux.ServeHTTP(w, r)
	}))
	t.Cleanup(server.Close)
	l.url = server.URL
	return l
}

// launchData follows Moodle's scorm_check_mode: a completed attempt opens as a review, and only a normal visit gives credit.
func (l *lms) launchData(preview bool) map[string]string {
	data := l.record()
	delete(data, published)
	mode, credit := "normal", "credit"
	if preview {
		mode, credit = "browse", "no-credit"
	} else if data[cmiStatus] == "completed" {
		mode, credit = "review", "no-credit"
	}
	data["cmi.core.student_id"], data["cmi.core.lesson_mode"], data["cmi.core.credit"] = studentID, mode, credit
	return data
}

func (l *lms) commit(w http.ResponseWriter, r *http.Request) {
	var posted struct{ Pairs [][2]any }
	if err := json.NewDecoder(r.Body).Decode(&posted); err != nil {
		return // the page has been left while it was sending
	}
	l.lock.Lock()
	defer l.lock.Unlock()
	for _, pair := range posted.Pairs {
		name, value := fmt.Sprint(pair[0]), fmt.Sprint(pair[1])
		if slices.Contains([]string{cmiStatus, cmiScore, cmiSuspended, "cmi.core.lesson_location", "cmi.core.exit"}, name) {
			l.kept[name] = value
		}
		if name == cmiStatus && value == "completed" {
			l.kept[published] = l.kept[cmiScore]
		}
	}
	fmt.Fprint(w, `{"result": true, "errorCode": 0}`)
}

func (l *lms) record() map[string]string {
	l.lock.Lock()
	defer l.lock.Unlock()
	return maps.Clone(l.kept)
}

func (l *lms) set(name, value string) {
	l.lock.Lock()
	defer l.lock.Unlock()
	l.kept[name] = value
}

func (l *lms) suffer(o outage) {
	l.lock.Lock()
	defer l.lock.Unlock()
	l.outage = o
}

// holds waits until the gradebook has a score and a status.
func (l *lms) holds(score, status string) {
	l.t.Helper()
	if !eventually(func() bool { kept := l.record(); return kept[cmiScore] == score && kept[cmiStatus] == status }) {
		l.t.Fatalf("the gradebook has %v, want %s and %s", l.record(), score, status)
	}
}

// enter opens the activity in a tab, and returns the package's launcher.
func (l *lms) enter(b *tab, query ...string) *tab {
	l.t.Helper()
	launcher := *b.visit(l.url + "/?" + strings.Join(query, "&"))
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
