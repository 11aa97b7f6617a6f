const PACKAGE_MANAGERS = {
  npm: { setUp: [], install: "npm ci", execute: "npx" },
  pnpm: { setUp: ["corepack enable"], install: "pnpm install --frozen-lockfile", execute: "pnpm exec" },
  yarn: { setUp: ["corepack enable"], install: "yarn install", execute: "yarn" },
};

/** `folder` is the project's, from the top of the repository. */
export function workflowSource(manager: keyof typeof PACKAGE_MANAGERS, folder: string, out: string): string {
  const { setUp, install, execute } = PACKAGE_MANAGERS[manager];
  return `name: lookup-bench

on: [pull_request, merge_group]

permissions:
  contents: read

jobs:
  gate:
    runs-on: ubuntu-latest
    defaults:
      run:
        working-directory: ${JSON.stringify(folder)}
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # The gate needs the base revision.
      - uses: actions/setup-node@v4
        with:
          node-version: 22
${[...setUp, install].map((command) => `      - run: ${command}\n`).join("")}      # If your strategy imports build output, build it in a step here, and add the build to --prepare.
      - run: ${execute} lookup-bench gate --strict --prepare "${install}"
      - uses: actions/upload-artifact@v4
        if: \${{ !cancelled() }}
        with:
          name: lookup-bench
          path: ${JSON.stringify(`${folder}/${out}`)}
`;
}
