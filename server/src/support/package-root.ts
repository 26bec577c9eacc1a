import { existsSync } from "node:fs";
import { dirname, join } from "node:path";

/**
 * The folder that holds our package.json, and beside it the binding and the built-in standard library.
 * It is searched for because this code runs from the sources, from the bundle and from inside the extension.
 */
export const packageRoot: string = enclosingPackage(__dirname);

function enclosingPackage(folder: string): string {
  const parent = dirname(folder);
  return existsSync(join(folder, "package.json")) || parent === folder ? folder : enclosingPackage(parent);
}
