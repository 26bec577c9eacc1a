import { anonymousBody } from "../infer/body-of";
import { CrateGraph } from "../names/crate";
import type { Module } from "../names/defs";
import { moduleOfFile } from "../names/module-of-file";
import type { Scope } from "../names/scope";
import type { Files } from "../project/files";
import type { Project } from "../project/project";
import type { Database } from "../query/database";
import type { SourceFile } from "../sources/source-file";
import { Sources } from "../sources/sources";
import type { Expr } from "../syntax";
import { USIZE } from "../types/ty";
import { evaluate } from "../values/constants";

/** All the code that the analysis has read: its files, and the crates and modules that they make up. */
export class Workspace {
  readonly sources: Sources;
  readonly graph: CrateGraph;
  /** Undefined if `cfg` switches the file off. */
  readonly moduleOf: (file: SourceFile) => Module | undefined;

  constructor(
    readonly db: Database,
    files: Files,
    project: Project,
    followed?: ReadonlySet<string>,
  ) {
    this.sources = new Sources(db, files, followed);
    this.graph = new CrateGraph(db, files, this.sources, project, evaluateLength);
    this.moduleOf = db.table("module of file", (file: SourceFile) => moduleOfFile(this.graph, file));
  }
}

function evaluateLength(length: Expr, scope: Scope): bigint | undefined {
  const body = anonymousBody(length, scope, USIZE);
  const value = evaluate(body, body.root);
  return value?.kind === "int" ? value.value : undefined;
}
