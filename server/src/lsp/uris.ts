import { posix, win32 } from "node:path";
import { pathToFileURL } from "node:url";
import { plainWindowsPath } from "../project/paths";

/**
 * What the analysis calls a document: an absolute path, the same however the URI is spelled, or else the URI itself.
 * `fileURLToPath` would refuse the unescaped `%` that some clients send.
 */
export function pathOf(uri: string, isWindows = process.platform === "win32"): string {
  const [, authority = "", escaped] = /^file:(?:\/\/([^/]*))?(\/.*)$/is.exec(uri) ?? [];
  if (escaped === undefined) return uri;
  const path = unescaped(escaped);
  // WSL's files are on the host `wsl$`, which VS Code escapes.
  const host = unescaped(authority);
  const isLocal = host === "" || host === "localhost";
  if (!isWindows) return isLocal ? posix.resolve(path) : uri;
  const written = isLocal
    ? path.replace(/^\/(?=[a-z]:)/i, "")
    : /^[a-z]:$/i.test(host)
      ? host + path
      : `//${host}${path}`;
  return plainWindowsPath(win32.resolve(written));
}

function unescaped(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll("%", ""), "hex").toString());
}

export function uriOf(path: string): string {
  return pathToFileURL(path).href;
}
