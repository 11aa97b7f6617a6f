#!/usr/bin/env bash
# Runs the packed package on Windows' own Node, under Wine. It shows faults in paths, pipes and processes, and says
# nothing about timing. On Debian it needs: apt-get install wine wine64 gcc-mingw-w64-x86-64-win32
set -euo pipefail
# It takes the node.exe to run, from nodejs.org or conda-forge. Node 24 does not start under Wine 8.
node_exe=$(realpath "${1:?Give the path of a node.exe, such as that of Node 22 from https://nodejs.org/dist/}")
cd "$(dirname "$0")/.."
scratch=$(mktemp -d)
export WINEPREFIX=$scratch/wine WINEDEBUG=-all LANG=C.UTF-8
trap 'wineserver -k 2>/dev/null; rm -rf "$scratch"' EXIT

tarball=$scratch/$(npm pack --silent --pack-destination "$scratch" | tail -1)
wine winecfg -v win10 >/dev/null 2>&1
# esbuild.exe needs this one function, which Wine 8 lacks.
x86_64-w64-mingw32-gcc -shared -x c -o "$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll" - -ladvapi32 <<'C'
unsigned char SystemFunction036(void *, unsigned long);
__declspec(dllexport) int ProcessPrng(void *bytes, unsigned long long count) { return SystemFunction036(bytes, count); }
C

project="$WINEPREFIX/drive_c/users/Zoë/my project"
mkdir -p "$project/old" "$project/../temp"
cd "$project"
echo '{ "private": true }' >package.json
npm install --silent --force --ignore-scripts --os=win32 --cpu=x64 "$tarball"
wine reg add 'HKCU\Environment' /v TEMP /d 'C:\users\Zoë\temp' /f >/dev/null 2>&1
wineserver -w

# Takes the exit code and a phrase to expect, then the arguments. A Linux pipe fails under Wine, so output goes to a file.
expect() {
  local code=0
  wine "$node_exe" node_modules/lookup-bench/dist/cli.js "${@:3}" >output.txt 2>&1 </dev/null || code=$?
  if [ "$code" != "$1" ] || ! grep -qF "$2" output.txt || grep -q $'\e\[' output.txt; then
    cat output.txt
    echo "FAILED: lookup-bench ${*:3} exited with $code. Expected $1, \"$2\" and no colour codes."
    exit 1
  fi
  echo "ok: lookup-bench ${*:3}"
}

echo 'exports.extra = () => {};' | tee old/helper.cjs >helper.cjs
echo '{ "compilerOptions": { "module": "commonjs", "paths": { "@/*": ["./*"] } } }' | tee old/tsconfig.json >tsconfig.json
echo 'export const enum Kind { Plain }' >kinds.ts
echo 'import { Kind } from "@/kinds"; export class Model { kind = Kind.Plain; save(): void {} }' >models.ts
echo 'export default 1 1' >broken.ts
cat >wrapper.ts <<'TS'
import { strategies } from "lookup-bench";
import { extra } from "@/helper.cjs";
const walk = strategies.find(({ name }) => name === "own-check")!.create();
export default { name: "wrapper", create: () => (...query: unknown[]) => (extra(), walk(...query)) };
TS

one_cell=(--strategy '.\wrapper.ts' --scenario empty-chain --depth 2)
expect 0 "Wrote" init
expect 0 "passes every trait" check
expect 0 "wrapper" run "${one_cell[@]}" --classes '.\models.ts' --engine both --rounds 2
expect 0 "ns_per_op" report 'out\results.json' --format csv
expect 2 "broken.ts:1" run --strategy '.\broken.ts'
expect 0 "passed" gate "${one_cell[@]}" --base '.\old'
echo 'exports.extra = () => { globalThis.trace = new Error().stack; };' >helper.cjs
expect 1 "wrapper is slower" gate "${one_cell[@]}" --base '.\old' --prepare "echo prepared"

left=$(find ../temp -maxdepth 1 -name 'lookup-bench-*')
[ -z "$left" ] || { echo "FAILED: these were left behind: $left"; exit 1; }
echo "All commands work on Node for Windows."
