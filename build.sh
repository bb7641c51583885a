#!/usr/bin/env bash
# Builds, serves and tests Hopnet. It needs Go and Node, and installs the rest into the checkout.
set -euo pipefail

usage() {
  cat <<'EOF'
Usage: ./build.sh [COMMAND]

  (none)         build everything into dist/, or into $HOPNET_DIST
  serve [PORT]   build, then serve the site on localhost
  test [PART]    run every check, or one of: lint, go, wasm, site
  bench [ARGS]   build the JavaScript API and run the benchmarks
  package        build, then write the npm tarball and the site's zip into release/
  api            build only hopnet.js, its worker and hopnet.wasm
  scripts        rebuild pages and scripts, keeping the last hopnet.wasm
EOF
}

GOLANGCI_LINT=v2.15.0
STATICCHECK=v0.8.2
GO_FOLDERS=(lpsimplex solver tools wasm)
# Not ./..., which would take in any Go file under node_modules.
GO_PACKAGES=(./lpsimplex/... ./solver/... ./tools/...)
# The packages whose arithmetic and clock reading must also hold under WebAssembly.
WASM_TESTED=(./lpsimplex/... ./solver ./solver/internal/... ./wasm/... ./tools/wasmbranch/resumetest)
# No solve spends time in these, so they are compiled without inlining, which makes the module smaller.
COLD_PACKAGES=(./wasm ./solver/format ./solver/format/internal/{build,decode,export,heading,mapping,schema,table}
  ./solver/internal/{codec,mip} ./solver/generate gonum.org/... archive/zip encoding/json encoding/xml fmt reflect time)

case ${HOPNET_DIST:=$(cd "$(dirname "$0")" && pwd)/dist} in
  /*) ;;
  *) HOPNET_DIST=$PWD/$HOPNET_DIST ;;
esac
export HOPNET_DIST
cd "$(dirname "$0")"

has() { command -v "$1" >/dev/null; }
step() { printf '\n== %s (at %d s)\n' "$1" "$SECONDS"; }
die() {
  echo "build.sh: $1" >&2
  exit 1
}

prepare() {
  has go || die "Go is missing. Install Go $(sed -n 's/^go //p' go.mod) or later from https://go.dev/dl/"
  has node || die "Node is missing. Install Node 20 or later from https://nodejs.org/"
  has npm || die "npm is missing. It comes with Node, from https://nodejs.org/"
  [ "$(node -p 'parseInt(process.versions.node)')" -ge 20 ] || die "Node $(node -v) is too old. Install Node 20 or later."
  node site/build/installed.mjs || npm ci --include=dev --ignore-scripts >&2
}

# The pass that gives Go's WebAssembly real branches; see docs/wasm.md. It needs the functions' names, and drops them.
build_wasmbranch() { GOOS='' GOARCH='' go build -buildvcs=false -o .build/wasmbranch ./tools/wasmbranch; }

# Neither the go command nor the pass does anything where its output is up to date.
build() {
  local package flags=(-trimpath -buildvcs=false -ldflags=-w)
  for package in "${COLD_PACKAGES[@]}"; do flags+=("-gcflags=$package=-l"); done
  GOOS=js GOARCH=wasm go build "${flags[@]}" -o .build/linked.wasm ./wasm
  build_wasmbranch
  mkdir -p "$HOPNET_DIST"
  .build/wasmbranch .build/linked.wasm "$HOPNET_DIST/hopnet.wasm"
  node site/build/main.mjs "$1"
}

# Installs a Go tool, once per version, outside go.mod, and prints its path.
go_tool() {
  local name=${1##*/}
  local folder=$PWD/.tools/$name-$2
  if [ ! -x "$folder/$name" ]; then
    echo "Installing $name $2 into .tools/" >&2
    GOBIN=$folder CGO_ENABLED=0 go install -ldflags='-s -w' "$1@$2" >&2 || return
  fi
  echo "$folder/$name"
}

