# Starts the desktop program on each system: the packages' self-tests, and the end-to-end tests in Electron.
name: Desktop

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: desktop-${{ github.ref }}
  cancel-in-progress: true

defaults:
  run:
    shell: bash

jobs:
  desktop:
    name: ${{ matrix.job }} on ${{ matrix.os }}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        os: [windows-2025, ubuntu-24.04, macos-15]
        # Playwright cannot drive a package, whose fuses turn the inspector off. So it drives the checkout.
        job: [packages, end-to-end]
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 24
          cache: npm

      - name: Install the system's packages
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y --no-install-recommends xvfb xauth socat libfuse2t64
      - name: Install socat
        if: runner.os == 'macOS' && matrix.job == 'end-to-end'
        run: brew install socat

      - name: Install and build
        run: |
          npm ci
          npx --no install-electron

      - name: Build the packages
        if: matrix.job == 'packages'
        run: npm run package

      # The .deb brings its own AppArmor profile, so it must start on Ubuntu as Ubuntu comes.
      - name: Self-test of the .deb
        if: matrix.job == 'packages' && runner.os == 'Linux'
        timeout-minutes: 10
        run: |
          sudo apt-get install -y ./dist/*.deb
          xvfb-run -a springlab --self-test

      - name: Allow the sandbox of an Electron that is not installed
        if: runner.os == 'Linux'
        run: sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0

      - name: Self-test of the AppImage
        if: matrix.job == 'packages' && runner.os == 'Linux'
        timeout-minutes: 10
        run: xvfb-run -a ./dist/*.AppImage --self-test

      - name: Self-test of the .dmg
        if: matrix.job == 'packages' && runner.os == 'macOS'
        timeout-minutes: 10
        run: |
          hdiutil attach dist/*.dmg -nobrowse -mountpoint "$RUNNER_TEMP/dmg"
          ditto "$RUNNER_TEMP/dmg/SpringLab.app" "$RUNNER_TEMP/SpringLab.app"
          "$RUNNER_TEMP/SpringLab.app/Contents/MacOS/SpringLab" --self-test

      - name: Self-tests of the installed and the portable program
        if: matrix.job == 'packages' && runner.os == 'Windows'
        timeout-minutes: 15
        shell: pwsh
        run: |
          # A shell does not wait for a program with a window.
          function Invoke-Program($path, $arguments) {
            $printed = "$env:RUNNER_TEMP\printed.txt"
            $process = Start-Process $path -ArgumentList $arguments -Wait -PassThru -RedirectStandardOutput $printed
            Get-Content $printed
            if ($process.ExitCode -ne 0) { throw "$path ended with status $($process.ExitCode)." }
          }
          $folder = "$env:RUNNER_TEMP\SpringLab"
          Invoke-Program (Get-Item dist\*-setup.exe).FullName "/S /D=$folder"
          Invoke-Program "$folder\SpringLab.exe" '--self-test --no-dialog'
          Invoke-Program (Get-Item dist\*-portable.exe).FullName '--self-test --no-dialog'

      - name: Keep the packages
        if: matrix.job == 'packages'
        uses: actions/upload-artifact@v4
        with:
          name: packages-${{ matrix.os }}
          if-no-files-found: error
          path: |
            dist/*.exe
            dist/*.deb
            dist/*.AppImage
            dist/*.dmg

      - name: End-to-end tests in Electron
        if: matrix.job == 'end-to-end'
        env:
          # The tests then fail where they would fall back to Chromium.
          SPRINGLAB_ELECTRON: 1
          SPRINGLAB_BUILT: 1
        run: ${{ runner.os == 'Linux' && 'xvfb-run -a -s "-screen 0 1920x1080x24"' || '' }} npm run test:e2e

      - name: Keep the pictures of failed tests
        if: failure() && matrix.job == 'end-to-end'
        uses: actions/upload-artifact@v4
        with:
          name: test-results-${{ matrix.os }}
          path: test-results
