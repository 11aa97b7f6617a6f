// What modules say of themselves in their default exports, in plain Node and in the built package.
import { execFileSync } from "node:child_process";

const observing = (files) => `const seen = {};
for (const file of ${JSON.stringify(files)}) {
  try {
    const { default: main } = await import("./" + file);
    seen[file.replace(/\\.\\w+$/, "")] = await (main?.__esModule ? main.default : main);
  } catch (error) {
    seen[file.replace(/\\.\\w+$/, "")] = { threw: error.message };
  }
}`;

/** By each file's path without its extension. */
export function observeInPlainNode(project, files, folder = ".") {
  project.write({ [`${folder}/print.mjs`]: `${observing(files)}\nconsole.log(JSON.stringify(seen));` });
  const script = project.path(`${folder}/print.mjs`);
  return JSON.parse(execFileSync(process.execPath, ["--no-warnings", script], { encoding: "utf8" }));
}

/** A strategy imports the files, and hands what it saw to `list` as its summary. */
export async function observeInPackage(project, files) {
  const strategy = 'export default { name: "observer", summary: JSON.stringify(seen), create() {} };';
  project.write({ "observer.mjs": `${observing(files)}\n${strategy}` });
  const { stdout, stderr, code } = await project.cli("list", "--json", "--strategy", "./observer.mjs");
  if (code !== 0) throw new Error(stderr);
  return JSON.parse(JSON.parse(stdout).strategies.find(({ name }) => name === "observer").summary);
}
