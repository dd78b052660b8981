# With these, building bqnc also puts the runtime in Go's cache for the first program.
export CGO_ENABLED := 0
GO_BUILD_FLAGS := -trimpath

FUZZTIME ?= 30s
PLATFORMS ?= linux/amd64 linux/arm64 darwin/arm64 darwin/amd64 windows/amd64

.PHONY: build install test test-arm64 test-wasm lint generate bench fuzz dist clean

build:
	go build $(GO_BUILD_FLAGS) -o bqnc ./cmd/bqnc

install:
	go install $(GO_BUILD_FLAGS) ./cmd/bqnc

test:
	go test $(GO_BUILD_FLAGS) -timeout 30m ./...

# The language cases, compiled for another system. BQNC_CASES may list other case files.
CROSS_TEST = go test $(GO_BUILD_FLAGS) -count=1 -timeout 60m ./cmd/bqnc -run '^TestCompiledCases$$'

test-arm64:
	$(CROSS_TEST) -cases.target linux/arm64 -cases.exec qemu-aarch64

# Node 20 can crash when a fast call into WASI meets a collection.
test-wasm:
	$(CROSS_TEST) -cases.target wasip1/wasm -cases.exec 'node --no-warnings --stack-size=7000 --no-turbo-fast-api-calls $(CURDIR)/.ci/wasi.mjs'

lint:
	go vet $(GO_BUILD_FLAGS) ./...
	go vet $(GO_BUILD_FLAGS) -tags purego,poison ./rt/...
	GOFLAGS=$(GO_BUILD_FLAGS) golangci-lint run ./...
	cd rt/kernel/gen && go vet ./... && golangci-lint run ./...

generate:
	go generate ./rt/... ./examples/...

# BENCH chooses benchmarks by prefix, such as blocks, loops/each or primitives.
bench: build
	go run $(GO_BUILD_FLAGS) ./cmd/bqnc/internal/bench -bqnc ./bqnc $(BENCH)

# FUZZ has flags for the generator of programs, such as -n 100000 -seed 1.
fuzz: build
	go run $(GO_BUILD_FLAGS) ./cmd/bqnc/internal/fuzz -bqnc ./bqnc $(FUZZ)
	set -e; for package in $$(grep -rl --include='*_test.go' '^func Fuzz' . | xargs -n1 dirname | sort -u); do \
		for target in $$(go test $(GO_BUILD_FLAGS) -list '^Fuzz' $$package | grep '^Fuzz'); do \
			go test $(GO_BUILD_FLAGS) -run '^$$' -fuzz "^$$target$$" -fuzztime $(FUZZTIME) $$package; \
		done; \
	done

dist: build
	rm -rf dist
	set -e; version=$$(./bqnc version | cut -d' ' -f2); for platform in $(PLATFORMS); do \
		os=$${platform%/*} arch=$${platform#*/}; name=bqnc-$$version-$$os-$$arch; \
		GOOS=$$os GOARCH=$$arch go build $(GO_BUILD_FLAGS) -ldflags='-s -w' -o dist/$$name/ ./cmd/bqnc; \
		cp -R README.md docs dist/$$name; \
		mkdir dist/$$name/examples; cp examples/*.bqn dist/$$name/examples; \
		tar -C dist -czf dist/$$name.tar.gz $$name; rm -r dist/$$name; \
	done

clean:
	rm -rf bqnc dist
