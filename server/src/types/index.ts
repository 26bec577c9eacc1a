/** Questions about types from outside inference: every answer is free of variables. */
import type { ConstDef, FieldDef, FunctionDef } from "../names/defs";
import { mayHaveUnseenMembers, membersOf } from "../names/members";
import { rewriterOf } from "../names/procedural";
import type { Scope } from "../names/scope";
import { constType as declaredConstType, writtenFieldType } from "./signatures";
import { Solver } from "./solver";
import { type AdtTy, mentions, substitute, substitutionOf, type Ty } from "./ty";

export { describeType } from "./describe";
export { signatureOf } from "./signatures";

function hasProjection(type: Ty): boolean {
  return mentions(type, ({ kind }) => kind === "projection");
}

/**
 * As it is written: the caller answers for the shape of a type that a macro may have changed.
 * @param from Has the bounds of the parameters in `args`, without which a field of type `R::Offset` is unknown.
 */
export function fieldType(field: FieldDef, { def, args }: AdtTy, from: Scope = def): Ty {
  const declared = writtenFieldType(field);
  const substitution = substitutionOf(def.params, args);
  if (!hasProjection(declared)) return substitute(declared, substitution);
  const solver = new Solver(from);
  return solver.finish(solver.instantiate(declared, substitution));
}

export function constType(def: ConstDef): Ty {
  const declared = declaredConstType(def);
  if (!hasProjection(declared)) return declared;
  const solver = new Solver(def);
  return solver.finish(solver.normalize(declared));
}

/** One step through `Deref`; undefined if none is known. */
export function derefTarget(type: Ty, from: Scope): Ty | undefined {
  const solver = new Solver(from);
  const target = solver.derefOnce(type);
  return target && solver.finish(target);
}

/** What a trait's member is for one type: the impl's own, or the trait's default. Undefined unless the impl is known. */
export function memberFor<M extends ConstDef | FunctionDef>(member: M, self: Ty, from: Scope): M | undefined {
  const trait = member.memberOf;
  if (trait?.kind !== "trait") return member;
  const selected = new Solver(from).select(self, trait, []);
  if (typeof selected !== "object") return undefined;
  const own = membersOf(selected.impl, member.name).filter((def): def is M => def.kind === member.kind);
  const isDoubtful = own.length > 1 || (member.item.body && own.some(({ ownCondition }) => ownCondition !== true));
  if (isDoubtful || rewriterOf(selected.impl)) return undefined;
  return own[0] ?? (mayHaveUnseenMembers(selected.impl) ? undefined : member);
}