test_lint() {
  step "gofmt"
  local unformatted tool
  unformatted=$(gofmt -l "${GO_FOLDERS[@]}")
  [ -z "$unformatted" ] || die "run gofmt -w on: $unformatted"

  step "Go linters"
  if tool=$(go_tool github.com/golangci/golangci-lint/v2/cmd/golangci-lint $GOLANGCI_LINT); then
    "$tool" run "${GO_PACKAGES[@]}"
    GOOS=js GOARCH=wasm "$tool" run ./wasm/...
  else
    echo "golangci-lint could not be installed; using go vet and staticcheck."
    tool=$(go_tool honnef.co/go/tools/cmd/staticcheck $STATICCHECK)
    go vet "${GO_PACKAGES[@]}"
    "$tool" "${GO_PACKAGES[@]}"
    GOOS=js GOARCH=wasm go vet ./wasm/...
    GOOS=js GOARCH=wasm "$tool" ./wasm/...
  fi

  step "Biome, tsc and ShellCheck"
  npx biome ci --error-on-warnings
  npx tsc
  npx tsc -p site/offline
  if has shellcheck; then shellcheck build.sh .ci/run; else echo "ShellCheck is not installed; skipped."; fi
}

# Usage: go_test RUNNER ARGS...
# Go's cache of test results does not watch files outside the module, but its key includes the -skip pattern.
# So a pattern that matches no test carries a checksum of ../shared, and no result outlives a change there.
go_test() {
  local shared
  shared=$({ ls -lRL ../shared 2>/dev/null || true; } | cksum)
  go test -json -skip "^shared $shared" "${@:2}" | node site/build/go-test.mjs "$1" "$skipped/go"
}

test_go() {
  step "Go tests"
  go_test "Go" "${GO_PACKAGES[@]}"
}

test_wasm() {
  step "Go tests under WebAssembly"
  build_wasmbranch
  # The pass's build ID is there for Go's cache of test results, whose key includes this command.
  local pass
  pass="'HOPNET_WASMBRANCH=${HOPNET_WASMBRANCH:-}' ID=$(go tool buildid .build/wasmbranch) '$PWD/.build/wasmbranch'"
  # Go's runner copies the environment into the module, which has room for only 8 kB of it.
  GOOS=js GOARCH=wasm go_test "Go under WebAssembly" -short -ldflags=-s=false \
    -exec "env -i 'PATH=$PATH' $pass -exec '$(go env GOROOT)/lib/wasm/go_js_wasm_exec'" "${WASM_TESTED[@]}"
}

test_site() {
  step "Node and browser tests"
  build site
  find site -name '*.test.mjs' -print0 | sort -z | xargs -0 node --test --test-concurrency=2 \
    --test-reporter=spec --test-reporter-destination=stdout \
    --test-reporter=./site/build/skipped.mjs --test-reporter-destination="$skipped/node"
}

list_skipped() {
  local list
  list=$(find "$skipped" -type f -exec cat {} + | sort)
  rm -r "$skipped"
  printf '\n== Skipped for lack of ../shared\n%s\n' "${list:-Nothing.}"
}

command=${1:-build}
[ $# -eq 0 ] || shift
case $command in
  build) prepare; build site; echo "Built $HOPNET_DIST" >&2 ;;
  api) prepare; build api ;;
  scripts) prepare; node site/build/main.mjs site ;;
  serve) prepare; build site; exec node site/build/main.mjs serve "$@" ;;
  bench) prepare; build api; exec node site/bench/main.mjs "$@" ;;
  package)
    prepare
    mkdir -p release
    # npm builds dist/ itself, through the prepare script that an install from git runs too.
    npm pack --silent --pack-destination release
    HOPNET_DIST=dist node site/build/main.mjs zip
    ;;
  test)
    prepare
    [ $# -gt 0 ] || set -- lint go wasm site
    for part; do has "test_$part" || die "there is no test part '$part'; choose lint, go, wasm or site"; done
    skipped=$(mktemp -d)
    trap list_skipped EXIT
    for part; do "test_$part"; done
    step "All passed"
    ;;
  help | -h | --help) usage ;;
  *)
    usage >&2
    exit 2
    ;;
esac
