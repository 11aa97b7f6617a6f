// What init writes for each question: a plain, right lookup for the user to replace, and the strategies to hold it against.

export interface Starter {
  /** The type arguments of `defineStrategy`, which the package exports. */
  types: string[];
  limits?: string[];
  /** The source of `create`, which must be JavaScript and TypeScript alike. */
  create: string;
  rivals: string[];
}

const UP = "for (let owner = start; owner !== null; owner = Object.getPrototypeOf(owner))";

const withRegistry = (lookup: string): string => `({ subscribe }) => {
    const registry = new WeakMap();
    subscribe(({ target, key, value }) => registry.set(target, (registry.get(target) ?? new Map()).set(key, value)));
    return ${lookup};
  }`;

export const STARTERS: Record<string, Starter> = {
  "declaring-class": {
    types: ["FindDeclaringClass"],
    limits: ["signatures"],
    create: `() => (start, name) => {
    ${UP} {
      if (Object.getOwnPropertyDescriptor(owner, name) !== undefined) return owner;
    }
    return null;
  }`,
    rivals: ["own-check", "cached-map"],
  },
  "find-descriptor": {
    types: ["FindDescriptor"],
    create: `() => (start, name) => {
    ${UP} {
      const descriptor = Object.getOwnPropertyDescriptor(owner, name);
      if (descriptor !== undefined) return descriptor;
    }
    return undefined;
  }`,
    rivals: ["owner-first", "descriptor-cache"],
  },
  "list-methods": {
    types: ["ListMethods"],
    create: `() => (start) => {
    const isMethod = new Map();
    ${UP} {
      for (const name of owner === Object.prototype ? [] : Reflect.ownKeys(owner)) {
        if (!isMethod.has(name)) isMethod.set(name, typeof Object.getOwnPropertyDescriptor(owner, name)?.value === "function");
      }
    }
    return [...isMethod.keys()].filter((name) => name !== "constructor" && isMethod.get(name));
  }`,
    rivals: ["no-descriptors", "list-cache"],
  },
  "nearest-metadata": {
    types: ["NearestMetadata", "Registrations"],
    create: withRegistry(`(start, key) => {
      ${UP} {
        if (registry.get(owner)?.has(key)) return registry.get(owner).get(key);
      }
      return undefined;
    }`),
    rivals: ["map-per-key", "copy-down"],
  },
  "merged-metadata": {
    types: ["MergedMetadata", "Registrations"],
    create: withRegistry(`(start) => {
      const merged = new Map();
      ${UP} {
        for (const [key, value] of registry.get(owner) ?? []) if (!merged.has(key)) merged.set(key, value);
      }
      return merged;
    }`),
    rivals: ["checked-copy", "copy-down"],
  },
  "has-method": {
    types: ["CallIfPresent"],
    create: `() => (target, name, absent) => {
    const member = Reflect.get(target, name);
    return typeof member === "function" ? member.call(target) : absent;
  }`,
    rivals: ["typeof-probe", "probe-once"],
  },
  "is-overridden": {
    types: ["IsOverridden", "BaseClass"],
    create: `({ base }) => (start, name) => {
    for (let owner = start; owner !== base; owner = Object.getPrototypeOf(owner)) {
      if (Object.getOwnPropertyDescriptor(owner, name) !== undefined) return true;
    }
    return false;
  }`,
    rivals: ["find-declarer", "function-identity"],
  },
  "find-handler": {
    types: ["FindHandler", "Registry"],
    create: `({ handlers }) => (message) => {
    const start = Object.getPrototypeOf(message);
    ${UP} {
      const handler = handlers.find(({ type }) => type.prototype === owner);
      if (handler !== undefined) return handler;
    }
    return null;
  }`,
    rivals: ["map-walk", "handler-cache"],
  },
  "find-setter": {
    types: ["FindSetter"],
    create: `() => (prototype, value) => {
    const setters = new Map();
    for (let owner = prototype; owner !== null; owner = Object.getPrototypeOf(owner)) {
      for (const name of Reflect.ownKeys(owner).filter((key) => !setters.has(key))) {
        const member = Object.getOwnPropertyDescriptor(owner, name)?.value;
        const types = typeof member === "function" ? signatureOf(owner, name, member) : undefined;
        setters.set(name, types?.length === 1 ? types[0]?.prototype : undefined);
      }
    }
    for (let type = Object.getPrototypeOf(Object(value)); type !== null; type = Object.getPrototypeOf(type)) {
      for (const [name, takes] of setters) if (takes === type) return name;
    }
    return null;
  }`,
    rivals: ["assignable-scan", "setter-cache"],
  },
  "resolve-route": {
    types: ["ResolveRoute", "Site"],
    create: `({ root }) => (path) => {
    const segments = path.split("/").filter(Boolean);
    for (let controller = root; ; segments.shift()) {
      const next = Object.keys(controller)
        .filter((field) => field.toLowerCase() === segments[0]?.toLowerCase())
        .map((field) => Object.getOwnPropertyDescriptor(controller, field)?.value)
        .find((value) => typeof value?.handle === "function");
      if (next === undefined) return controller.handle(segments);
      controller = next;
    }
  }`,
    rivals: ["scan-fields", "trie"],
  },
  "read-fields": {
    types: ["ReadFields"],
    limits: ["symbols"],
    create: "() => (instance) => Object.fromEntries(Object.entries(instance))",
    rivals: ["spread", "compiled-literal"],
  },
};

export function strategySource(question: string, { types, limits = [], create }: Starter, isTyped: boolean): string {
  const imports = [
    "defineStrategy",
    ...(create.includes("signatureOf") ? ["signatureOf"] : []),
    ...(isTyped ? types.map((type) => `type ${type}`) : []),
  ];
  return `import { ${imports.join(", ")} } from "lookup-bench";

// Replace the lookup with a call to your own. This file may import your modules and packages.
export default defineStrategy${isTyped ? `<${types.join(", ")}>` : ""}({
  name: "my-lookup",
  question: "${question}",
  // The traits that it does not claim. "lookup-bench check" shows those that it gets wrong.
  limits: ${JSON.stringify(limits)},
  create: ${create},
});
`;
}

export function configSource(strategyFile: string, { rivals }: Starter, out: string | undefined): string {
  return `import { defineConfig } from "lookup-bench";

export default defineConfig({
  // Your files, and the built-in strategies to hold them against.
  strategy: [${[`./${strategyFile}`, ...rivals].map((name) => JSON.stringify(name)).join(", ")}],
${out ? `  out: "${out}",\n` : ""}  // To measure on your own classes in place of generated ones:
  // classes: "./src/index.ts",
});
`;
}

const PACKAGE_MANAGERS = {
  npm: { setUp: [], install: "npm ci", execute: "npx" },
  pnpm: { setUp: ["corepack enable"], install: "pnpm install --frozen-lockfile", execute: "pnpm exec" },
  yarn: { setUp: ["corepack enable"], install: "yarn install", execute: "yarn" },
};

/** `folder` is the project's, from the top of the repository. */
export function workflowSource(manager: keyof typeof PACKAGE_MANAGERS, folder: string, out: string): string {
  const { setUp, install, execute } = PACKAGE_MANAGERS[manager];
  return `name: lookup-bench

on: pull_request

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
