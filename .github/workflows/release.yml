name: Release

on:
  release:
    types: [published]

permissions:
  contents: read

jobs:
  pack:
    runs-on: ubuntu-latest
    container: node:26-bookworm
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0 # a test installs the package from a clone of this checkout
          persist-credentials: false
      - name: Own the checkout, as git and npm require
        run: chown -R "$(id -u):$(id -g)" . "$HOME"
      - name: The tag names the package's version
        run: test "$GITHUB_REF_NAME" = "v$(node -p "require('./package.json').version")"
      - run: make test TESTS="tests/package/*.slow.js"
      - run: npm pack
      - uses: actions/upload-artifact@v7
        with:
          name: tarball
          path: proofglass-*.tgz
          if-no-files-found: error

  # This job alone may write, and it runs none of the project's dependencies.
  attach:
    needs: pack
    runs-on: ubuntu-latest
    timeout-minutes: 10
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          name: tarball
      - run: gh release upload "$GITHUB_REF_NAME" proofglass-*.tgz --clobber --repo "$GITHUB_REPOSITORY"
        env:
          GH_TOKEN: ${{ github.token }}
