import { readFile } from "node:fs/promises";
import { dirname, extname } from "node:path";
import { pathToFileURL } from "node:url";
import { type Loader, type Plugin, transform } from "esbuild";
import { getTsconfig } from "get-tsconfig";
import { decodeText } from "../input/decode-text.ts";

const NAMES_ITS_OWN_PLACE = /\b(__dirname|__filename|import\.meta)\b/;
const HAS_DECORATOR = /(^|[\s(,{])@[\w$]/;

function loaderFor(file: string): Loader {
  return extname(file).replace(/^\.[cm]?/, "") as Loader;
}

/** esbuild cannot emit `design:paramtypes`, so the files that need it go through swc first. */
async function emitDecoratorMetadata(file: string, source: string): Promise<string> {
  if (!loaderFor(file).startsWith("ts") || !HAS_DECORATOR.test(source)) return source;
  const options = getTsconfig(dirname(file))?.config.compilerOptions;
  if (!options?.emitDecoratorMetadata) return source;
  const swc = await import("@swc/core");
  try {
    return swc.transformSync(source, {
      swcrc: false,
      jsc: {
        target: "es2022",
        parser: { syntax: "typescript", decorators: true, tsx: file.endsWith("x") },
        transform: {
          legacyDecorator: true,
          decoratorMetadata: true,
          useDefineForClassFields: options.useDefineForClassFields ?? false,
        },
      },
    }).code;
  } catch (error) {
    const isSyntaxError = await transform(source, {
      loader: loaderFor(file),
      tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
    }).then(
      () => false,
      () => true,
    );
    // The bundler words a syntax error better.
    if (isSyntaxError) return source;
    throw error;
  }
}

/** Keeps `__dirname` and `import.meta.url` pointing at the source, where its data files are. */
async function withOwnPlace(file: string, source: string): Promise<string> {
  if (!NAMES_ITS_OWN_PLACE.test(source)) return source;
  const [folder, path] = [JSON.stringify(dirname(file)), JSON.stringify(file)];
  const { experimentalDecorators, useDefineForClassFields } = getTsconfig(dirname(file))?.config.compilerOptions ?? {};
  const compiled = transform(source, {
    loader: loaderFor(file),
    tsconfigRaw: { compilerOptions: { experimentalDecorators, useDefineForClassFields } },
    define: {
      __dirname: folder,
      __filename: path,
      "import.meta.dirname": folder,
      "import.meta.filename": path,
      "import.meta.url": JSON.stringify(pathToFileURL(file).href),
    },
  });
  // A syntax error is left for the bundler, which knows the file's name.
  return compiled.then(({ code }) => code).catch(() => source);
}

export function compileSources(): Plugin {
  return {
    name: "compile-sources",
    setup(bundler): void {
      bundler.onLoad({ filter: /\.([cm]?[jt]s|[jt]sx)$/, namespace: "file" }, async ({ path }) => {
        const source = decodeText(await readFile(path));
        return {
          contents: await withOwnPlace(path, await emitDecoratorMetadata(path, source)),
          loader: loaderFor(path),
        };
      });
    },
  };
}
