# Copy to .github/workflows/lookup-bench.yml. It expects lookup-bench among your development dependencies.
name: lookup-bench

on:
  pull_request:
  merge_group:

permissions:
  contents: read

jobs:
  shard:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0 # The gate needs the base revision.
      - uses: actions/setup-node@v6
        with:
          node-version: 22
      - run: npm ci
      # Exits 1 and 3 are verdicts, which the next job gives for all shards together.
      # The base is the pull request's target. If your benchmarks import build output, add --prepare "npm run build".
      - run: npx lookup-bench gate --shard "$SHARD" || case $? in 1 | 3) ;; *) exit 1 ;; esac
        env:
          SHARD: ${{ matrix.shard }}/${{ strategy.job-total }}
      - uses: actions/upload-artifact@v6
        with:
          name: shard-${{ matrix.shard }}
          path: out/gate.json

  gate:
    needs: shard
    if: ${{ !cancelled() }} # A skipped job would count as a pass. merge fails on a missing shard.
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 22
      - run: npm ci
      - uses: actions/download-artifact@v7
        with:
          pattern: shard-*
          path: shards
      - run: npx lookup-bench merge shards/*/gate.json --out out/gate.json
      - if: ${{ !cancelled() && hashFiles('out/gate.json') != '' }}
        run: |
          npx lookup-bench report out/gate.json --format markdown >> "$GITHUB_STEP_SUMMARY"
          npx lookup-bench report out/gate.json --out out/report.html
      - uses: actions/upload-artifact@v6
        if: ${{ !cancelled() }}
        with:
          name: report
          path: out/
