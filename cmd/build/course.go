package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"html"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"

	esbuild "github.com/evanw/esbuild/pkg/api"

	"example.org/ncs/internal/scenarios/course"
	"example.org/ncs/site"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/web"
)

// courseKit is what course packages are made with.
type courseKit struct {
	// launcher has the files of the page that a course system opens.
	launcher map[string][]byte
	// packer is the script that zips a package in the browser.
	packer []byte
}

func (b *build) bundleCourseKit() {
	b.kit.packer = b.bundle("web/assets/course/pack.js", esbuild.FormatIIFE, nil)
	b.kit.launcher = map[string][]byte{
		"course.html": b.read("web/assets/course/course.html"),
		"course.css":  b.bundle("web/assets/course/course.css", esbuild.FormatDefault, nil),
		"course.js":   b.bundle("web/assets/course/launcher.js", esbuild.FormatIIFE, nil),
	}
}

// addPacker adds the script that makes Share's course package in the browser.
// Its own name has no hash: it contains the hashed name of app.js, which loads it, and two files cannot contain each other's hashes.
func (b *build) addPacker() {
	icon := b.assets["favicon.svg"]
	texts := map[string]string{"embed.html": string(packedOnly(b.files["embed.html"])), icon: string(b.files[icon])}
	for file, data := range b.kit.launcher {
		texts[file] = string(data)
	}
	paths := map[string]string{site.Notices: site.Notices}
	for _, name := range []string{"app.css", "app.js", "echarts.js", "playground-packed.js"} {
		paths[name] = b.assets[name]
	}
	texts["imsmanifest.xml"] = scormManifest("ncs-exercise", "", slices.AppendSeq(slices.Collect(maps.Keys(texts)), maps.Values(paths)))
	kit, _ := json.Marshal(map[string]any{"texts": texts, "paths": paths}) // strings always encode
	b.assets[site.Packer] = site.Packer
	b.files[site.Packer] = fmt.Appendf(nil, "globalThis.ncsCourseKit=%s;%s", kit, b.kit.packer)
}

// coursePackage returns the SCORM package of the lessons and their exercises. It holds the whole site, which the lessons link to.
func (b *build) coursePackage() ([]byte, error) {
	plan, err := coursePlan(b.files)
	if err != nil {
		return nil, err
	}
	encoded, _ := json.Marshal(plan) // plain data
	files := map[string][]byte{}
	for file, data := range b.files {
		if matchesAny(notInCourse, file) {
			continue
		}
		if path.Ext(file) == ".html" {
			data = packedOnly(linkToPages(file, data))
		}
		if path.Base(file) == "index.html" {
			file = path.Join(path.Dir(file), pageOfFolder(path.Dir(file)))
		}
		files[file] = data
	}
	files["embed.html"] = withBodyAttribute(files["embed.html"], `data-home="index.html"`)
	maps.Copy(files, b.kit.launcher)
	files["imsmanifest.xml"] = []byte(scormManifest("ncs-course", plan.Title, slices.Collect(maps.Keys(files))))
	files["course-plan.js"] = append([]byte("ncsCoursePlan="), encoded...)
	return b.zipped(files)
}

// notInCourse matches the files that a course package leaves out: those that only a host, a teacher or another site needs,
// and the WASM files, which the package holds as scripts instead.
var notInCourse = []string{".*", "_headers", "404.html", serviceWorker, "ncs-solver.*", "assets/*.wasm.gz", "assets/collect-packed-*"}

// packedOnly tells a page to load each WASM as a script, without trying the .gz file first.
// To stay small, a package holds only one of the two, and the script is the one that also works from file://.
func packedOnly(page []byte) []byte { return withBodyAttribute(page, "data-packed") }

func withBodyAttribute(page []byte, attribute string) []byte {
	return bytes.Replace(page, []byte("<body"), []byte("<body "+attribute), 1)
}

