import { existsSync, mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { stdoutOf } from "../../scripts/toolchain.mjs";
import { diskFileSystem } from "../../server/src/project/file-system";
import { Files } from "../../server/src/project/files";
import { Project } from "../../server/src/project/project";
import { Database } from "../../server/src/query/database";
import { empty, library } from "../project/support";

function compareWithCargo(folder: string) {
  const args = ["metadata", "--format-version=1", "--offline", "--quiet", "--filter-platform=host-tuple"];
  const metadata = JSON.parse(stdoutOf("cargo", args, { cwd: folder }));
  const byId = (list, id) => list.find((entry) => entry.id === id);
  const db = new Database();
  const settings = db.input({ edition: 2021, features: [], cfg: [] });
  const project = new Project(db, new Files(db, diskFileSystem), settings, process.env);

  const compared = new Set();
  const compareDependencies = (crate, id, kinds) => {
    if (compared.has(crate)) return;
    compared.add(crate);
    for (const { name, pkg, dep_kinds } of byId(metadata.resolve.nodes, id).deps) {
      if (!dep_kinds.some(({ kind }) => kinds.includes(kind))) continue;
      const lib = byId(metadata.packages, pkg).targets.find(({ kind }) => /lib|proc-macro/.test(kind[0]));
      const ours = crate.dependency(name);
      const isMacro = lib.kind[0] === "proc-macro";
      expect(ours?.rootFile ?? ours, `${name} of ${id}`).toBe(isMacro ? "proc-macro" : resolve(lib.src_path));
      if (!isMacro) expect(String(ours.edition), pkg).toBe(lib.edition);
      if (!isMacro) compareDependencies(ours, pkg, [null]);
    }
  };

  for (const id of metadata.workspace_members) {
    const { targets, features, manifest_path } = byId(metadata.packages, id);
    const roots = targets.map(({ src_path }) => resolve(src_path));
    for (const [index, { edition, kind, "required-features": required }] of targets.entries()) {
      const [crate] = project.cratesFor(roots[index]);
      expect(crate).toMatchObject({ rootFile: roots[index], edition: Number(edition) });
      expect(project.problemsFor(roots[index])).toEqual([]);
      compareDependencies(crate, id, kind[0] === "custom-build" ? ["build"] : [null, "dev"]);
      const ours = Object.keys(features).filter((name) => crate.cfg("feature", name));
      if (!required) expect(byId(metadata.resolve.nodes, id).features).toEqual(expect.arrayContaining(ours));
    }
    const below = readdirSync(dirname(manifest_path), { recursive: true }).map((name) =>
      join(dirname(manifest_path), name),
    );
    const ourRoots = below.filter((path) => path.endsWith(".rs") && project.cratesFor(path)[0]?.rootFile === path);
    expect(new Set(ourRoots)).toEqual(new Set(roots.filter(existsSync)));
  }
}

const LAYOUT = empty(
  ...["src/lib.rs", "src/main.rs", "src/util.rs", "src/bin/a.rs", "src/bin/b/main.rs", "src/bin/b/util.rs", "build.rs"],
  ...["tests/t.rs", "tests/.hidden.rs", "tests/common/mod.rs", "examples/e/main.rs", "benches/x.rs", "tools/gen.rs"],
);

test.each([
  'edition = "2024"',
  'edition = "2021"\nautobins = false\nautoexamples = false\nautolib = false\nbuild = false',
  'edition = "2018"\nbuild = "tools/gen.rs"\n[[bin]]\nname = "a"\npath = "src/util.rs"\n[lib]\nedition = "2021"',
  '[[bin]]\nname = "util"\n[[test]]\nname = "t"\nrequired-features = ["f"]\n[features]\nf = []',
  'autobins = true\n[[bin]]\nname = "b"',
])("targets are those that Cargo finds: %j", (rest) => {
  compareWithCargo(written({ ...LAYOUT, "Cargo.toml": `[package]\nname = "p"\n${rest}` }));
});

test("dependencies are those that Cargo resolves", () => {
  const vendored = (folder: string, name: string, version: string, rest = "") => ({
    ...library(`vendor/${folder}`, name, rest, version),
    [`vendor/${folder}/.cargo-checksum.json`]: '{"files":{}}',
  });
  const app = `[dependencies]\nshared.workspace = true\nold = { package = "log", version = "0.3" }\nlog = "0.4"\nxml-rs = "1"
[target.'cfg(all())'.dev-dependencies]\nforked = "1"\n[build-dependencies]\nlog = "0.4"`;
  compareWithCargo(
    written({
      "Cargo.toml": `[workspace]\nmembers = ["crates/*"]\nresolver = "2"
[workspace.dependencies]\nshared = { package = "real-name", path = "crates/shared" }
[patch.crates-io]\nforked = { path = "fork" }`,
      ".cargo/config.toml": '[source.crates-io]\nreplace-with = "local"\n[source.local]\ndirectory = "vendor"',
      ...library("crates/app", "app", app),
      "crates/app/build.rs": "",
      ...library("crates/shared", "real-name", '[features]\ndefault = ["a"]\na = []\nb = []'),
      ...library("fork", "forked", "", "1.2.0"),
      ...vendored("log", "log", "0.4.2"),
      ...vendored("log-0.3.1", "log", "0.3.1", '[dependencies]\nlog = "0.4"'),
      ...vendored("xml-rs", "xml-rs", "1.0.0", '[lib]\nname = "xml"\n[dependencies]\nforked = "1.1"'),
    }),
  );
});

const packages = process.env.NEVERMISS_PACKAGES;
if (packages) {
  test.each(readdirSync(packages))("%s is read as Cargo reads it", (name) => compareWithCargo(resolve(packages, name)));
}

function written(files: Record<string, string>) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "nevermiss-cargo-")));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}
