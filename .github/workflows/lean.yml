name: Lean

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  examples:
    name: Build every exported example, on the ${{ matrix.mathlib }} Mathlib
    strategy:
      fail-fast: false
      matrix:
        mathlib: [optlib, recent]
    runs-on: ubuntu-latest
    timeout-minutes: 300
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      - name: Install elan, which fetches the Lean that a project names
        run: |
          curl -sSfL https://raw.githubusercontent.com/leanprover/elan/master/elan-init.sh |
            sh -s -- -y --default-toolchain none
          echo "$HOME/.elan/bin" >> "$GITHUB_PATH"
      # The exports share one project, so Mathlib and optlib are fetched and built once. The small
      # problems of the Coq tests reach the lemmas that no example uses.
      - name: Prove, export and build
        env:
          MATHLIB: ${{ matrix.mathlib }}
        run: |
          certificate="$RUNNER_TEMP/certificate.json"
          failed=0
          for problem in examples/*.lyap examples/theorems/*.lyap \
            export-coq/src/test/resources/problems/*.lyap; do
            case "$problem" in */false-*) continue ;; esac
            name=$(printf %s "${problem%.lyap}" | tr -c 'A-Za-z0-9' _)
            echo "::group::$problem"
            if ! { ./lyapcert prove "$problem" -o "$certificate" &&
              ./lyapcert export "$certificate" --to lean -o "$RUNNER_TEMP/lean" \
                --name "$name" --mathlib "$MATHLIB" --check; }; then
              echo "::error file=$problem::Lean did not accept the export"
              failed=1
            fi
            echo "::endgroup::"
          done
          exit "$failed"
