# The tests, the linters and the compiler: on each pull request, and before a release.
name: Check

on:
  pull_request:
  push:
    branches: [main]
  workflow_call:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          # The oldest that package.json allows.
          node-version: 20
          cache: npm
      - run: npm ci
      - run: .ci/run
