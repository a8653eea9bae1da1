# Builds the packages for a tag like v0.5.0, puts them in a draft release, and publishes
# them to the services that the repository's variable PUBLISH_TO names. Started by hand,
# it only builds and rehearses. The owner's checklist is docs/releasing.md.
name: Release

on:
  push:
    tags: ["v[0-9]*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-24.04, what: x86_64-unknown-linux-musl }
          - { os: ubuntu-24.04, what: aarch64-unknown-linux-musl }
          - { os: ubuntu-24.04, what: x86_64-pc-windows-gnu }
          - { os: ubuntu-24.04, what: playground, target: wasm32-unknown-unknown }
          - { os: ubuntu-24.04, what: source, target: x86_64-unknown-linux-gnu }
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
          rustup toolchain install stable --profile minimal --target "$TARGET" --component llvm-tools
          rustup default stable
      - name: Check that the tag is the version in Cargo.toml
        if: github.event_name == 'push'
        run: test "$GITHUB_REF_NAME" = "v$(cargo pkgid | sed 's/.*[#@]//')"
      - name: Make the README's links work on PyPI
        run: node packaging/scripts/readme.ts README.md "$GITHUB_SERVER_URL/$GITHUB_REPOSITORY" "$GITHUB_SHA"
      - run: packaging/build --install "$WHAT"
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.what }}
          path: dist/plfmt-*
          if-no-files-found: error

  rehearse:
    needs: build
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/download-artifact@v8
        with:
          merge-multiple: true
          path: dist
      - run: rustup toolchain install stable --profile minimal && rustup default stable
      - run: packaging/rehearse --install

  # The jobs that publish all wait for this one, so only a pushed tag starts them.
  release:
    needs: rehearse
    if: github.event_name == 'push'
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

  # Each service trades this workflow's identity for a short-lived token, so no password is stored.
  pypi:
    needs: release
    if: contains(vars.PUBLISH_TO, 'pypi')
    runs-on: ubuntu-24.04
    environment: release
    permissions:
      id-token: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          merge-multiple: true
      - run: mkdir dist && mv plfmt-*.whl "plfmt-${GITHUB_REF_NAME#v}.tar.gz" dist
      - uses: pypa/gh-action-pypi-publish@release/v1

  crates-io:
    needs: release
    if: contains(vars.PUBLISH_TO, 'crates-io')
    runs-on: ubuntu-24.04
    environment: release
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - run: rustup toolchain install stable --profile minimal && rustup default stable
      - uses: rust-lang/crates-io-auth-action@v1
        id: auth
      - run: cargo publish --locked
        env:
          CARGO_REGISTRY_TOKEN: ${{ steps.auth.outputs.token }}

  vs-marketplace:
    needs: release
    if: contains(vars.PUBLISH_TO, 'vs-marketplace')
    runs-on: ubuntu-24.04
    environment: release
    permissions:
      id-token: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          merge-multiple: true
      - uses: actions/setup-node@v7
        with:
          node-version: 24
      - run: npx --yes @vscode/vsce@4.1.1 publish --oidc --skip-duplicate --packagePath plfmt-*.vsix

  open-vsx:
    needs: release
    if: contains(vars.PUBLISH_TO, 'open-vsx')
    runs-on: ubuntu-24.04
    environment: release
    permissions:
      id-token: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          merge-multiple: true
      - uses: actions/setup-node@v7
        with:
          node-version: 24
      - run: npx --yes ovsx@1.4.0 publish --trusted-publishing --skip-duplicate --packagePath plfmt-*.vsix
