.PHONY: run test deb web serve windows test-web test-windows

PORT ?= 8035
# The Cargo profile of the Debian package and the Windows archive. CI tests `quick` ones.
export PROFILE ?= release

run:
	@sh scripts/install-packages run
	cargo run --profile quick --locked --package cordic35

test:
	@sh scripts/install-packages test
	cargo test --workspace --locked

deb:
	@sh scripts/install-packages deb
	sh scripts/build-deb

web:
	@sh scripts/install-packages web
	sh scripts/build-web

serve: web
	python3 -m http.server $(PORT) --bind 127.0.0.1 --directory "$(or $(CARGO_TARGET_DIR),target)/web"

windows:
	@sh scripts/install-packages windows
	sh scripts/build-windows

test-web: web
	@sh scripts/install-packages test-web
	cd tests/web && npm ci --no-audit --no-fund
	node --test --test-concurrency=1 --test-reporter=spec tests/web/*.test.js

test-windows: windows
	@sh scripts/install-packages test-windows
	bash tests/wine/run
