# Tests each system, and keeps its wheel and its archive as artifacts. Nothing is published.
name: Release
on:
  push:
    tags: ["v*"]
  workflow_dispatch:
permissions:
  contents: read
jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-latest, target: x86_64-unknown-linux-gnu }
          - { os: ubuntu-24.04-arm, target: aarch64-unknown-linux-gnu }
          - { os: macos-latest, target: aarch64-apple-darwin }
          - { os: macos-15-intel, target: x86_64-apple-darwin }
          - { os: windows-latest, target: x86_64-pc-windows-msvc }
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - name: Check that the tag names this version
        if: github.ref_type == 'tag'
        run: |
          version=$(python -c 'import tomllib; print(tomllib.load(open("Cargo.toml", "rb"))["package"]["version"], end="")')
          if [ "$GITHUB_REF_NAME" != "v$version" ]; then
            echo "the tag is $GITHUB_REF_NAME, but Cargo.toml has the version $version" >&2
            exit 1
          fi
      - name: Install the tools
        run: |
          rustup toolchain install 1.95 --profile minimal
          rustup override set 1.95
          python -m pip install maturin==1.16.0
      - name: Test
        run: cargo test --locked
      - name: Build the wheel and the archive, and try both
        run: python .ci/package.py ${{ matrix.target }} dist
      - uses: actions/upload-artifact@v7
        with:
          name: grader-${{ matrix.target }}
          path: dist
          if-no-files-found: error
