import { descriptionOf } from "../../plugins/description.ts";
import type { PluginRef } from "../../plugins/plugin-ref.ts";
import { send } from "./channel.ts";
import { exportedValue, importBundle } from "./load.ts";

export async function describe(files: { bundle: string; ref: PluginRef }[]): Promise<void> {
  for (const { bundle, ref } of files) {
    send({ type: "described", description: descriptionOf(exportedValue(await importBundle(bundle), "plugin", ref)) });
  }
}
