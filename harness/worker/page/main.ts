// The entry point of every worker in a browser.
import type { Namespace } from "../../../plugins/load/import-plugin.ts";
import type { Job } from "../../protocol.ts";
import { perform } from "../perform.ts";

// Taken before any plugin can replace it.
const get = fetch.bind(globalThis);

// It is never answered. The coordinator learns of a crash when it closes.
void get("lifeline").catch(() => {});

const job: Job = await (await get("job")).json();
await perform(job, {
  // Each program is a bundle, which exports its modules by their files.
  importerFor: async (index) => {
    const { modules }: { modules: Record<string, () => Namespace> } = await import(
      new URL(`bundle-${index}.js`, location.href).href
    );
    return async (file) => modules[file]?.() as Namespace;
  },
});
