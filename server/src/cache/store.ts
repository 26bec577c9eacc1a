/**
 * Plain data in files of the user's cache folder. Nothing here fails: what cannot be read is absent, and what cannot be
 * written is forgotten.
 */
import { randomUUID } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";
import { attempt } from "../support/errors";
import { digestOf } from "./digest";

/** Past either bound, the files that were used longest ago go. */
const STORE_BOUNDS = { bytes: 128 * 2 ** 20, files: 500 };

const SUFFIX = ".findings";

export function cacheFolder(env: NodeJS.ProcessEnv, platform: string): string | undefined {
  const byPlatform = (): string | undefined =>
    platform === "win32" ? env.LOCALAPPDATA : join(homedir(), platform === "darwin" ? "Library/Caches" : ".cache");
  // The XDG specification has a relative path ignored.
  const base = [env.XDG_CACHE_HOME, attempt(byPlatform)].find((folder) => folder && isAbsolute(folder));
  return base && join(base, "nevermiss");
}

export class Store<T> {
  private readonly name: string;
  private readonly path: string;

  /** @param key All that the value is for. It has to tell builds apart, since a value is trusted to be a `T`. */
  constructor(
    private readonly folder: string,
    key: unknown,
    private readonly bounds = STORE_BOUNDS,
  ) {
    this.name = digestOf(key);
    this.path = join(folder, this.name + SUFFIX);
  }

  load(): T | undefined {
    return attempt(() => {
      // Reading a pipe would block.
      if (!statSync(this.path).isFile()) return undefined;
      const bytes = readFileSync(this.path);
      const body = bytes.subarray(bytes.indexOf("\n") + 1);
      if (bytes.toString("latin1", 0, bytes.length - body.length) !== this.header(body)) return undefined;
      attempt(() => utimesSync(this.path, new Date(), new Date()));
      return JSON.parse(body.toString());
    });
  }

  /** Another process sees the old value or the new one, never a part. */
  save(value: T): void {
    const temporary = join(this.folder, `${randomUUID()}.partial${SUFFIX}`);
    attempt(() => {
      const body = Buffer.from(JSON.stringify(value));
      // Findings quote the user's code.
      mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      writeFileSync(temporary, Buffer.concat([Buffer.from(this.header(body)), body]), { mode: 0o600 });
      renameSync(temporary, this.path);
    });
    attempt(() => rmSync(temporary, { force: true }));
    attempt(() => this.evict());
  }

  private header(body: Uint8Array): string {
    return `${this.name} ${digestOf(body)}\n`;
  }

  private evict(): void {
    const files = readdirSync(this.folder)
      .filter((name) => name.endsWith(SUFFIX))
      .flatMap((name) => {
        const stats = statSync(join(this.folder, name), { throwIfNoEntry: false });
        return stats ? { name, bytes: stats.size, usedAt: stats.mtimeMs } : [];
      })
      .sort((a, b) => b.usedAt - a.usedAt);
    const room = { ...this.bounds };
    for (const { name, bytes } of files) {
      if (bytes > room.bytes || room.files === 0) {
        attempt(() => rmSync(join(this.folder, name)));
      } else {
        room.bytes -= bytes;
        room.files--;
      }
    }
  }
}
