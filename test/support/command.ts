/** The built command, and folders on disk to run it in. */
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";

if (process.env.NEVERMISS_BUILD === "failed") throw new Error("the build failed: see `npm run build`");

export const ROOT = join(__dirname, "../..");
export const LAUNCHER = join(ROOT, "dist/nevermiss.js");

export const MANIFEST = '[package]\nname = "sample"\nversion = "0.1.0"\nedition = "2021"\n';

/** A temporary folder, removed when the test ends. */
export function folderWith(files: Record<string, string | Uint8Array> = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "nevermiss-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export function nevermiss(args: string[], cwd = ROOT, env: Record<string, string> = {}) {
  const options = { cwd, env: { ...process.env, ...env }, encoding: "utf8", maxBuffer: 1 << 30 } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [LAUNCHER, ...args], options);
  return { status, stdout, stderr };
}
