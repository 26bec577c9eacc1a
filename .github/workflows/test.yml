name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    name: ${{ matrix.runner }}, Node ${{ matrix.node }}
    runs-on: ${{ matrix.runner }}
    strategy:
      fail-fast: false
      matrix:
        runner: [ubuntu-24.04, macos-15, windows-2022]
        node: [20, 24]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
          cache: npm
      - run: npm ci
      - name: Test with the native parser
        run: npm test
        env:
          NEVERMISS_PARSER: native
      - name: Test with the WebAssembly parser
        run: npm test
        env:
          NEVERMISS_PARSER: wasm

  everything:
    name: .ci/run
    runs-on: ubuntu-24.04
    # The committed WebAssembly is compared with what this release's clang makes.
    container: rust:1.95.0-bookworm
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: git config --global --add safe.directory '*'
      - run: bash .ci/run
