# Builds the program and the wheel for each system, and tries both. For a tag such as v0.2.0 it
# attaches them to a release. Started by hand on a branch, it only keeps them as artifacts.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          # `glibc` is the oldest C library with which the program and the wheel are to run.
          - { runner: ubuntu-24.04, target: x86_64-unknown-linux-gnu, glibc: "2.17" }
          - { runner: ubuntu-24.04-arm, target: aarch64-unknown-linux-gnu, glibc: "2.17" }
          - { runner: macos-15-intel, target: x86_64-apple-darwin }
          - { runner: macos-15, target: aarch64-apple-darwin }
          - { runner: windows-latest, target: x86_64-pc-windows-msvc }
    runs-on: ${{ matrix.runner }}
    env:
      PACKAGE: paragodel-${{ matrix.target }}
      TARGET: ${{ matrix.target }}
      GLIBC: ${{ matrix.glibc }}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - run: rustup update stable

      - name: Build the program
        if: ${{ !matrix.glibc }}
        run: cargo install --locked --path . --root installed
      # Zig links against any version of glibc. It falls back silently to another, hence the check.
      - name: Build the program for an old glibc
        if: matrix.glibc
        run: |
          python -m pip install cargo-zigbuild
          cargo zigbuild --locked --release --package paragodel --target "$TARGET.$GLIBC"
          install -D "target/$TARGET/release/paragodel" installed/bin/paragodel
          needed=$(objdump -T installed/bin/paragodel | grep -oP 'GLIBC_\K[0-9.]+' | sort -V | tail -n 1)
          printf '%s\n' "$needed" "$GLIBC" | sort -V --check
      - name: Try the program
        run: |
          installed/bin/paragodel prove --expect valid --certificate k.cert '[](p -> q) -> []p -> []q'
          installed/bin/paragodel check k.cert
      - name: Pack it
        run: |
          mkdir dist "$PACKAGE"
          cp installed/bin/* README.md LICENSE-* "$PACKAGE"
          if [ "$RUNNER_OS" = Windows ]; then
            7z a "dist/$PACKAGE.zip" "$PACKAGE"
          else
            tar -czf "dist/$PACKAGE.tar.gz" "$PACKAGE"
          fi

      # On Linux this builds in the container of manylinux2014, which has glibc 2.17.
      - name: Build the wheel
        uses: PyO3/maturin-action@v1
        with:
          target: ${{ matrix.target }}
          manylinux: "2014"
          args: --release --out dist
      - name: Try it
        run: |
          python -m pip install --no-index dist/*.whl
          python -c 'import paragodel; assert paragodel.prove("[]p -> p").verdict == "invalid"'

      - uses: actions/upload-artifact@v6
        with:
          name: ${{ matrix.target }}
          path: dist

  publish:
    if: github.ref_type == 'tag'
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v7
        with:
          path: dist
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" dist/* --repo "$GITHUB_REPOSITORY" --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
