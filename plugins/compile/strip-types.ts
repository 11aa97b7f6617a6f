// TypeScript to JavaScript, with its imports and exports left as they are.

import { extname } from "node:path";
import { type Loader, type TransformFailure, type TransformOptions, type TransformResult, transform } from "esbuild";
import type { HelperMode } from "oxc-transform";
import { __decorate, __metadata, __param } from "tslib";
import { InputError } from "../../input/input-error.ts";
import type { Tsconfig } from "./tsconfig.ts";

const HAS_DECORATOR = /(^|[\s(,{;])@[\w$(]/;
const FIRST_TARGET_WITH_FIELDS = 2022;

// The first two are in no runtime that we support. `tsc` leaves the rest alone or refuses them, whatever the target.
const SUPPORTED = {
  decorators: false,
  using: false,
  bigint: true,
  "dynamic-import": true,
  "import-attributes": true,
  "import-meta": true,
  "top-level-await": true,
};

// TypeScript's own, under the names that oxc calls.
const HELPERS =
  `var babelHelpers = { decorate: ${__decorate}, decorateMetadata: ${__metadata}, decorateParam: ${__param} };`.replace(
    /\n/g,
    " ",
  );

export interface Stripped {
  code: string;
  map: string;
  /** Where decorator metadata may have kept imports of types: the code that it would be without. */
  withoutMetadata?: string;
}

/** esbuild goes no lower than ES2015. */
function targetYear({ target = "esnext" }: Tsconfig["options"]): number {
  const year = Number(/\d+/.exec(target)?.[0] ?? Number.POSITIVE_INFINITY);
  return Math.max(2015, year);
}

async function compile(file: string, source: string, options: TransformOptions): Promise<TransformResult> {
  return transform(source, { sourcefile: file, sourcemap: "external", sourcesContent: false, ...options }).catch(
    ({ errors }: TransformFailure) => {
      const { text, location } = errors[0] ?? { text: "unknown error", location: null };
      throw new InputError(
        `${file}${location ? `:${location.line}:${location.column + 1}` : ""}: ${text}. Correct the file.`,
      );
    },
  );
}

/** esbuild cannot emit `design:paramtypes`, so the files that need it go through oxc. */
async function emitMetadata(file: string, source: string, options: Tsconfig["options"]): Promise<string> {
  const { transformSync } = await import("oxc-transform");
  const {
    useDefineForClassFields: defines,
    verbatimModuleSyntax,
    strict,
    strictNullChecks = strict ?? false,
  } = options;
  const { code, map, errors } = transformSync(file, source, {
    sourcemap: true,
    jsx: "preserve",
    helpers: { mode: "External" as HelperMode },
    decorator: { legacy: true, emitDecoratorMetadata: true, strictNullChecks },
    assumptions: { setPublicClassFields: !defines },
    typescript: { removeClassFieldsWithoutInitializer: !defines, onlyRemoveTypeImports: verbatimModuleSyntax },
  });
  const fault = errors.find(({ severity }) => String(severity) === "Error");
  if (fault) throw new InputError(`${file}: ${fault.message}. Correct the file.`);
  const inline = Buffer.from(JSON.stringify({ ...map, mappings: `;${map?.mappings}` })).toString("base64");
  // The helpers take one line, which the map skips. A `#!` line may stand only first.
  return `${HELPERS}\n${code.replace(/^#!/, "//")}\n//# sourceMappingURL=data:application/json;base64,${inline}`;
}

export async function stripTypes(file: string, source: string, { options: given }: Tsconfig): Promise<Stripped> {
  const year = targetYear(given);
  const options = { useDefineForClassFields: year >= FIRST_TARGET_WITH_FIELDS, ...given };
  const common: TransformOptions = {
    target: year > FIRST_TARGET_WITH_FIELDS ? "esnext" : `es${year}`,
    supported: SUPPORTED,
    charset: "utf8",
    // A runtime cannot run JSX that is preserved.
    tsconfigRaw: JSON.stringify({
      compilerOptions: { ...options, jsx: options.jsx?.replace(/preserve|react-native/, "react") },
    }),
  };
  const loader = extname(file).replace(/^\.[cm]?/, "") as Loader;
  // First in any case, since its errors cite the user's own lines.
  const plain = await compile(file, source, { ...common, loader });
  const hasMetadata = loader.startsWith("ts") && options.emitDecoratorMetadata && HAS_DECORATOR.test(source);
  if (!hasMetadata) return plain;
  const decorated = await emitMetadata(file, source, options);
  const { code, map } = await compile(file, decorated, { ...common, loader: loader === "tsx" ? "jsx" : "js" });
  return { code, map, withoutMetadata: plain.code };
}
