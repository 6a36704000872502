# This workflow passes actionlint, but has not been run on GitHub.
#
# A runner has no reference folder, so `.ci/run` skips the checks that need Hewlett-Packard's
# microcode, and lists them. CONTRIBUTING.md says how to run those.
name: CI

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  check:
    runs-on: ubuntu-latest
    # Debian 12 is the system that the scripts install their packages on.
    container: rust:1.95-bookworm
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: rustup component add rustfmt clippy
      - run: bash .ci/run

  packages:
    runs-on: ubuntu-latest
    container: rust:1.95-bookworm
    timeout-minutes: 90
    strategy:
      matrix:
        include:
          - { goal: web, output: "target/web" }
          - { goal: deb, output: "target/debian/*.deb" }
          - { goal: windows, output: "target/dist/*.zip" }
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - run: make ${{ matrix.goal }}
      - uses: actions/upload-artifact@v4
        with:
          name: cordic35-${{ matrix.goal }}
          path: ${{ matrix.output }}
          if-no-files-found: error
