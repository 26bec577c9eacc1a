import type { NameRisk } from "../../../availability";
import type { SourceView } from "../../../checks/source-view";
import type { ItemDef } from "../../../names/defs";
import type { Span } from "../../../support/span";
import type { ConfigurationSpace } from "../../space";

/** A name that one item uses and that some configuration lacks. */
export interface Mistake {
  readonly name: string;
  /** The item, which has a key. Spans are relative to it. */
  readonly def: ItemDef;
  /** The uses of the name that may fail, with the other segments of their paths, and the imports of a list that fail with them. */
  readonly risks: readonly NameRisk[];
  readonly space: ConfigurationSpace;
  readonly source: SourceView;
  /** Where the name of a risk is written. */
  readonly locate: (risk: NameRisk) => Span;
}
