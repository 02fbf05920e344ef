# `make test` sets up the tools it needs in .tools: see scripts/setup.sh.

tools  := .tools/bin
vscode := editors/vscode

# The packages in which goroutines share work.
concurrent := ./lsp/... ./analysis/... ./grammar/recognize/...

.PHONY: build install bench generate vsix nvim-parsers screenshot clean
.PHONY: test lint test-go test-race test-parsers test-nvim test-vscode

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
	go build -ldflags='-s -w' -o $(vscode)/bin/ ./cmd/treespine
	cp LICENSE $(vscode)
	mkdir -p dist
	cd $(vscode) && npm run --silent build && npx vsce package --no-dependencies --allow-missing-repository \
		--target "$$(node -p 'process.platform + "-" + process.arch')" --out ../../dist/treespine.vsix

screenshot: vsix $(tools)/code-server $(tools)/chromium
	cd $(vscode) && npm run --silent screenshot

clean:
	rm -rf bin dist editors/nvim/parser $(addprefix $(vscode)/,bin out node_modules LICENSE)

test: lint test-parsers test-go test-race test-nvim test-vscode

lint: $(tools)/golangci-lint $(tools)/luacheck $(vscode)/node_modules/.package-lock.json
	go vet ./...
	$(tools)/golangci-lint run ./...
	$(tools)/luacheck --quiet --config editors/nvim/.luacheckrc editors/nvim
	cd $(vscode) && npm run --silent lint

test-parsers: $(tools)/tree-sitter
	scripts/parsers.sh test

test-go:
	go test ./...

test-race:
	go test -race $(concurrent)

test-nvim: build nvim-parsers $(tools)/nvim-0.10 $(tools)/nvim-0.12
	PATH="$(CURDIR)/bin:$$PATH" $(tools)/nvim-0.10 --clean --headless -l editors/nvim/test/run.lua
	PATH="$(CURDIR)/bin:$$PATH" $(tools)/nvim-0.12 --clean --headless -l editors/nvim/test/run.lua

test-vscode: vsix $(tools)/code-server $(tools)/chromium
	cd $(vscode) && npm test

$(tools)/%: scripts/setup.sh
	scripts/setup.sh $*

$(vscode)/node_modules/.package-lock.json: $(vscode)/package-lock.json
	@command -v npm >/dev/null || { echo "npm is not on PATH: install Node.js 20 or later" >&2; exit 1; }
	cd $(vscode) && npm ci --ignore-scripts --no-audit --no-fund
