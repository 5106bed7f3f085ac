name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-24.04
    # Debian's Chromium is an ordinary package, which Ubuntu's is not. The image also has cargo.
    container:
      image: rust:1-bookworm
      options: --init --shm-size=1g
    timeout-minutes: 90
    env:
      APCORE_TEST_DATA: /opt/test-data
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - name: Prepare the container
        run: |
          git config --global --add safe.directory "$GITHUB_WORKSPACE"
          rustup component add clippy rustfmt
      - name: Fetch the public test data
        env:
          URL: ${{ vars.TEST_DATA_URL }}
        run: |
          mkdir -p "$APCORE_TEST_DATA"
          curl --fail --location --silent --show-error --output /tmp/data.tgz "${URL:?Set the variable TEST_DATA_URL; see docs/reference/releasing.md}"
          tar -xzf /tmp/data.tgz -C "$APCORE_TEST_DATA"
      - run: bash .ci/run
