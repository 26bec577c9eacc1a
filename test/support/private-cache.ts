import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Vitest's global set-up: what the command caches in tests stays out of the user's own cache. */
export default function usePrivateCache() {
  const folder = mkdtempSync(join(tmpdir(), "nevermiss-cache-"));
  process.env.XDG_CACHE_HOME = folder;
  return () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}
