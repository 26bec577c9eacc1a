import { posix, win32 } from "node:path";
import { pathToFileURL } from "node:url";

/**
 * What the analysis calls a document: an absolute path, the same however the URI is spelled, or else the URI itself.
 * `fileURLToPath` would refuse the unescaped `%` that some clients send.
 */
export function pathOf(uri: string, isWindows = process.platform === "win32"): string {
  const [, authority = "", escaped] = /^file:(?:\/\/([^/]*))?(\/.*)$/is.exec(uri) ?? [];
  if (escaped === undefined) return uri;
  const path = escaped.replace(/(%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll("%", ""), "hex").toString());
  const host = authority === "localhost" ? "" : authority;
  if (!isWindows) return host ? uri : posix.resolve(path);
  if (host) return win32.resolve(/^[a-z]:$/i.test(host) ? host.toUpperCase() + path : `//${host}${path}`);
  return win32.resolve(path.replace(/^\/([a-z]:)/i, (_, drive: string) => drive.toUpperCase()));
}

export function uriOf(path: string): string {
  return pathToFileURL(path).href;
}
