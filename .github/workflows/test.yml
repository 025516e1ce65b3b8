name: Test

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    name: Linters and every test
    # Debian 12 has the Coq that the exports are tested with.
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 60
    env:
      LANG: C.UTF-8
    steps:
      - name: Install what ./test does not install itself
        run: |
          apt-get update -qq
          apt-get install -y -qq --no-install-recommends ca-certificates git maven openjdk-17-jdk python3 python3-venv
      - uses: actions/checkout@v4
      - uses: actions/cache@v4
        with:
          path: |
            /root/.m2/repository
            ~/.cache/pip
          key: libraries-${{ hashFiles('**/pom.xml', 'python/pyproject.toml') }}
      - run: ./test
