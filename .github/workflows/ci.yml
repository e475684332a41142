name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: bash .ci/run

  other-systems:
    # A release, which calls this workflow under its own name, waits for Linux only.
    if: github.workflow == 'CI'
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
        runtime: [deno, node]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 20
    steps:
      - name: Keep the line endings of fixtures as they are
        run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - uses: denoland/setup-deno@v2
        with:
          deno-version: v2.9.6
      - run: deno install
      - run: deno run -A scripts/test_on.ts ${{ matrix.runtime }}
