// TypeScript to JavaScript, with its imports and exports left as they are.
import { extname } from "node:path";
import { type Loader, type TransformFailure, type TransformOptions, type TransformResult, transform } from "esbuild";
import { InputError, messageOf } from "../../input/input-error.ts";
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

/** esbuild cannot emit `design:paramtypes`, so the files that need it go through swc. */
async function emitMetadata(file: string, source: string, options: Tsconfig["options"]): Promise<string> {
  const swc = await import("@swc/core");
  const { useDefineForClassFields, verbatimModuleSyntax } = options;
  try {
    return swc.transformSync(source, {
      filename: file,
      swcrc: false,
      configFile: false,
      sourceMaps: "inline",
      jsc: {
        target: "esnext",
        keepClassNames: true,
        parser: { syntax: "typescript", decorators: true, tsx: file.endsWith("x") },
        transform: {
          legacyDecorator: true,
          decoratorMetadata: true,
          useDefineForClassFields,
          verbatimModuleSyntax,
          react: { runtime: "preserve" },
        },
      },
    }).code;
  } catch (error) {
    throw new InputError(`${file}: ${messageOf(error).trim().split("\n")[0]}. Correct the file.`);
  }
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
