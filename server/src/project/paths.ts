import { dirname, join, resolve, sep } from "node:path";

/** As `resolve`, for a path that a user or another program wrote. Paths are compared as text, so it has one spelling. */
export function resolvePath(...parts: string[]): string {
  return sep === "\\" ? plainWindowsPath(resolve(...parts)) : resolve(...parts);
}

/**
 * VS Code and its terminal write a drive's letter in lower case, a URL does so to a host, and what Rust has
 * canonicalised starts with `\\?\`.
 */
export function plainWindowsPath(absolute: string): string {
  return absolute
    .replace(/^\\\\\?\\(?:(?=[a-z]:)|UNC(?=\\))/i, (prefix) => (prefix.length > 4 ? "\\" : ""))
    .replace(/^[a-z]:/, (drive) => drive.toUpperCase())
    .replace(/^\\\\[^\\]+/, (host) => host.toLowerCase());
}

/** As `join`, and far quicker, for a folder that is in its plain form and one name. */
export function childPath(folder: string, name: string): string {
  return folder.endsWith(sep) || folder === "." ? join(folder, name) : folder + sep + name;
}

/** The path itself, then each folder above it. */
export function* ancestors(path: string): Generator<string> {
  for (let current = path; ; current = dirname(current)) {
    yield current;
    if (dirname(current) === current) return;
  }
}

/** A folder counts as within itself. */
export function isWithin(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}
