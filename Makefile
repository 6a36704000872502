.PHONY: run test deb

run:
	@sh scripts/install-packages run
	cargo run --release --locked

test:
	@sh scripts/install-packages test
	cargo test --workspace --locked

deb:
	@sh scripts/install-packages deb
	sh scripts/build-deb
