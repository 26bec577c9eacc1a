import type { Files } from "../project/files";
import type { Project } from "../project/project";
import type { Database } from "../query/database";
import type { Expr } from "../syntax";
import { anonymousBody } from "./bodies/body-of";
import { evaluate } from "./constants";
import { CrateGraph } from "./names/crate";
import type { Module } from "./names/defs";
import { moduleOfFile } from "./names/module-of-file";
import type { Scope } from "./names/scope";
import type { SourceFile } from "./source-file";
import { Sources } from "./sources";
import { USIZE } from "./types/ty";

/** All the code that the analysis has met: its files, and the crates and modules that they make up. */
export class Workspace {
  readonly sources: Sources;
  /** Undefined if `cfg` switches the file off. */
  readonly moduleOf: (file: SourceFile) => Module | undefined;

  constructor(db: Database, files: Files, project: Project) {
    this.sources = new Sources(db, files);
    const graph = new CrateGraph(db, files, this.sources, project, evaluateLength);
    this.moduleOf = db.table("module of file", (file: SourceFile) => moduleOfFile(graph, file));
  }
}

function evaluateLength(length: Expr, scope: Scope): bigint | undefined {
  const value = evaluate(anonymousBody(length, scope, USIZE), length);
  return value?.kind === "int" ? value.value : undefined;
}
