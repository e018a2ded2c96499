version: "2"
linters:
  default: standard
  enable: [depguard, errorlint, gocritic, misspell, revive, unconvert, unparam]
  settings:
    # Imports run one way. docs/architecture.md draws the layers.
    depguard:
      rules:
        plain:
          list-mode: lax
          files: ["**/internal/plain/**", "!$test"]
          deny: [{ pkg: example.org/ncs, desc: see the layers in docs/architecture.md }]
          allow:
            - example.org/ncs/internal/plain
        mathematics:
          list-mode: lax
          files: ["**/solver/*.go", "**/solver/exact/**", "**/solver/scenario/*.go", "!**/wasm/**", "!$test"]
          deny: [{ pkg: example.org/ncs, desc: see the layers in docs/architecture.md }]
          allow:
            - example.org/ncs/internal/plain
            - example.org/ncs/solver$
            - example.org/ncs/solver/exact
            - example.org/ncs/solver/scenario$
        scenarios:
          list-mode: lax
          files: ["**/internal/scenarios/**", "!$test"]
          deny: [{ pkg: example.org/ncs, desc: see the layers in docs/architecture.md }]
          allow:
            - example.org/ncs/internal/plain
            - example.org/ncs/solver$
            - example.org/ncs/solver/exact
            - example.org/ncs/solver/scenario$
            - example.org/ncs/internal/scenarios
        importing:
          list-mode: lax
          files: ["**/internal/importing/**", "!$test"]
          deny: [{ pkg: example.org/ncs, desc: see the layers in docs/architecture.md }]
          allow:
            - example.org/ncs/internal/plain
            - example.org/ncs/solver$
            - example.org/ncs/solver/exact
            - example.org/ncs/solver/scenario$
            - example.org/ncs/internal/scenarios
            - example.org/ncs/internal/importing
        services:
          list-mode: lax
          files: ["**/solver/{api,dynamic,study}/**", "**/solver/scenario/imports/**", "!$test"]
          deny: [{ pkg: example.org/ncs, desc: see the layers in docs/architecture.md }]
          allow:
            - example.org/ncs/internal/plain
            - example.org/ncs/internal/scenarios
            - example.org/ncs/internal/importing
            - example.org/ncs/solver
        serving:
          list-mode: lax
          files: ["**/internal/serving/**", "!$test"]
          deny: [{ pkg: example.org/ncs, desc: see the layers in docs/architecture.md }]
          allow:
            - example.org/ncs/internal
            - example.org/ncs/solver
        web:
          files: ["**/web/**", "!$test"]
          deny:
            - { pkg: example.org/ncs/site, desc: the playground lies below the site and its server }
            - { pkg: example.org/ncs/internal/serving, desc: the playground lies below the site and its server }
        page:
          files: ["**/web/**", "**/internal/importing/*.go", "**/internal/importing/intake/**", "!**/modetest/**", "!**/web/importer/**", "!**/web/recording.go", "!$test"]
          deny:
            - { pkg: regexp, desc: only the importer's own WASM has room for it }
            - { pkg: example.org/ncs/internal/importing/detect, desc: the readers have a WASM of their own }
        parts:
          files: ["**/web/internal/**", "!**/web/internal/mode/**", "!$test"]
          deny:
            - { pkg: example.org/ncs/web/internal/mode, desc: only the page knows of modes }
        modes:
          list-mode: lax
          allow: [example.org/ncs/web/internal/mode/exercise]
          files: ["**/web/internal/mode/**", "!$test"]
          deny:
            - { pkg: example.org/ncs/web/internal/mode/, desc: no mode imports another }
        drawing:
          files: ["**/web/internal/{stage,chart,decision,player,ui}/**", "!$test"]
          deny:
            - { pkg: example.org/ncs/web/internal/work, desc: views draw plain data }
            - { pkg: example.org/ncs/web/internal/replay, desc: views draw plain data }
            - { pkg: example.org/ncs/web/internal/compare, desc: views draw plain data }
            - { pkg: example.org/ncs/web/internal/picture, desc: views draw plain data }
            - { pkg: example.org/ncs/web/internal/editor, desc: views draw plain data }
            - { pkg: example.org/ncs/web/internal/dialog, desc: views draw plain data }
        core:
          files: ["**/web/internal/{work,replay,compare,judge}/**", "!$test"]
          deny:
            - { pkg: example.org/ncs/web/internal/editor, desc: the core draws nothing }
            - { pkg: example.org/ncs/web/internal/dialog, desc: the core draws nothing }
            - { pkg: example.org/ncs/web/internal/stage, desc: the core draws nothing }
            - { pkg: example.org/ncs/web/internal/chart, desc: the core draws nothing }
            - { pkg: example.org/ncs/web/internal/ui, desc: the core draws nothing }
    errcheck:
      exclude-functions: [fmt.Fprint, fmt.Fprintf, fmt.Fprintln]
    revive:
      rules:
        - name: exported
        - name: package-comments
        - name: unreachable-code
        - name: var-naming
    staticcheck:
      # gomponents is meant to be read like HTML.
      dot-import-whitelist: [maragu.dev/gomponents, maragu.dev/gomponents/html]
  exclusions:
    presets: [std-error-handling]
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
