// The life of a worker in a browser.

import type { Namespace } from "../../../plugins/load/import-plugin.ts";
import type { Job } from "../../protocol.ts";
import type { Adapters, Loading } from "../perform.ts";
import { perform } from "../perform.ts";

// Taken before any plugin can replace it.
const get = fetch.bind(globalThis);

export async function servePage(adapters: Adapters): Promise<void> {
  // It is never answered. The coordinator learns of a crash when it closes.
  void get("lifeline").catch(() => {});

  const job: Job = await (await get("job")).json();
  // Each list of modules is a bundle, which exports them by their files.
  const importerFor: Loading["importerFor"] = async (index) => {
    const { modules }: { modules: Record<string, () => Namespace> } = await import(
      new URL(`bundle-${index}.js`, location.href).href
    );
    return async (file) => modules[file]?.() as Namespace;
  };
  await perform(job, { importerFor }, adapters);
}
