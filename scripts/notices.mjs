// The licences of others' code, which ask to be passed on with it.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export function noticeOf(packageFolder) {
  const { name, version, license } = JSON.parse(readFileSync(join(packageFolder, "package.json"), "utf8"));
  const file = readdirSync(packageFolder).find((entry) => /^licen[cs]e/i.test(entry));
  const text = file ? readFileSync(join(packageFolder, file), "utf8").trim() : "";
  return `--- ${name} ${version} (${license})\n\n${text}\n`;
}

/** For the packages in a bundle. */
export function noticesFor(root, metafile) {
  const folders = Object.keys(metafile.inputs).flatMap(
    (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  return [...new Set(folders)]
    .sort()
    .map((folder) => noticeOf(join(root, folder)))
    .join("\n");
}
