export const LIGHT = "pub enum Light { Red, Green }\n";

/** Complete for `LIGHT`. */
export const LIB =
  "mod light;\nuse light::Light;\nfn f(l: Light) {\n    match l {\n        Light::Red => {}\n        Light::Green => {}\n    }\n}\n";

export const MISSING = "fn f(b: bool) { match b { true => {} } }\n";
export const COMPLETE = "fn f(b: bool) { match b { true => {} false => {} } }\n";
export const UNREACHABLE = "fn f(b: bool) {\n    match b {\n        _ => {}\n        true => {}\n    }\n}\n";
