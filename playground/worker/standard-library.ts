import type { FileSystem, FolderEntry } from "../../server/src/project/file-system";
import { packageRoot } from "../../server/src/support/package-root";

/** Set by the build: the text of each file of the built-in standard library, by its path in our package. */
declare const STANDARD_LIBRARY: Readonly<Record<string, string>>;

const files = new Map(Object.entries(STANDARD_LIBRARY).map(([name, text]) => [`${packageRoot}/${name}`, text]));

export const standardLibrary: FileSystem = {
  read: (path) => (files.has(path) ? new TextEncoder().encode(files.get(path)) : undefined),

  list(folder) {
    const entries = new Map<string, FolderEntry>();
    for (const path of files.keys()) {
      if (!path.startsWith(`${folder}/`)) continue;
      const [name = "", ...below] = path.slice(folder.length + 1).split("/");
      entries.set(name, { name, kind: below.length > 0 ? "folder" : "file" });
    }
    return entries.size > 0 ? [...entries.values()] : undefined;
  },

  realPath: (path) => path,
};
