import type { CrateGraph } from "../names/crate";
import type { Module } from "../names/defs";
import { type Baseline, isCargoFile, isRustFile } from "../project/baseline";
import type { Input } from "../query/database";
import type { SourceFile } from "../sources/source-file";

/** One version of all the code. */
export interface Version {
  readonly graph: CrateGraph;
  moduleOf(file: SourceFile): Module | undefined;
}

export function moduleAt(version: Version, path: string): Module | undefined {
  return textAt(version, path) === undefined ? undefined : version.moduleOf(version.graph.sources.at(path));
}

export function textAt({ graph }: Version, path: string): string | undefined {
  return graph.sources.at(path).syntax()?.text;
}

/** The code at a baseline and now, and the files in which they may differ. */
export class Changes {
  private readonly version: Input<object>;
  /** Opened or written since the disk was compared with the baseline. */
  private readonly touched = new Set<string>();
  private sources: readonly string[] | undefined;
  private cargoFiles: readonly string[] | undefined;

  constructor(
    readonly baseline: Baseline,
    readonly before: Version,
    readonly now: Version,
  ) {
    this.version = now.graph.db.input({});
  }

  /** A file was opened, or a file or a folder has changed on the disk. */
  touch(path: string): void {
    if (this.touched.has(path)) return;
    if (isRustFile(path) || isCargoFile(path)) this.touched.add(path);
    else this.sources = this.cargoFiles = undefined;
    this.version.set({});
  }

  /** The Rust files of the baseline that are not known to be as they were. */
  changedSources(): string[] {
    this.version.get();
    this.sources ??= this.baseline.changed(isRustFile);
    return [...new Set([...this.sources, ...this.touched])].filter(isRustFile);
  }

  mayHaveOtherDependencies(): boolean {
    this.version.get();
    this.cargoFiles ??= this.baseline.changed(isCargoFile);
    return this.cargoFiles.length > 0 || [...this.touched].some(isCargoFile);
  }
}
