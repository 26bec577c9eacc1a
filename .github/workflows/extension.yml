# A platform's own .vsix holds the native parser, so it is built on that platform.
name: Extension

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  universal:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - run: npm ci
      - run: npm run package
      - run: npm pack
      - uses: actions/upload-artifact@v4
        with:
          name: nevermiss-universal
          path: |
            nevermiss-*-universal.vsix
            nevermiss-*.tgz
          if-no-files-found: error

  native:
    name: ${{ matrix.target }}
    runs-on: ${{ matrix.runner }}
    strategy:
      fail-fast: false
      matrix:
        include:
          - { target: linux-x64, runner: ubuntu-22.04 }
          - { target: linux-arm64, runner: ubuntu-22.04-arm }
          - { target: darwin-x64, runner: macos-15-intel }
          - { target: darwin-arm64, runner: macos-15 }
          - { target: win32-x64, runner: windows-2022 }
          - { target: win32-arm64, runner: windows-11-arm }
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - run: npm ci
      - name: Try the built server on this platform
        run: npx vitest run test/lsp/editing.test.ts
        env:
          NEVERMISS_PARSER: native
      - run: node scripts/package.mjs --native
      - uses: actions/upload-artifact@v4
        with:
          name: nevermiss-${{ matrix.target }}
          path: nevermiss-*-${{ matrix.target }}.vsix
          if-no-files-found: error
