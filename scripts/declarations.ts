import { dirname, resolve } from "node:path";
import ts from "typescript";

const FORMAT_HOST: ts.FormatDiagnosticsHost = {
  getCanonicalFileName: (name) => name,
  getCurrentDirectory: () => process.cwd(),
  getNewLine: () => "\n",
};

/** Writes the declarations of the entries, and of what those refer to. `tsc` would write the whole engine's. */
export function writeDeclarations(entries: readonly string[], outDir: string): void {
  const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
  const program = ts.createProgram(entries, {
    ...ts.parseJsonConfigFileContent(config, ts.sys, ".").options,
    noEmit: false,
    noCheck: true,
    declaration: true,
    emitDeclarationOnly: true,
    stripInternal: true,
    rootDir: ".",
    outDir,
  });
  const wanted = new Set(entries.map((path) => resolve(path)));
  for (const path of wanted) {
    const source = program.getSourceFile(path);
    if (source === undefined) throw new Error(`A declaration refers to ${path}, which is not a source file.`);
    const { diagnostics } = program.emit(source, (name, text) => {
      ts.sys.writeFile(name, text);
      for (const { fileName } of ts.preProcessFile(text).importedFiles)
        if (fileName.startsWith(".")) wanted.add(resolve(dirname(path), fileName.replace(/\.js$/, ".ts")));
    });
    if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, FORMAT_HOST));
  }
}
