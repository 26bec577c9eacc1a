import type { Limit } from "../../support/limits";

/** Thrown when an evaluation cannot go on. It is no `Error`, since it is an ordinary outcome and needs no stack. */
export class Unevaluable {
  constructor(readonly limit?: Limit) {}
}

const UNEVALUABLE = new Unevaluable();

export function giveUp(): never {
  throw UNEVALUABLE;
}