// pageOfFolder names a folder's index in a package. Open edX may find a file by its base name alone, so no two may share one.
func pageOfFolder(folder string) string {
	if folder == "." {
		return "index.html"
	}
	return path.Base(folder) + ".html"
}

// linkToPages makes each link to a folder name the page in it, since a course system serves no folders.
func linkToPages(file string, page []byte) []byte {
	return folderLink.ReplaceAllFunc(page, func(link []byte) []byte {
		start, end := link[:len(link)-1], link[len(link)-1:]
		folder := path.Join(path.Dir(file), strings.TrimPrefix(string(start), ` href="`))
		return slices.Concat(start, []byte(pageOfFolder(folder)), end)
	})
}

var (
	folderLink   = regexp.MustCompile(` href="[^"#?:]*/["#?]`)
	lessonLink   = regexp.MustCompile(`<li><a href="([^"/]+\.html)">([^<]*)</a>`)
	figureInView = regexp.MustCompile(`(?s)<ncs-playground[^>]* view="([^"]*)".*?<script type="application/json">(.*?)</script>`)
)

// coursePlan lists the pages of the course: each built lesson, followed by its exercises as pages of their own, for marks.
//
// Exercises marked data-practice get no page. Mark a new exercise so: a course system stores the number of the student's page
// and the mean score over the exercises, and a further page would change both for students who have already begun.
func coursePlan(files map[string][]byte) (course.Plan, error) {
	plan := course.Plan{Title: "Multiobjective optimisation with NCS Playground", Varies: true}
	lessons := lessonLink.FindAllStringSubmatch(string(files["lessons/index.html"]), -1)
	for at, lesson := range lessons {
		file := "lessons/" + html.UnescapeString(lesson[1])
		plan.Pages = append(plan.Pages, course.Page{Title: fmt.Sprintf("%d. %s", at+1, html.UnescapeString(lesson[2])), Lesson: file})
		for _, figure := range figureInView.FindAllSubmatch(files[file], -1) {
			label := web.ExerciseLabel(string(figure[1]))
			tag, _, _ := bytes.Cut(figure[0], []byte(">"))
			if label == "" || bytes.Contains(tag, []byte(` data-practice=""`)) {
				continue
			}
			s, err := scenario.Parse(figure[2])
			if err != nil {
				return plan, fmt.Errorf("%s: %w", file, err)
			}
			fragment, err := (&scenario.Link{Scenario: s, View: string(figure[1])}).Fragment()
			if err != nil {
				return plan, fmt.Errorf("%s: %w", file, err)
			}
			plan.Pages = append(plan.Pages, course.Page{Title: "For marks: " + label, Exercise: fragment})
		}
	}
	if len(plan.Pages) == len(lessons) {
		return plan, errors.New("no lesson has an exercise, so the course package would give no score")
	}
	return plan, nil
}

// scormManifest describes a package as one scored unit. Of several, Moodle would by default count only the best.
func scormManifest(id, title string, paths []string) string {
	var files strings.Builder
	for _, file := range slices.Sorted(slices.Values(append(paths, "course-plan.js"))) {
		fmt.Fprintf(&files, "\n      <file href=\"%s\"/>", html.EscapeString(file))
	}
	return fmt.Sprintf(`<?xml version="1.0" encoding="UTF-8"?>
<manifest identifier="%s" version="1" xmlns="http://www.imsproject.org/xsd/imscp_rootv1p1p2" xmlns:adlcp="http://www.adlnet.org/xsd/adlcp_rootv1p2">
  <metadata>
    <schema>ADL SCORM</schema>
    <schemaversion>1.2</schemaversion>
  </metadata>
  <organizations default="organization">
    <organization identifier="organization">
      <title>%[2]s</title>
      <item identifier="item" identifierref="resource" isvisible="true">
        <title>%[2]s</title>
      </item>
    </organization>
  </organizations>
  <resources>
    <resource identifier="resource" type="webcontent" adlcp:scormtype="sco" href="course.html">%s
    </resource>
  </resources>
</manifest>
`, id, html.EscapeString(title), &files)
}
