/**
 * The typed tree that the rest of the server reads.
 *
 * Offsets are relative to an *anchor*: the start of the nearest item that is listed in the file's summary (its first
 * attribute included, its doc comment not). Moving an item therefore changes none of its nodes. Items declared in a
 * body share the anchor of that body's owner. Names are in NFC and without `r#`. Lifetimes are left out.
 */
export type * from "./common";
export type * from "./expressions";
export type * from "./items";
export type * from "./patterns";
export type * from "./types";
