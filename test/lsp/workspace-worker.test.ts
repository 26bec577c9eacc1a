import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { WorkspaceWorker } from "../../server/src/lsp/workspace/worker";
import { folderWith, MANIFEST } from "../support/command";
import { LIB, LIGHT, MISSING } from "./sources";

const news = (changes = {}) => ({ settings: {}, commits: [], buffers: new Map(), changedOnDisk: [], ...changes });
const codesOf = ({ checked }) => checked.report.diagnostics.map(({ code }) => code);

test("a new analysis keeps the buffers, and answers for what the old one had read", () => {
  const folder = folderWith({
    "app/Cargo.toml": MANIFEST,
    "app/src/lib.rs": LIB,
    "app/src/light.rs": LIGHT,
    "lone.rs": MISSING,
  });
  const [lib, light, lone] = ["app/src/lib.rs", "app/src/light.rs", "lone.rs"].map((name) => join(folder, name));
  const worker = new WorkspaceWorker();
  worker.update(news({ buffers: new Map([[light, LIGHT.replace("Red", "Amber, Red")]]) }));
  expect(codesOf(worker.check(lone))).toEqual(["E0004"]);
  expect(worker.update(news({ changedOnDisk: [join(folder, "unread.rs")] }))).toBe(false);

  worker.analysis.db.computations += 1e6;
  expect(codesOf(worker.check(lib))).toEqual(["E0004"]);
  expect(worker.analysis.db.computations).toBeLessThan(1e6);
  writeFileSync(lone, "");
  expect(worker.update(news({ changedOnDisk: [lone] }))).toBe(true);
});

test("settings are applied when they change, and only then", () => {
  const worker = new WorkspaceWorker();
  const configure = vi.spyOn(worker.analysis, "configure");
  for (const edition of [2018, 2018, 2024]) worker.update(news({ settings: { edition } }));
  expect(configure.mock.calls).toEqual([[{ edition: 2018 }], [{ edition: 2024 }]]);
});
