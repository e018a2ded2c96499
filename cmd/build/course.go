package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"html"
	"maps"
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
	// launcher has the files of the page that a course system opens, and packer is the script that zips in the browser.
	launcher map[string][]byte
	packer   []byte
}

func (b *build) bundleCourseKit() {
	b.kit.packer = b.bundle("web/assets/course/pack.js", esbuild.FormatIIFE, nil)
	b.kit.launcher = map[string][]byte{
		"course.html": b.read("web/assets/course/course.html"),
		"course.css":  b.bundle("web/assets/course/course.css", esbuild.FormatDefault, nil),
		"course.js":   b.bundle("web/assets/course/launcher.js", esbuild.FormatIIFE, nil),
	}
}

// addPacker adds the script behind Share's course package. It names app.js by its hash, so app.js cannot name it by one.
func (b *build) addPacker() {
	texts := map[string]string{"embed.html": string(b.files["embed.html"]), b.assets["favicon.svg"]: string(b.files[b.assets["favicon.svg"]])}
	for path, data := range b.kit.launcher {
		texts[path] = string(data)
	}
	paths := map[string]string{site.Notices: site.Notices}
	// The packed WASM is for one who unzips the package to look at it.
	for _, name := range []string{"app.css", "app.js", "echarts.js", "playground.wasm.gz", "playground-packed.js"} {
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
	files := maps.Clone(b.files)
	maps.DeleteFunc(files, func(path string, _ []byte) bool {
		return path[0] == '.' || path == "_headers" || path == "404.html" || path == serviceWorker || strings.Contains(path, "solver")
	})
	// A course system serves no folders, so links name the page in them, and the embed is told where the playground is.
	for path, data := range files {
		if strings.HasSuffix(path, ".html") {
			files[path] = folderLink.ReplaceAll(data, []byte("${1}index.html$2"))
		}
	}
	files["embed.html"] = bytes.Replace(files["embed.html"], []byte("<body"), []byte(`<body data-home="index.html"`), 1)
	maps.Copy(files, b.kit.launcher)
	files["imsmanifest.xml"] = []byte(scormManifest("ncs-course", plan.Title, slices.Collect(maps.Keys(files))))
	files["course-plan.js"] = append([]byte("ncsCoursePlan="), encoded...)
	return zipped(files)
}

var (
	folderLink   = regexp.MustCompile(`( href="[^"#?:]*/)(["#?])`)
	lessonLink   = regexp.MustCompile(`<li><a href="([^"/]+\.html)">([^<]*)</a>`)
	figureInView = regexp.MustCompile(`(?s)<ncs-playground[^>]* view="([^"]*)".*?<script type="application/json">(.*?)</script>`)
)

// coursePlan lists the built lessons. Each is followed by its exercises once more, now for marks.
func coursePlan(files map[string][]byte) (course.Plan, error) {
	plan := course.Plan{Title: "Multiobjective optimisation with NCS Playground", Varies: true}
	lessons := lessonLink.FindAllStringSubmatch(string(files["lessons/index.html"]), -1)
	for at, lesson := range lessons {
		path := "lessons/" + html.UnescapeString(lesson[1])
		plan.Pages = append(plan.Pages, course.Page{Title: fmt.Sprintf("%d. %s", at+1, html.UnescapeString(lesson[2])), Lesson: path})
		for _, figure := range figureInView.FindAllSubmatch(files[path], -1) {
			label := web.ExerciseLabel(string(figure[1]))
			if label == "" {
				continue
			}
			s, err := scenario.Parse(figure[2])
			if err != nil {
				return plan, fmt.Errorf("%s: %w", path, err)
			}
			fragment, err := (&scenario.Link{Scenario: s, View: string(figure[1])}).Fragment()
			if err != nil {
				return plan, fmt.Errorf("%s: %w", path, err)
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
	for _, path := range slices.Sorted(slices.Values(append(paths, "course-plan.js"))) {
		fmt.Fprintf(&files, "\n      <file href=\"%s\"/>", html.EscapeString(path))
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
