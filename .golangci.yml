version: "2"

linters:
  default: standard
  enable:
    - copyloopvar
    - depguard
    - errorlint
    - gocritic
    - misspell
    - nilerr
    - predeclared
    - revive
    - unconvert
    - unparam
  settings:
    errcheck:
      exclude-functions:
        - (*os.File).Close # written files are closed, and checked, in internal/folder
        - os.RemoveAll
    gocritic:
      disabled-checks: [appendAssign, exitAfterDefer]
    revive:
      rules:
        - name: exported
        - name: package-comments
        - name: receiver-naming
        - name: var-naming
        - name: error-strings
    # A package imports only lower floors. Each rule covers a floor and all below
    # it, and bars the packages of that floor: docs/architecture.md has the list.
    depguard:
      rules:
        ground:
          list-mode: lax
          files:
            - '!$test'
            - '**/{internal/ring,internal/limits,internal/text,internal/version,internal/stream,internal/table,internal/chart}/*.go'
          deny:
            - {pkg: github.com/abrswitch/abrswitch/internal/ring$, desc: it is not on a lower floor}
            - {pkg: github.com/abrswitch/abrswitch/internal/limits$, desc: it is not on a lower floor}
            - {pkg: github.com/abrswitch/abrswitch/internal/text$, desc: it is not on a lower floor}
            - {pkg: github.com/abrswitch/abrswitch/internal/version$, desc: it is not on a lower floor}
            - {pkg: github.com/abrswitch/abrswitch/internal/stream$, desc: it is not on a lower floor}
            - {pkg: github.com/abrswitch/abrswitch/internal/table$, desc: it is not on a lower floor}
            - {pkg: github.com/abrswitch/abrswitch/internal/chart$, desc: it is not on a lower floor}
        units:
          list-mode: lax
          files:
            - '!$test'
            - '**/{internal/ring,internal/limits,internal/text,internal/version,internal/stream,internal/table,internal/chart,cell,fairness}/*.go'
          deny:
            - {pkg: github.com/abrswitch/abrswitch/cell$, desc: it is not on a lower floor}
            - {pkg: github.com/abrswitch/abrswitch/fairness$, desc: it is not on a lower floor}
        parts:
          list-mode: lax
          files:
            - '!$test'
            - '**/{internal/ring,internal/limits,internal/text,internal/version,internal/stream,internal/table,internal/chart,cell,fairness,switchport,sources,internal/quantity,internal/document,internal/formula}/*.go'
          deny:
            - {pkg: github.com/abrswitch/abrswitch/switchport$, desc: it is not on a lower floor}
            - {pkg: github.com/abrswitch/abrswitch/sources$, desc: it is not on a lower floor}
            - {pkg: github.com/abrswitch/abrswitch/internal/quantity$, desc: it is not on a lower floor}
            - {pkg: github.com/abrswitch/abrswitch/internal/document$, desc: it is not on a lower floor}
            - {pkg: github.com/abrswitch/abrswitch/internal/formula$, desc: it is not on a lower floor}
        helpers:
          list-mode: lax
          files:
            - '!$test'
            - '**/{internal/ring,internal/limits,internal/text,internal/version,internal/stream,internal/table,internal/chart,cell,fairness,switchport,sources,internal/quantity,internal/document,internal/formula,internal/fifo,internal/vcrate,internal/traffic,internal/schema,internal/vary}/*.go'
          deny:
            - {pkg: github.com/abrswitch/abrswitch/internal/fifo$, desc: it is not on a lower floor}
            - {pkg: github.com/abrswitch/abrswitch/internal/vcrate$, desc: it is not on a lower floor}
            - {pkg: github.com/abrswitch/abrswitch/internal/traffic$, desc: it is not on a lower floor}
            - {pkg: github.com/abrswitch/abrswitch/internal/schema$, desc: it is not on a lower floor}
            - {pkg: github.com/abrswitch/abrswitch/internal/vary$, desc: it is not on a lower floor}
        schemes:
          list-mode: lax
          files:
            - '!$test'
            - '**/{internal/ring,internal/limits,internal/text,internal/version,internal/stream,internal/table,internal/chart,cell,fairness,switchport,sources,internal/quantity,internal/document,internal/formula,internal/fifo,internal/vcrate,internal/traffic,internal/schema,internal/vary,erica,internal/feedback,internal/discard,internal/transport,internal/tracefile}/*.go'
          deny:
            - {pkg: github.com/abrswitch/abrswitch/erica$, desc: it is not on a lower floor}
            - {pkg: github.com/abrswitch/abrswitch/internal/feedback$, desc: it is not on a lower floor}
            - {pkg: github.com/abrswitch/abrswitch/internal/discard$, desc: it is not on a lower floor}
            - {pkg: github.com/abrswitch/abrswitch/internal/transport$, desc: it is not on a lower floor}
            - {pkg: github.com/abrswitch/abrswitch/internal/tracefile$, desc: it is not on a lower floor}
        scenario:
          list-mode: lax
          files:
            - '!$test'
            - '**/{internal/ring,internal/limits,internal/text,internal/version,internal/stream,internal/table,internal/chart,cell,fairness,switchport,sources,internal/quantity,internal/document,internal/formula,internal/fifo,internal/vcrate,internal/traffic,internal/schema,internal/vary,erica,internal/feedback,internal/discard,internal/transport,internal/tracefile,configs}/*.go'
          deny:
            - {pkg: github.com/abrswitch/abrswitch/configs$, desc: it is not on a lower floor}
        solver:
          list-mode: lax
          files:
            - '!$test'
            - '**/{internal/ring,internal/limits,internal/text,internal/version,internal/stream,internal/table,internal/chart,cell,fairness,switchport,sources,internal/quantity,internal/document,internal/formula,internal/fifo,internal/vcrate,internal/traffic,internal/schema,internal/vary,erica,internal/feedback,internal/discard,internal/transport,internal/tracefile,configs,internal/shares,internal/randomnet,internal/folder,internal/aimd}/*.go'
          deny:
            - {pkg: github.com/abrswitch/abrswitch/internal/shares$, desc: it is not on a lower floor}
            - {pkg: github.com/abrswitch/abrswitch/internal/randomnet$, desc: it is not on a lower floor}
            - {pkg: github.com/abrswitch/abrswitch/internal/folder$, desc: it is not on a lower floor}
            - {pkg: github.com/abrswitch/abrswitch/internal/aimd$, desc: it is not on a lower floor}
        doubts:
          list-mode: lax
          files:
            - '!$test'
            - '**/{internal/ring,internal/limits,internal/text,internal/version,internal/stream,internal/table,internal/chart,cell,fairness,switchport,sources,internal/quantity,internal/document,internal/formula,internal/fifo,internal/vcrate,internal/traffic,internal/schema,internal/vary,erica,internal/feedback,internal/discard,internal/transport,internal/tracefile,configs,internal/shares,internal/randomnet,internal/folder,internal/aimd,internal/doubt}/*.go'
          deny:
            - {pkg: github.com/abrswitch/abrswitch/internal/doubt$, desc: it is not on a lower floor}
        emulator:
          list-mode: lax
          files:
            - '!$test'
            - '**/{internal/ring,internal/limits,internal/text,internal/version,internal/stream,internal/table,internal/chart,cell,fairness,switchport,sources,internal/quantity,internal/document,internal/formula,internal/fifo,internal/vcrate,internal/traffic,internal/schema,internal/vary,erica,internal/feedback,internal/discard,internal/transport,internal/tracefile,configs,internal/shares,internal/randomnet,internal/folder,internal/aimd,internal/doubt,sim}/*.go'
          deny:
            - {pkg: github.com/abrswitch/abrswitch/sim$, desc: it is not on a lower floor}
        views:
          list-mode: lax
          files:
            - '!$test'
            - '**/{internal/ring,internal/limits,internal/text,internal/version,internal/stream,internal/table,internal/chart,cell,fairness,switchport,sources,internal/quantity,internal/document,internal/formula,internal/fifo,internal/vcrate,internal/traffic,internal/schema,internal/vary,erica,internal/feedback,internal/discard,internal/transport,internal/tracefile,configs,internal/shares,internal/randomnet,internal/folder,internal/aimd,internal/doubt,sim,internal/figure,internal/measure,internal/capture}/*.go'
          deny:
            - {pkg: github.com/abrswitch/abrswitch/internal/figure$, desc: it is not on a lower floor}
            - {pkg: github.com/abrswitch/abrswitch/internal/measure$, desc: it is not on a lower floor}
            - {pkg: github.com/abrswitch/abrswitch/internal/capture$, desc: it is not on a lower floor}
        pages:
          list-mode: lax
          files:
            - '!$test'
            - '**/{internal/ring,internal/limits,internal/text,internal/version,internal/stream,internal/table,internal/chart,cell,fairness,switchport,sources,internal/quantity,internal/document,internal/formula,internal/fifo,internal/vcrate,internal/traffic,internal/schema,internal/vary,erica,internal/feedback,internal/discard,internal/transport,internal/tracefile,configs,internal/shares,internal/randomnet,internal/folder,internal/aimd,internal/doubt,sim,internal/figure,internal/measure,internal/capture,plots,internal/report}/*.go'
          deny:
            - {pkg: github.com/abrswitch/abrswitch/plots$, desc: it is not on a lower floor}
            - {pkg: github.com/abrswitch/abrswitch/internal/report$, desc: it is not on a lower floor}
        runs:
          list-mode: lax
          files:
            - '!$test'
            - '**/{internal/ring,internal/limits,internal/text,internal/version,internal/stream,internal/table,internal/chart,cell,fairness,switchport,sources,internal/quantity,internal/document,internal/formula,internal/fifo,internal/vcrate,internal/traffic,internal/schema,internal/vary,erica,internal/feedback,internal/discard,internal/transport,internal/tracefile,configs,internal/shares,internal/randomnet,internal/folder,internal/aimd,internal/doubt,sim,internal/figure,internal/measure,internal/capture,plots,internal/report,internal/runfolder}/*.go'
          deny:
            - {pkg: github.com/abrswitch/abrswitch/internal/runfolder$, desc: it is not on a lower floor}
        jobs:
          list-mode: lax
          files:
            - '!$test'
            - '**/{internal/ring,internal/limits,internal/text,internal/version,internal/stream,internal/table,internal/chart,cell,fairness,switchport,sources,internal/quantity,internal/document,internal/formula,internal/fifo,internal/vcrate,internal/traffic,internal/schema,internal/vary,erica,internal/feedback,internal/discard,internal/transport,internal/tracefile,configs,internal/shares,internal/randomnet,internal/folder,internal/aimd,internal/doubt,sim,internal/figure,internal/measure,internal/capture,plots,internal/report,internal/runfolder,internal/replay,internal/sweep,internal/tune}/*.go'
          deny:
            - {pkg: github.com/abrswitch/abrswitch/internal/replay$, desc: it is not on a lower floor}
            - {pkg: github.com/abrswitch/abrswitch/internal/sweep$, desc: it is not on a lower floor}
            - {pkg: github.com/abrswitch/abrswitch/internal/tune$, desc: it is not on a lower floor}
        commands:
          list-mode: lax
          files:
            - '!$test'
            - '**/{internal/ring,internal/limits,internal/text,internal/version,internal/stream,internal/table,internal/chart,cell,fairness,switchport,sources,internal/quantity,internal/document,internal/formula,internal/fifo,internal/vcrate,internal/traffic,internal/schema,internal/vary,erica,internal/feedback,internal/discard,internal/transport,internal/tracefile,configs,internal/shares,internal/randomnet,internal/folder,internal/aimd,internal/doubt,sim,internal/figure,internal/measure,internal/capture,plots,internal/report,internal/runfolder,internal/replay,internal/sweep,internal/tune,internal/cli}/*.go'
          deny:
            - {pkg: github.com/abrswitch/abrswitch/internal/cli$, desc: it is not on a lower floor}

formatters:
  enable: [gofmt]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
