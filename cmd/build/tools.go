package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// installPackages runs npm ci, unless node_modules was installed from the present lock file.
func installPackages(root string) error {
	lock, err := os.ReadFile(filepath.Join(root, "package-lock.json"))
	if err != nil {
		return err
	}
	stamp := filepath.Join(root, "node_modules", ".ncs-installed")
	if installed, err := os.ReadFile(stamp); err == nil && string(installed) == digest(lock) {
		return nil
	}
	for _, tool := range []string{"node", "npm"} {
		if _, err := exec.LookPath(tool); err != nil {
			return errors.New(tool + " was not found. The build needs Node.js 20 or newer, with npm, to install ECharts: see https://nodejs.org")
		}
	}
	announce("Installing npm packages")
	if _, err := output(root, nil, "npm", "ci", "--include=dev", "--ignore-scripts", "--prefer-offline", "--no-audit", "--no-fund"); err != nil {
		return err
	}
	return os.WriteFile(stamp, []byte(digest(lock)), 0o644)
}

// output runs a program and returns what it prints. An error includes its complaints.
func output(dir string, env []string, name string, args ...string) (string, error) {
	command := exec.Command(name, args...)
	var complaints bytes.Buffer
	command.Dir, command.Env, command.Stderr = dir, append(os.Environ(), env...), &complaints
	printed, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("%s %s: %w\n%s", name, args[0], err, &complaints)
	}
	return strings.TrimSpace(string(printed)), nil
}
