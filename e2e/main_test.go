// Package e2e tests the built site in a real browser. It builds dist/ first.
package e2e

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
)

const (
	root = ".."
	dist = "../dist"
)

// quiet keeps the tools from asking questions, sending telemetry and looking for updates.
var quiet = []string{"DEBIAN_FRONTEND=noninteractive", "WRANGLER_SEND_METRICS=false", "WRANGLER_SEND_ERROR_REPORTS=false", "WRANGLER_HIDE_BANNER=true"}

// browser is the context of the one Chromium that all tests share.
var browser context.Context

func TestMain(m *testing.M) {
	stop, err := setUp()
	if err != nil {
		log.Fatal(err)
	}
	code := m.Run()
	stop()
	os.Exit(code)
}

func setUp() (stop func(), err error) {
	if _, err := run(root, "go", "run", "./cmd/build", "-package"); err != nil {
		return nil, err
	}
	path, err := obtainChromium()
	if err != nil {
		return nil, fmt.Errorf("no browser: install Chromium or Chrome, or name one in NCS_CHROME: %w", err)
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(path), chromedp.DisableGPU,
		chromedp.Flag("disable-component-update", true), chromedp.Flag("disable-quic", true),
		// All frames of a page stay in one process, where the tests can look into them.
		chromedp.Flag("disable-site-isolation-trials", true), chromedp.Flag("disable-features", "IsolateSandboxedIframes,Translate"))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	allocator, stopAllocator := chromedp.NewExecAllocator(context.Background(), options...)
	var stopBrowser func()
	browser, stopBrowser = chromedp.NewContext(allocator)
	return func() { stopBrowser(); stopAllocator() }, chromedp.Do(browser)
}

func run(dir, name string, args ...string) (string, error) {
	command := exec.Command(name, args...)
	var complaints strings.Builder
	command.Dir, command.Stderr = dir, &complaints
	command.Env = append(command.Environ(), quiet...)
	printed, err := command.Output()
	if err != nil {
		err = fmt.Errorf("%s %v: %w\n%s%s", name, args, err, printed, &complaints)
	}
	return string(printed), err
}

func mustRun(t testing.TB, dir, name string, args ...string) string {
	t.Helper()
	printed, err := run(dir, name, args...)
	if err != nil {
		t.Fatal(err)
	}
	return printed
}

func findProgram(names ...string) (string, error) {
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path, nil
		}
	}
	return "", fmt.Errorf("found none of %q", names)
}

// installDebianPackage works only as root; elsewhere it reports that it cannot.
func installDebianPackage(name string) error {
	if _, err := exec.LookPath("apt-get"); err != nil || os.Geteuid() != 0 {
		return errors.ErrUnsupported
	}
	log.Println("installing", name)
	if _, err := run(".", "apt-get", "update"); err != nil {
		return err
	}
	_, err := run(".", "apt-get", "install", "-y", "--no-install-recommends", name, "fonts-dejavu-core")
	return err
}

// obtainChromium finds a browser, or else installs Debian's, or else downloads Chrome for Testing.
func obtainChromium() (string, error) {
	if named := os.Getenv("NCS_CHROME"); named != "" {
		return named, nil
	}
	known := []string{
		"chromium", "chromium-browser", "google-chrome", "google-chrome-stable",
		"/Applications/Google Chrome.app/Contents/MacOS/Google Chrome", "/Applications/Chromium.app/Contents/MacOS/Chromium",
	}
	if runtime.GOOS == "windows" {
		known = append(known, filepath.Join(os.Getenv("ProgramFiles"), `Google\Chrome\Application\chrome.exe`))
	}
	if path, err := findProgram(known...); err == nil {
		return path, nil
	}
	fromDebian := installDebianPackage("chromium")
	if fromDebian == nil {
		return findProgram(known...)
	}
	cache, err := filepath.Abs(filepath.Join(root, "build", "browser"))
	if err != nil {
		return "", err
	}
	printed, err := run(root, "npx", "--yes", "@puppeteer/browsers@2", "install", "chrome-headless-shell@stable", "--path", cache)
	if err != nil {
		return "", errors.Join(fromDebian, err)
	}
	_, path, _ := strings.Cut(strings.TrimSpace(printed), " ") // it prints "name@version path"
	return path, nil
}
