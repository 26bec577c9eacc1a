/** When an item is compiled. Unlike its own `condition`, this counts the `#![cfg]`s at the top of the files around it. */
import { writtenCondition } from "../project/cfg";
import { both } from "../project/conditions";
import { query } from "../query/database";
import { ALWAYS, type Guard, under } from "./alternatives";
import type { ItemDef, Module } from "./defs";

const GUARD = { equals: (a: Guard, b: Guard): boolean => a.condition === b.condition && a.presence === b.presence };

/** The `#![cfg]`s of the module's own file. Where they fail, the module is not there at all. */
export const fileGuardOf: (module: Module) => Guard = query(
  "cfg of a file",
  (module: Module): Guard => {
    const attributes = module.file()?.innerAttributes();
    const { cfg, openCfg } = module.crate;
    const [condition, presence] = [writtenCondition(attributes, cfg), writtenCondition(attributes, openCfg)];
    return condition === true && presence === true ? ALWAYS : { condition, presence, via: [] };
  },
  GUARD,
);

const filesAround: (module: Module) => Guard = query(
  "cfgs of the files around",
  (module: Module): Guard => under(module.parent ? filesAround(module.parent) : ALWAYS, fileGuardOf(module)),
  GUARD,
);

export function existenceGuardOf(def: ItemDef): Pick<Guard, "condition" | "presence"> {
  const { condition, presence } = filesAround(def.module);
  return { condition: both(condition, def.condition), presence: both(presence, def.presence) };
}
