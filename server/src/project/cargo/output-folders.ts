/** Where Cargo writes what it builds. */
import { join, resolve } from "node:path";
import { configValueAt } from "./config";
import { pathHash } from "./path-hash";
import type { Workspace } from "./workspace";

/** Where the final artifacts go. */
export function targetFolderOf({ cargo, root, settings, sources }: Workspace): string {
  const { value, folder = "" } = configValueAt(sources.config.get(), "build", "target-dir") ?? {};
  const named = settings.get().targetFolder ?? (cargo.env.CARGO_TARGET_DIR || undefined);
  if (named !== undefined) return resolve(named);
  return typeof value === "string" ? resolve(folder, value) : join(root, "target");
}

/** Where all else goes, the output of build scripts among it. */
export function buildFolderOf(workspace: Workspace): string {
  const { cargo, root, sources } = workspace;
  const { value, folder = "" } = configValueAt(sources.config.get(), "build", "build-dir") ?? {};
  if (typeof value !== "string") return targetFolderOf(workspace);
  const filled = value.replace(/\{(workspace-root|cargo-cache-home|workspace-path-hash)\}/g, (_, variable) => {
    if (variable !== "workspace-path-hash") return variable === "workspace-root" ? root : cargo.home;
    const hash = pathHash(cargo.files.realPath(join(root, "Cargo.toml")));
    return join(hash.slice(0, 2), hash.slice(2));
  });
  return resolve(folder, filled);
}
