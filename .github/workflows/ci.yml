name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    # Debian 12 fixes the versions of Emscripten and the browsers.
    container: node:26-bookworm
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0 # a test installs the package from a clone of this checkout
          persist-credentials: false
      - name: Own the checkout, as git and npm require
        run: chown -R "$(id -u):$(id -g)" . "$HOME"
      - uses: mamba-org/setup-micromamba@v2 # Debian 12 has no GCC 16
        with:
          environment-name: native
          create-args: gcc=16
      - run: .ci/run
        shell: bash -el {0}
