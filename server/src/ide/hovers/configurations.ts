/** What the other configurations add to a hover. */
import type { Configurations } from "../../configurations";
import type { ViewResult } from "../../configurations/exploration";
import { CfgDependency } from "../../names/cfg-dependency";
import type { ItemDef } from "../../names/defs";
import { contains } from "../../support/span";
import { bodiesWithin, nodesAt } from "../cursor";
import type { Cursor } from "../provider";
import type { Block, Hover } from "../results";
import { floatHover } from "./floats";
import { paragraph, prose } from "./text";

/** For the hover on `match`. Outside a package there is one configuration, and nothing to say. */
export function whereChecked({ body }: Cursor, configurations: Configurations): Block[] {
  const extent = configurations.extentOf(body.owner);
  return extent ? [paragraph(...prose(extent))] : [];
}

/** The value of a float in each type that it has in another configuration and that `shown` lacks. */
export function otherFloatTypes(cursor: Cursor, shown: Hover, configurations: Configurations): Block[] {
  const look = (def: ItemDef): ViewResult<string[]> => {
    let value: string[] = [];
    const marks = def.db.marksDuring(() => {
      const body = bodiesWithin(def).findLast(({ root }) => contains(root, cursor.span));
      const headlines = headlinesOf(body && floatHover({ ...cursor, body, nodes: nodesAt(body, cursor.span) }));
      // Both usual types are shown where the type is not known.
      value = headlines.length === 1 ? headlines : [];
    });
    const dependencies = marks(CfgDependency);
    return { value, dependencies, toSettle: dependencies };
  };
  const found = configurations.explore(cursor.body.owner, look)?.results.flatMap(({ value }) => value) ?? [];
  const others = [...new Set(found)].filter((headline) => !headlinesOf(shown).includes(headline));
  return others.flatMap((text) => [paragraph("In another configuration:"), { kind: "code", language: "rust", text }]);
}

function headlinesOf(hover: Hover | undefined): string[] {
  return hover?.blocks.flatMap((block) => (block.kind === "code" && /^f\d+ /.test(block.text) ? block.text : [])) ?? [];
}
