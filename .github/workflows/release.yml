# Builds the packages for a tag like v0.4.0, and puts them in a draft release.
name: Release

on:
  push:
    tags: ["v[0-9]*"]

permissions:
  contents: read

jobs:
  build:
    strategy:
      matrix:
        include:
          - { os: ubuntu-24.04, what: x86_64-unknown-linux-musl }
          - { os: ubuntu-24.04, what: aarch64-unknown-linux-musl }
          - { os: ubuntu-24.04, what: x86_64-pc-windows-gnu }
          - { os: ubuntu-24.04, what: playground, target: wasm32-unknown-unknown }
          - { os: macos-15, what: aarch64-apple-darwin }
          - { os: macos-15, what: x86_64-apple-darwin }
    runs-on: ${{ matrix.os }}
    env:
      WHAT: ${{ matrix.what }}
      TARGET: ${{ matrix.target || matrix.what }}
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: 24
      - name: Install Rust
        run: |
          rustup toolchain install stable --profile minimal --target "$TARGET"
          rustup default stable
      - name: Check that the tag is the version in Cargo.toml
        run: test "$GITHUB_REF_NAME" = "v$(cargo pkgid | sed 's/.*[#@]//')"
      - run: packaging/build --install "$WHAT"
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.what }}
          path: dist/plfmt-*
          if-no-files-found: error

  release:
    needs: build
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          merge-multiple: true
      - run: sha256sum plfmt-* > SHA256SUMS
      - run: gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes plfmt-* SHA256SUMS
        env:
          GH_REPO: ${{ github.repository }}
          GH_TOKEN: ${{ github.token }}
