import { openOptions } from "../project/build-options";
import { type CfgOptions, withAliases } from "../project/cfg";
import { option } from "../project/conditions";
import type { Files } from "../project/files";
import type { CrateInfo, Edition } from "../project/model";
import type { Project } from "../project/project";
import { type Database, sameElements } from "../query/database";
import type { Sources } from "../sources/sources";
import type { Expr } from "../syntax";
import { Module } from "./defs";
import type { Scope } from "./scope";

/** Evaluates an array's length or a `const` argument. It is injected because types and evaluation need each other. */
export type LengthEvaluator = (length: Expr, scope: Scope) => bigint | undefined;

const STANDARD_LIBRARY_ID = 0;

export class CrateGraph {
  private readonly crates = new WeakMap<CrateInfo, Crate>();
  private readonly byId: WeakRef<Crate>[] = [];

  constructor(
    readonly db: Database,
    readonly files: Files,
    readonly sources: Sources,
    readonly project: Project,
    readonly evaluateLength: LengthEvaluator,
  ) {}

  crateOf(info: CrateInfo): Crate {
    let crate = this.crates.get(info);
    if (!crate) {
      crate = new Crate(this, info, this.byId.length);
      this.crates.set(info, crate);
      this.byId.push(new WeakRef(crate));
    }
    return crate;
  }

  /** The crate with that `sharedId`, in the same view as `from`. */
  crateWithId(id: number, from: Crate): Crate | undefined {
    if (id === STANDARD_LIBRARY_ID) return from.standardLibrary;
    const original = this.byId[id - 1]?.deref();
    const { view } = from.info;
    return original && view ? this.crateOf(view.counterpartOf(original.info)) : original;
  }
}

export class Crate {
  readonly db: Database;
  readonly edition: Edition;
  readonly isStandardLibrary: boolean;
  readonly root: Module;
  /** The crate's options in the view that it belongs to. */
  readonly cfg: CfgOptions;
  /** The feature gates that `#![feature(..)]` enables. */
  readonly features: () => readonly string[];
  private library: Crate | undefined;
  private open: CfgOptions | undefined;

  constructor(
    readonly graph: CrateGraph,
    readonly info: CrateInfo,
    readonly id: number,
  ) {
    this.db = graph.db;
    this.edition = info.edition;
    this.isStandardLibrary = info === graph.project.standardLibrary(info.triple);
    // Each crate gets its own variable for an unknown option: its `feature = "std"` says nothing about a dependency's.
    this.cfg = withAliases(info, (name, value) => info.cfg(name, value) ?? option(`${id}:${name}=${value ?? ""}`));
    this.root = Module.rootOf(this);
    const gates = (): string[] =>
      this.root
        .allAttributes()
        .flatMap(({ name, args = [] }) => (name === "feature" ? args.map((arg) => arg.name) : []));
    const features = this.db.memo<readonly string[]>("feature gates", gates, { equals: sameElements });
    this.features = () => features.get();
  }

  /** The crate's options with none filled in. They are the same in every view. */
  get openCfg(): CfgOptions {
    this.open ??= openOptions(this.info, this.sharedId);
    return this.open;
  }

  /** An id that is the same for this crate in every view. */
  get sharedId(): number {
    if (this.isStandardLibrary) return STANDARD_LIBRARY_ID;
    return this.graph.crateOf(this.info.view?.original ?? this.info).id + 1;
  }

  recursionLimit(): number | undefined {
    return Number(this.root.allAttributes().find(({ name }) => name === "recursion_limit")?.value) || undefined;
  }

  /** The standard library of the target that this crate is compiled for. */
  get standardLibrary(): Crate {
    this.library ??= this.graph.crateOf(this.graph.project.standardLibrary(this.info.triple));
    return this.library;
  }

  hasFeature(name: string): boolean {
    return this.features().includes(name);
  }
}
