name: Release

# A tag publishes. A manual run does everything but publish.
on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

concurrency: release

defaults:
  run:
    shell: bash

jobs:
  check:
    uses: ./.github/workflows/ci.yml

  addon:
    strategy:
      fail-fast: false
      matrix:
        include:
          # --use-napi-cross links against glibc 2.17. --cross-compile links with Zig.
          - { target: x86_64-unknown-linux-gnu, runner: ubuntu-24.04, flags: --use-napi-cross }
          - { target: aarch64-unknown-linux-gnu, runner: ubuntu-24.04, flags: --use-napi-cross }
          - { target: x86_64-unknown-linux-musl, runner: ubuntu-24.04, flags: --cross-compile }
          - { target: aarch64-unknown-linux-musl, runner: ubuntu-24.04, flags: --cross-compile }
          - { target: x86_64-apple-darwin, runner: macos-15, flags: "" }
          - { target: aarch64-apple-darwin, runner: macos-15, flags: "" }
          - { target: x86_64-pc-windows-msvc, runner: windows-2025, flags: "" }
          - { target: aarch64-pc-windows-msvc, runner: windows-2025, flags: "" }
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - run: rustup update stable && rustup default stable && rustup target add ${{ matrix.target }}
      - name: Install Zig
        if: matrix.flags == '--cross-compile'
        run: pipx install cargo-zigbuild && pip install --user --break-system-packages ziglang
      - name: Link the C runtime in, so that no Visual C++ package is needed
        if: runner.os == 'Windows'
        run: echo "RUSTFLAGS=-C target-feature=+crt-static" >> "$GITHUB_ENV"
      - run: node scripts/tasks.mjs install
      - run: node packages/native/scripts/addon.mjs --target ${{ matrix.target }} ${{ matrix.flags }}
      - uses: actions/upload-artifact@v4
        with:
          name: addon-${{ matrix.target }}
          path: packages/native/addon/*.node
          if-no-files-found: error

  pack:
    needs: addon
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - name: Check that the tag is the packages' version
        if: github.event_name == 'push'
        run: test "$GITHUB_REF_NAME" = "v$(node -p "require('./packages/core/package.json').version")"
      - uses: actions/download-artifact@v4
        with:
          pattern: addon-*
          merge-multiple: true
          path: .cache/addons
      - run: npm run pack -- --release .cache/addons
      - uses: actions/upload-artifact@v4
        with:
          name: packages
          path: dist/packages
      - run: npm run docs
      - uses: actions/upload-pages-artifact@v3
        with:
          path: apps/docs/dist/site

  load:
    needs: pack
    strategy:
      fail-fast: false
      matrix:
        include:
          - { platform: linux-x64-gnu, runner: ubuntu-24.04, image: "node:20-bullseye-slim" }
          - { platform: linux-arm64-gnu, runner: ubuntu-24.04-arm, image: "node:20-bullseye-slim" }
          - { platform: linux-x64-musl, runner: ubuntu-24.04, image: "node:20-alpine" }
          - { platform: linux-arm64-musl, runner: ubuntu-24.04-arm, image: "node:20-alpine" }
          - { platform: darwin-x64, runner: macos-15-intel, image: "" }
          - { platform: darwin-arm64, runner: macos-15, image: "" }
          - { platform: win32-x64-msvc, runner: windows-2025, image: "" }
          - { platform: win32-arm64-msvc, runner: windows-11-arm, image: "" }
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/download-artifact@v4
        with:
          name: packages
          path: dist/packages
      - if: matrix.image
        run: >-
          docker run --rm --volume "$PWD:/repo:ro" --workdir /repo ${{ matrix.image }}
          node scripts/pack/load-test.mjs dist/packages ${{ matrix.platform }}
      - if: ${{ !matrix.image }}
        uses: actions/setup-node@v4
        with:
          node-version: 20
      - if: ${{ !matrix.image }}
        run: node scripts/pack/load-test.mjs dist/packages ${{ matrix.platform }}

  publish:
    if: github.event_name == 'push'
    needs: [check, load]
    runs-on: ubuntu-24.04
    environment: npm
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - uses: actions/download-artifact@v4
        with:
          name: packages
          path: dist/packages
      - env:
          NPM_TOKEN: ${{ secrets.NPM_TOKEN }}
        run: |
          registry=$(npm config get registry)
          echo "${registry#*:}:_authToken=\${NPM_TOKEN}" >> ~/.npmrc
          node scripts/pack/publish.mjs --provenance

  docs:
    needs: publish
    runs-on: ubuntu-24.04
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    permissions:
      pages: write
      id-token: write
    steps:
      - id: deploy
        uses: actions/deploy-pages@v4
