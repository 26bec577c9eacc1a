/** The names that an item uses, each with its span and the configurations that compile it. */
export { type Mention, Mentions, outside, whenMentioned } from "./mentions";
export { referencesOfBody } from "./of-body";
export { referencesOfItem } from "./of-item";
export type { PathReference, PathRole, Reference, UseSite } from "./reference";
