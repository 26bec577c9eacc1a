import type { Binding } from "../../../server/src/syntax/native/binding";
import { WasmBinding } from "../../../server/src/syntax/native/wasm-binding";

/** Set by the build. With the module inside its script, the worker has nothing to fetch. */
declare const PARSER_BASE64: string;

export const binding: Binding = new WasmBinding(Buffer.from(PARSER_BASE64, "base64"));
