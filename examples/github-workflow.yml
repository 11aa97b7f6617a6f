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
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # The gate needs the base revision.
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: npm ci
      # Exit 1 is a verdict, which the next job gives for all shards together.
      # The base is the pull request's target. If your strategies import build output, build it in a step of its own,
      # and add --prepare "npm ci && npm run build". --prepare "npm ci" makes upgrades of packages comparable.
      - run: npx lookup-bench gate --shard "$SHARD" || test $? -eq 1
        env:
          SHARD: ${{ matrix.shard }}/${{ strategy.job-total }}
      - uses: actions/upload-artifact@v4
        with:
          name: shard-${{ matrix.shard }}
          path: out/gate.json

  gate:
    needs: shard
    if: ${{ !cancelled() }} # A skipped job would count as a pass. merge fails on a missing shard.
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: npm ci
      - uses: actions/download-artifact@v4
        with:
          pattern: shard-*
          path: shards
      - run: npx lookup-bench merge shards/*/gate.json --out out/gate.json --strict
      - if: ${{ !cancelled() && hashFiles('out/gate.json') != '' }}
        run: |
          npx lookup-bench report out/gate.json --format markdown >> "$GITHUB_STEP_SUMMARY"
          npx lookup-bench report out/gate.json --out out/report.html
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: report
          path: out/
