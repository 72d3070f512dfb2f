# Builds the wheels, the sdist and the Linux application for a tag such as v0.2.0, and attaches them
# to a draft release. docs/internals/releasing.md says which of these steps have been run.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  wheels:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-24.04, ubuntu-24.04-arm, windows-2025, macos-15, macos-15-intel]
    runs-on: ${{ matrix.system }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.13"
      - run: python -m pip install "cibuildwheel>=3.2,<4"
      - run: python -m cibuildwheel --output-dir dist
      - uses: actions/upload-artifact@v4
        with:
          name: wheels-${{ matrix.system }}
          path: dist/*.whl

  application:
    # The application runs on any Linux whose C library is no older than this one's.
    runs-on: ubuntu-22.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.13"
      - run: sudo apt-get update
      - run: sudo apt-get install -y debootstrap debian-archive-keyring xvfb xdotool openbox
      - run: sudo --preserve-env=LD_LIBRARY_PATH "$(command -v python)" run.py package
      - run: sudo HOLGURA_DIST=dist .ci/installs application
      - run: sudo chown -R "$USER" . && pipx run build --sdist
      - uses: actions/upload-artifact@v4
        with:
          name: application
          path: |
            dist/*.tar.gz
            dist/*.deb

  draft:
    if: github.ref_type == 'tag'
    needs: [wheels, application]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          path: dist
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" dist/* --draft --generate-notes
        env:
          GH_REPO: ${{ github.repository }}
          GH_TOKEN: ${{ github.token }}
