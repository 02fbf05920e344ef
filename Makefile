# `make test` sets up the tools it needs in .tools: see scripts/setup.sh.

tools  := .tools/bin
vscode := editors/vscode

# The one version number is the extension's.
version = $(shell node -p 'require("./$(vscode)/package.json").version')

# The packages in which goroutines share work.
concurrent := . ./lsp/... ./analysis/... ./grammar/recognize/...

.PHONY: build install bench generate vsix dist nvim-parsers screenshot clean
.PHONY: test lint test-go test-race test-parsers test-nvim test-vscode test-windows test-dist

build:
	go build -o bin/ ./cmd/treespine

install:
	go install ./cmd/treespine

bench: build
	go run ./internal/bench bin/treespine

generate: $(tools)/tree-sitter
	scripts/parsers.sh generate

nvim-parsers:
	scripts/parsers.sh build

vsix: $(vscode)/node_modules/.package-lock.json
	go build -ldflags='-s -w -X main.version=$(version)' -o $(vscode)/bin/ ./cmd/treespine
	cp LICENSE $(vscode)
	mkdir -p dist
	cd $(vscode) && npm run --silent build && npx vsce package --no-dependencies --allow-missing-repository \
		--target "$$(node -p 'process.platform + "-" + process.arch')" --out ../../dist/treespine.vsix

# PLATFORMS chooses among linux-amd64, linux-arm64 and windows-amd64.
dist: $(vscode)/node_modules/.package-lock.json
	scripts/dist.sh $(PLATFORMS)

screenshot: vsix $(tools)/code-server $(tools)/chromium
	cd $(vscode) && npm run --silent screenshot

clean:
	rm -rf bin dist editors/nvim/parser $(addprefix $(vscode)/,bin out node_modules LICENSE)

# The first two stages need only Go and a C compiler.
test:
	@go run ./internal/testreport test-go test-race lint test-parsers test-nvim test-vscode

lint: $(tools)/golangci-lint $(tools)/luacheck $(vscode)/node_modules/.package-lock.json
	go vet ./...
	$(tools)/golangci-lint run ./...
	$(tools)/luacheck --quiet --config editors/nvim/.luacheckrc editors/nvim
	cd $(vscode) && npm run --silent lint

test-parsers: $(tools)/tree-sitter
	scripts/parsers.sh test

test-go:
	go test $(GOTESTFLAGS) ./...

test-race:
	go test $(GOTESTFLAGS) -race $(concurrent)

test-nvim: build nvim-parsers $(tools)/nvim-0.10 $(tools)/nvim-0.12
	PATH="$(CURDIR)/bin:$$PATH" $(tools)/nvim-0.10 --clean --headless -l editors/nvim/test/run.lua
	PATH="$(CURDIR)/bin:$$PATH" $(tools)/nvim-0.12 --clean --headless -l editors/nvim/test/run.lua
	PATH="$(CURDIR)/bin:$$PATH" $(tools)/nvim-0.10 --clean --headless -l editors/nvim/test/export.lua
	PATH="$(CURDIR)/bin:$$PATH" $(tools)/nvim-0.12 --clean --headless -l editors/nvim/test/export.lua

test-vscode: vsix $(tools)/code-server $(tools)/chromium
	cd $(vscode) && npm test

# Outside `make test`: it builds for Windows, and runs the program under Wine.
test-windows: $(tools)/wine
	GOOS=windows GOARCH=amd64 CGO_ENABLED=1 CC=x86_64-w64-mingw32-gcc go build -o bin/ ./cmd/treespine
	go test -count=1 -tags wine ./internal/winetest

# Outside `make test`, and for Linux on amd64: it unpacks what `make dist` makes, and runs each program.
test-dist: dist $(tools)/qemu-aarch64 $(tools)/wine
	go test -count=1 -tags dist ./internal/disttest

$(tools)/%: scripts/setup.sh
	scripts/setup.sh $*

$(vscode)/node_modules/.package-lock.json: $(vscode)/package-lock.json
	@command -v npm >/dev/null || { echo "npm is not on PATH: install Node.js 20 or later" >&2; exit 1; }
	cd $(vscode) && npm ci --ignore-scripts --no-audit --no-fund
