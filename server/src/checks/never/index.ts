import type { Check } from "../check";
import { inhabitedNever } from "./inhabited-never";
import { neverArms } from "./never-arms";
import { neverBindings } from "./never-bindings";
import { unreachableCode } from "./unreachable-code";
import { unreadPlaces } from "./unread-places";

export const NEVER_CHECKS: readonly Check[] = [inhabitedNever, neverArms, neverBindings, unreachableCode, unreadPlaces];
