// One way to hook `import`, in this thread, on every version of Node and on Deno.
import Module from "node:module";

export interface Resolved {
  url: string;
}

export interface ImportHooks {
  resolve: (specifier: string, parentUrl: string | undefined, next: (specifier: string) => Resolved) => Resolved;
  /** The ES module to run for the URL, if not the file itself. */
  load: (url: string) => string | undefined;
  /** The same for `require`, which on Deno asks the hooks and passes `require.extensions` over. */
  loadRequired: (url: string) => { format: string; source: string } | undefined;
}

type Next<Result> = (first: string, context?: object) => Result;

interface HookContext {
  parentURL?: string;
  conditions?: Iterable<string>;
}

type Resolver = (specifier: string, parentUrl: string | undefined, attributes: object) => Resolved;

const { registerHooks } = Module as { registerHooks?: (hooks: object) => void };

function withLoad({ load }: ImportHooks, next: Next<unknown>): Next<unknown> {
  return (url, context) => {
    const source = load(url);
    return source === undefined
      ? next(url, context)
      : { format: "module", source, responseURL: url, shortCircuit: true };
  };
}

// Node before 22.15 has hooks only in a thread of their own. That triples the time that a worker takes to start, and
// misses what a `require` of an ES module imports. In some later ones, a hook for loading takes `require.cache` from
// CommonJS. Those versions no longer change, so their loader is wrapped instead.
function internalLoader(): Record<"resolve" | "resolveSync" | "defaultResolve", Resolver> & { load: Next<unknown> } {
  const loaders = require("internal/modules/esm/loader");
  return loaders.getOrInitializeCascadedLoader?.() ?? require("internal/process/esm_loader").esmLoader;
}

function wrapResolving(hooks: ImportHooks): void {
  const loader = internalLoader();
  const resolvingBy =
    (next: Resolver): Resolver =>
    (specifier, parentUrl, attributes) =>
      hooks.resolve(String(specifier), parentUrl, (other) => next.call(loader, other, parentUrl, attributes));
  // Plug'n'Play brings a loader of its own, which only `resolveSync` asks.
  if (process.versions.pnp) loader.resolve = resolvingBy(loader.resolveSync);
  else loader.defaultResolve = resolvingBy(loader.defaultResolve);
}

function wrapLoading(hooks: ImportHooks): void {
  const loader = internalLoader();
  loader.load = withLoad(hooks, loader.load.bind(loader));
  // These two import each other, and load only in this order.
  require("internal/modules/esm/resolve");
  const loading = require("internal/modules/esm/load");
  loading.defaultLoadSync = withLoad(hooks, loading.defaultLoadSync);
}

export function hookImports(hooks: ImportHooks): void {
  const isRequire = ({ conditions = [] }: HookContext): boolean => [...conditions].includes("require");
  const resolve = (specifier: string, context: HookContext, next: Next<Resolved>): object =>
    isRequire(context)
      ? next(specifier, context)
      : { ...hooks.resolve(specifier, context.parentURL, (other) => next(other, context)), shortCircuit: true };
  const load = (url: string, context: HookContext, next: Next<unknown>): unknown => {
    if (!isRequire(context)) return withLoad(hooks, next)(url, context);
    const required = hooks.loadRequired(url);
    return required ? { ...required, shortCircuit: true } : next(url, context);
  };
  const isWrapped = process.execArgv.includes("--expose-internals");
  if (registerHooks === undefined) wrapResolving(hooks);
  else registerHooks(isWrapped ? { resolve } : { resolve, load });
  if (isWrapped) wrapLoading(hooks);
}
