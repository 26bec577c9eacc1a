/** What the other configurations add to a hover. */
import type { MatchExpr } from "../../body/nodes";
import { outsideBodies } from "../../checks/fixes/missing-arms";
import type { Configurations } from "../../configurations";
import type { ViewResult } from "../../configurations/exploration";
import { fileModuleOf } from "../../history/enums";
import type { Body } from "../../infer/body";
import { CfgDependency } from "../../names/cfg-dependency";
import type { ItemDef } from "../../names/defs";
import { contains, type Span } from "../../support/span";
import { bodiesWithin, type Cursor, nodesAt } from "../cursor";
import type { Block, Hover } from "../results";
import { floatHover } from "./floats";
import { paragraph, prose } from "./text";

/** What the other configurations make of a match. */
export interface OtherConfigurations {
  /** The match depends on a feature, and was decided by checking it with the features settled. */
  readonly isDecided: boolean;
  readonly failsHere: boolean;
  readonly failsElsewhere: boolean;
  /** Empty outside a package, where there is only one configuration. */
  readonly blocks: readonly Block[];
}

export function inOtherConfigurations(
  { owner }: Body,
  match: MatchExpr,
  configurations: Configurations,
): OtherConfigurations {
  const { file, key } = owner.anchor;
  const [search] = key === undefined ? [] : configurations.searchesIn(file, fileModuleOf(owner)).take(key);
  const outcome = search?.();
  const ownParts = outsideBodies(match);
  const isOwn = (span: Span): boolean => ownParts.some((part) => contains(part, span));
  const failures = (outcome?.findings ?? []).filter(
    ({ span, rule, reproduction }) => isOwn(span) && (reproduction || rule.level === "error"),
  );
  const blocks = failures.map(({ reproduction, message }) => {
    const { circumstances = "in this configuration", error = message } = reproduction ?? {};
    return paragraph({ strong: "Fails" }, ...prose(` ${circumstances}: ${error}.`));
  });
  const extent = failures.length === 0 && configurations.extentOf(owner, match.surroundings.attributes);
  return {
    isDecided: outcome?.decided.some(isOwn) ?? false,
    failsHere: failures.some(({ reproduction }) => !reproduction),
    failsElsewhere: failures.some(({ reproduction }) => reproduction),
    blocks: extent ? [paragraph(...prose(extent))] : blocks,
  };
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
