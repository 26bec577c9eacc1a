/** Lowered bodies are large, so an analysis keeps only the latest. One that was let go is lowered again on demand. */
import type { LoweredBody } from "../body/lowered-body";
import type { Database } from "../query/database";

export interface KeptBody {
  lowered: LoweredBody | undefined;
}

/** This many nodes hold the bodies of a long file from its first check to its last. */
const MOST_KEPT_NODES = 40_000;
/** So few are let go while they are young, when the collector has no work with them. */
const FEW_NODES = 1000;

class KeptBodies {
  /** The least recently used comes first. */
  private readonly bodies = new Set<KeptBody>();
  private nodes = 0;

  keep(body: KeptBody): void {
    if (!this.bodies.delete(body)) this.nodes += sizeOf(body);
    this.bodies.add(body);
    this.shrinkTo(Math.max(MOST_KEPT_NODES, sizeOf(body)));
  }

  /** For a caller that is done with an item, and will not come back to it. */
  keepFew(): void {
    this.shrinkTo(FEW_NODES);
  }

  private shrinkTo(nodes: number): void {
    for (const oldest of this.bodies) {
      if (this.nodes <= nodes) break;
      this.forget(oldest);
    }
  }

  forget(body: KeptBody | undefined): void {
    if (body && this.bodies.delete(body)) this.nodes -= sizeOf(body);
    if (body) body.lowered = undefined;
  }
}

function sizeOf({ lowered }: KeptBody): number {
  return lowered?.nodes.length ?? 0;
}

/** A body leads to its whole analysis, so a list that outlived the analysis would keep all of it in memory. */
const byDatabase = new WeakMap<Database, KeptBodies>();

export function keptBodiesOf(db: Database): KeptBodies {
  const kept = byDatabase.get(db) ?? new KeptBodies();
  byDatabase.set(db, kept);
  return kept;
}
