/** Drafts as arms with `todo!()` for a body, in plain text and as a snippet. */

import type { SiteAnalysis } from "../../matches";
import { amended } from "../../support/amended";
import type { Snippet, TextEdit } from "../../support/span";
import type { SourceView } from "../source-view";
import type { NewArm } from "./arm-layout";
import { ALLOW_UNREACHABLE, type Draft, Drafter, namerFor } from "./drafts";
import { fieldBindings } from "./field-names";

export class ArmWriter {
  readonly drafter: Drafter;
  private readonly todo: string;

  constructor(
    private readonly analysis: SiteAnalysis,
    source: SourceView,
  ) {
    const namer = namerFor(analysis, source);
    this.drafter = new Drafter(analysis, namer);
    this.todo = namer.todo();
  }

  /** What follows the pattern. */
  get rest(): string {
    return ` => ${this.todo}`;
  }

  /** An arm for each draft, laid out by `place`. Only a snippet names the fields, since unused names earn warnings. */
  edits(drafts: readonly Draft[], place: (arms: readonly NewArm[]) => readonly TextEdit[]): TextEdit[] {
    const named = this.withTabStops(place(drafts.map((draft) => armOf(this.withFieldNames(draft), this.rest))));
    return place(drafts.map((draft) => armOf(draft, this.rest))).map((edit, index) =>
      amended(edit, { snippet: named[index]?.snippet }),
    );
  }

  withTabStops(edits: readonly TextEdit[]): TextEdit[] {
    return edits.map((edit) => {
      const snippet: Snippet = edit.text
        .split(this.rest)
        .flatMap((text, index) => (index === 0 ? [text] : [" => ", { placeholder: this.todo }, text]));
      return snippet.length > 1 ? amended(edit, { snippet }) : edit;
    });
  }

  private withFieldNames(draft: Draft): Draft {
    const { site } = this.analysis;
    if (site.kind !== "MatchExpr") return draft;
    return { ...draft, text: this.drafter.textOf(draft.case, fieldBindings(this.analysis, site, draft.case)) };
  }
}

export function armOf({ text, cfgs, mayBeUnreachable, isNever }: Draft, rest: string): NewArm {
  return {
    attributes: mayBeUnreachable ? [...cfgs, ALLOW_UNREACHABLE] : cfgs,
    alternatives: [text],
    rest: isNever ? "" : rest,
  };
}
