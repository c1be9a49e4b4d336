name: Test

on:
  push:
    branches: ['**']
  pull_request:
  workflow_call:

permissions:
  contents: read

concurrency:
  group: test-${{ github.ref }}
  cancel-in-progress: true

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - run: npm run build
      - run: npm run lint
      - run: npm run typecheck

  # The job below is not root, and so skips Wine and the install of the .deb.
  platforms:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - run: sudo env "PATH=$PATH" CI=true npm test -- platforms windows
      - run: sudo env "PATH=$PATH" CI=true SPECTRAFOLIO_NO_FALLBACK=true npm test -- installers

  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - name: Install Electron's libraries, and let its sandbox start
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y libgtk-3-0 libnss3 libgbm1 libasound2t64 xvfb xauth
          sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - run: npm test -- thorough
        env:
          # A failed download must fail the run, and not have it test an older Electron.
          SPECTRAFOLIO_NO_FALLBACK: 'true'
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: test-results-${{ matrix.os }}
          path: test-results
          if-no-files-found: ignore
          retention-days: 14
