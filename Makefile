.PHONY: run test

run:
	@sh scripts/install-packages run
	cargo run --release --locked

test:
	@sh scripts/install-packages test
	cargo test --workspace --locked
