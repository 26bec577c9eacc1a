import {
  arityOf,
  type Constructor,
  fieldPlaces,
  type Places,
  shallowWitness,
  type Witness,
  type WitnessHead,
} from "./model";

/**
 * One choice on the way from the scrutinee to an uncovered value. The steps that led to one form a tree, which stands
 * for all witnesses at once: a step may offer thousands of constructors, and their number multiplies along a path.
 */
export class Step<P> {
  private heads: readonly WitnessHead[] | undefined;
  private readonly next: Step<P>[] = [];
  /** How many witnesses run through the path up to here; 0 until one is known to. */
  private weight = 0;

  constructor(
    private readonly previous: Step<P> | undefined,
    private readonly place: P,
    /**
     * One constructor, whose fields are the next steps; or a way to list those that no pattern names. That is asked only
     * if an uncovered value lies beyond, which in a finished program is never.
     */
    private readonly taken: Constructor | (() => readonly WitnessHead[]),
  ) {}

  static start<P>(scrutinee: P): Step<P> {
    const step = new Step(undefined, scrutinee, () => []);
    step.weight = 1;
    return step;
  }

  /** Keeps the path that ends here, and says how many witnesses that adds: none if it leads through an empty type. */
  keep(): number {
    const fresh: Step<P>[] = [];
    for (let step: Step<P> | undefined = this; step?.weight === 0; step = step.previous) {
      step.heads ??= typeof step.taken === "function" ? step.taken() : [step.taken];
      if (step.heads.length === 0) return 0;
      fresh.push(step);
    }
    for (const step of fresh.reverse()) {
      step.previous?.next.push(step);
      step.weight = (step.previous?.weight ?? 1) * (step.heads?.length ?? 1);
    }
    return this.weight;
  }

  /** The first witnesses that were kept below this start: as they were found, or else as their types declare them. */
  witnesses(places: Places<P>, limit: number, order: "found" | "declared"): Witness<P>[] {
    const witnesses: Witness<P>[] = [];
    const path: Choice<P>[] = [];
    const pending = this.choices(0, order).reverse();
    for (let choice = pending.pop(); choice && witnesses.length < limit; choice = pending.pop()) {
      path.length = choice.depth;
      path.push(choice);
      const further = choice.step.choices(path.length, order);
      if (further.length === 0) witnesses.push(assemble(places, path.values()));
      for (const next of further.reverse()) pending.push(next);
    }
    return witnesses;
  }

  private choices(depth: number, order: "found" | "declared"): Choice<P>[] {
    const choices = this.next.flatMap((step) =>
      (step.heads ?? []).map((head) => ({ step, head, place: step.place, depth, isLeaf: step.taken !== head })),
    );
    return order === "found" ? choices : choices.sort((a, b) => Math.sign(Number(rank(a.head) - rank(b.head))));
  }
}

interface Choice<P> {
  readonly step: Step<P>;
  readonly place: P;
  readonly head: WitnessHead;
  readonly depth: number;
  readonly isLeaf: boolean;
}

const LAST = 1n << 200n;

function rank(head: WitnessHead): bigint {
  if (head.kind === "variant") return BigInt(head.index);
  if (head.kind === "range") return head.low;
  return head.kind === "slice" ? BigInt(arityOf(head)) : LAST;
}

/** A path lists a witness in prefix order. */
function assemble<P>(places: Places<P>, path: Iterator<Choice<P>>): Witness<P> {
  const { place, head, isLeaf }: Choice<P> = path.next().value;
  if (isLeaf) return shallowWitness(places, place, head);
  return { place, head, fields: fieldPlaces(places, place, head).map(() => assemble(places, path)) };
}
