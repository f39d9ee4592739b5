import { mkdir, rm, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import path from "node:path";
import type * as TypeScript from "typescript";
import { DIST, ROOT } from "./bundle";

// As an ES import, the compiler takes seconds longer to load.
const ts: typeof TypeScript = createRequire(import.meta.url)("typescript");

const SOURCE = path.join(ROOT, "src");
const TARGET = path.join(DIST, "types");
const ENTRY = path.join(SOURCE, "module/api/types.ts");

// No package's types are read, nor the browser's, which keeps this quick. `npm run typecheck` does the checking.
const OPTIONS: TypeScript.CompilerOptions = {
  declaration: true,
  emitDeclarationOnly: true,
  noCheck: true,
  strict: true,
  stripInternal: true,
  types: [],
  lib: ["lib.es2023.d.ts"],
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
};

const RELATIVE_IMPORT = /(?<=(?:from |import\(?) ?")\.[^"]*/g;
const NAMES_FOUNDRY = /^(?!\s*\/?\*).*(?:\b[A-Z]\w*\.Implementation\b|\b(?:foundry|CONST)\.\w)/gm;

function declarationOf(program: TypeScript.Program, file: string): string {
  let declaration: string | undefined;
  program.emit(program.getSourceFile(file), (_name, text) => (declaration = text));
  if (declaration === undefined) throw new Error(`No types could be emitted for ${file}.`);
  // In a project without Foundry's types, this turns each of them into `any`.
  return declaration.replace(NAMES_FOUNDRY, "// @ts-ignore\n$&");
}

/** Writes the declarations that the package's entry reaches, in a form that every module resolution can follow. */
export async function buildTypes(): Promise<void> {
  await rm(TARGET, { recursive: true, force: true });
  const host = ts.createCompilerHost(OPTIONS);
  host.fileExists = (file) => path.resolve(file).startsWith(SOURCE) && ts.sys.fileExists(file);
  const program = ts.createProgram([ENTRY], OPTIONS, host);
  const files = new Set([ENTRY]);
  for (const file of files) {
    const text = declarationOf(program, file).replace(RELATIVE_IMPORT, (specifier) => {
      const isFile = program.getSourceFile(path.resolve(file, "..", `${specifier}.ts`));
      const stem = isFile ? specifier : `${specifier}/index`;
      files.add(path.resolve(file, "..", `${stem}.ts`));
      return `${stem}.js`;
    });
    const target = path.join(TARGET, path.relative(SOURCE, file).replace(/\.ts$/, ".d.ts"));
    await mkdir(path.dirname(target), { recursive: true });
    await writeFile(target, text);
  }
}
