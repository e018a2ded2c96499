package e2e

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// driver sends a WebDriver command to a browser that chromedp cannot drive, and returns its value.
type driver func(command command, parameters object) (json.RawMessage, error)

type object = map[string]any

// command has a name in WebDriver over HTTP, and another in Marionette, Firefox's own form of it.
type command struct{ path, marionette string }

var (
	navigate       = command{"url", "WebDriver:Navigate"}
	executeScript  = command{"execute/sync", "WebDriver:ExecuteScript"}
	performActions = command{"actions", "WebDriver:PerformActions"}
	switchToFrame  = command{"frame", "WebDriver:SwitchToFrame"}
	setWindowRect  = command{"window/rect", "WebDriver:SetWindowRect"}
)

// obtain finds a program that a browser needs, or else installs Debian's. Only the user can leave a browser out.
func obtain(t *testing.T, browser, debianPackage string, names ...string) string {
	if strings.Contains(os.Getenv("NCS_WITHOUT"), browser) {
		t.Skip("NCS_WITHOUT names " + browser)
	}
	path, err := findProgram(names...)
	if err != nil {
		err = installDebianPackage(debianPackage)
		if err == nil {
			path, err = findProgram(names...)
		}
	}
	if err != nil {
		t.Fatalf("%s is missing, and could not be installed (%v).\nInstall %s, or set NCS_WITHOUT=%s to test without that browser.", names[0], err, debianPackage, browser)
	}
	return path
}

// launch runs a program until the test ends, with a home folder of its own, and returns its output.
func launch(t *testing.T, env []string, name string, args ...string) io.Reader {
	home, err := os.MkdirTemp("", "ncs-browser-") // not t.TempDir, which fails if a child process is still writing
	if err != nil {
		t.Fatal(err)
	}
	program := exec.Command(name, args...)
	program.Env = append(append(program.Environ(), "HOME="+home), env...)
	out, _ := program.StdoutPipe()
	if err := program.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		_ = program.Process.Signal(os.Interrupt)
		defer time.AfterFunc(2*time.Second, func() { _ = program.Process.Kill() }).Stop()
		_ = program.Wait()
		_ = os.RemoveAll(home)
	})
	return out
}

func freeAddress(t *testing.T) (address, port string) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer listener.Close()
	_, port, _ = net.SplitHostPort(listener.Addr().String())
	return listener.Addr().String(), port
}

// connect waits until a program that was just launched listens.
func connect(t *testing.T, address string) (connection net.Conn) {
	var err error
	if !eventually(func() bool { connection, err = net.Dial("tcp", address); return err == nil }) {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = connection.Close() })
	return connection
}

// startWebKit runs WebKitGTK, which has no headless mode, on a virtual screen.
func startWebKit(t *testing.T) driver {
	webDriver, xvfb := obtain(t, "webkit", "webkit2gtk-driver", "WebKitWebDriver"), obtain(t, "webkit", "xvfb", "Xvfb")
	var display int
	if _, err := fmt.Fscan(launch(t, nil, xvfb, "-displayfd", "1", "-screen", "0", "1600x1200x24", "-nolisten", "tcp"), &display); err != nil {
		t.Fatal("Xvfb did not start: ", err)
	}
	address, port := freeAddress(t)
	launch(t, []string{fmt.Sprint("DISPLAY=:", display), "GDK_BACKEND=x11", "WEBKIT_DISABLE_COMPOSITING_MODE=1"}, webDriver, "--port="+port)
	_ = connect(t, address).Close()

	created, err := askWebDriver(http.MethodPost, "http://"+address+"/session", object{"capabilities": object{}})
	var session struct{ SessionID string }
	if err != nil || json.Unmarshal(created, &session) != nil {
		t.Fatal("WebKit did not start: ", err)
	}
	url := "http://" + address + "/session/" + session.SessionID
	t.Cleanup(func() { _, _ = askWebDriver(http.MethodDelete, url, object{}) })
	return func(c command, parameters object) (json.RawMessage, error) {
		return askWebDriver(http.MethodPost, url+"/"+c.path, parameters)
	}
}

func askWebDriver(method, url string, parameters object) (json.RawMessage, error) {
	request, err := http.NewRequest(method, url, strings.NewReader(quote(parameters)))
	if err != nil {
		return nil, err
	}
	response, err := (&http.Client{Timeout: patience}).Do(request)
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	var answer struct{ Value json.RawMessage }
	if err := json.NewDecoder(response.Body).Decode(&answer); err != nil {
		return nil, err
	}
	if response.StatusCode != http.StatusOK {
		return nil, fmt.Errorf("%s", answer.Value)
	}
	return answer.Value, nil
}

// startFirefox speaks Marionette, because Debian has no geckodriver. A message is its length, a colon, and JSON.
func startFirefox(t *testing.T) driver {
	firefox := obtain(t, "firefox", "firefox-esr", "firefox-esr", "firefox", "/Applications/Firefox.app/Contents/MacOS/firefox")
	address, port := freeAddress(t)
	profile := t.TempDir()
	writeFile(t, filepath.Join(profile, "user.js"), []byte(`user_pref("marionette.port", `+port+`);`))
	out := launch(t, nil, firefox, "--headless", "--marionette", "--no-remote", "--profile", profile)
	go func() { _, _ = io.Copy(io.Discard, out) }()
	connection := connect(t, address)
	messages := bufio.NewReader(connection)
	receive := func(into any) error {
		_ = connection.SetDeadline(time.Now().Add(patience))
		var length int64
		if _, err := fmt.Fscanf(messages, "%d:", &length); err != nil {
			return err
		}
		return json.NewDecoder(io.LimitReader(messages, length)).Decode(into)
	}
	if err := receive(new(any)); err != nil {
		t.Fatal("Firefox sent no greeting: ", err)
	}

	send := func(c command, parameters object) (json.RawMessage, error) {
		message := quote([]any{0, 1, c.marionette, parameters})
		fmt.Fprintf(connection, "%d:%s", len(message), message)
		var failure json.RawMessage
		var result struct{ Value json.RawMessage }
		if err := receive(&[]any{new(int), new(int), &failure, &result}); err != nil {
			return nil, err
		}
		if bytes.HasPrefix(failure, []byte("{")) {
			return nil, fmt.Errorf("%.400s", failure)
		}
		return result.Value, nil
	}
	if _, err := send(command{marionette: "WebDriver:NewSession"}, object{}); err != nil {
		t.Fatal("Firefox did not start: ", err)
	}
	t.Cleanup(func() {
		_, _ = send(command{marionette: "Marionette:Quit"}, object{})
		_, _ = io.Copy(io.Discard, messages) // until it hangs up
	})
	return send
}
