/** Programs from the npm registry that only these tests need. They are kept in the user's cache folder. */
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { ROOT } from "../support/command";

const CACHE = join(homedir(), ".cache", "nevermiss");

/** `npm run` describes this package in the environment, which the npm under test must not see. */
export const USER_ENV = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(package_|lifecycle_|command$|execpath$|config_(local_prefix|prefix|node_gyp)$)/.test(name),
  ),
);

function pack(source: string, folder: string) {
  execFileSync("npm", ["pack", source, "--prefer-offline"], { cwd: folder, env: USER_ENV, stdio: "pipe" });
  return join(folder, readdirSync(folder)[0]);
}

/** The folder of a package, such as `npm@10.9.11`, that needs no other. */
export function toolFolder(spec: string) {
  const folder = join(CACHE, spec);
  if (!existsSync(folder)) {
    mkdirSync(CACHE, { recursive: true });
    const download = mkdtempSync(join(CACHE, "download-"));
    execFileSync("tar", ["-xzf", pack(spec, download)], { cwd: download });
    renameSync(join(download, "package"), folder);
    rmSync(download, { recursive: true });
  }
  return folder;
}

let packed: string | undefined;

/** This checkout, as `npm pack` packs it. */
export function tarball() {
  if (packed) return packed;
  const folder = join(ROOT, "build/install-test");
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  packed = pack(ROOT, folder);
  return packed;
}
