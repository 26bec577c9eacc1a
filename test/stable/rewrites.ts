// Each form of the dialect with the cursor at `$0`, and the whole text after "Rewrite as stable Rust".
// test/rustc/stable.test.ts has stable rustc compile the results.

const SURJECTIVE = "exhaustive_output, deny(exhaustive_output_missing)";
const ARMS = "{ true => false, false => true }";
const VOID = "pub enum Void {}\n";
const GATE = "#![cfg_attr(nevermiss, feature(value_range_analysis))]\n";

/** A function around lines of code. */
const inBody = (head, code) => `pub fn f${head} {\n${code.replace(/^/gm, "    ")}\n}\n`;
const pair = (name, head, before, after, items = "") => [
  name,
  items + inBody(head, before),
  items + inBody(head, after),
];
const onBool = (name, before, after) => pair(name, "(b: bool) -> bool", before, after);
const onFloat = (name, before, after) => pair(name, "(x: f32) -> f32", before, after);
const neverArm = (name, type, before, after, items = "") =>
  pair(name, `(r: ${type}) -> u8`, `match r {\n    ${before}\n}`, `match r {\n    ${after}\n}`, VOID + items);

export const REWRITES = [
  onBool("a kind of match", `inj$0ective_match b ${ARMS}`, `#[cfg_attr(nevermiss, injective_output)]\nmatch b ${ARMS}`),
  onBool("match_onto", `match_$0onto b ${ARMS}`, `#[cfg_attr(nevermiss, ${SURJECTIVE})]\nmatch b ${ARMS}`),
  onBool(
    "a kind of match in a let",
    `let c = surjective_match $0b ${ARMS};\nc`,
    `#[cfg_attr(nevermiss, ${SURJECTIVE})]\nlet c = match b ${ARMS};\nc`,
  ),
  onBool(
    "a kind of match as an argument",
    "bool::from($0bijective_match b {\n    true => false,\n    false => true,\n})",
    `bool::from(#[cfg_attr(nevermiss, injective_output, ${SURJECTIVE})] match b {\n    true => false,\n    false => true,\n})`,
  ),
  onBool(
    "a kind of match with an attribute",
    `#[not_overlapping]\n$0injective_match b ${ARMS}`,
    `#[cfg_attr(nevermiss, not_overlapping)]\n#[cfg_attr(nevermiss, injective_output)]\nmatch b ${ARMS}`,
  ),
  onBool(
    "a kind of match as a condition",
    `if $0injective_match b ${ARMS} { b } else { !b }`,
    `if {\n    #[cfg_attr(nevermiss, injective_output)]\n    match b ${ARMS}\n} { b } else { !b }`,
  ),
  onBool(
    "a kind of match as a receiver",
    `$0injective_match b ${ARMS}.max(b)`,
    `({\n    #[cfg_attr(nevermiss, injective_output)]\n    match b ${ARMS}\n}).max(b)`,
  ),
  onBool(
    "an attribute on a tail",
    `#[exhaustive$0_output]\nmatch b ${ARMS}`,
    `#[cfg_attr(nevermiss, exhaustive_output)]\nmatch b ${ARMS}`,
  ),
  onBool(
    "an attribute on an arm",
    "match b { $0#[overlapping] true => b, _ => !b }",
    "match b { #[cfg_attr(nevermiss, overlapping)] true => b, _ => !b }",
  ),
  onBool(
    "an attribute on the body of an arm",
    `match b {\n    true => b,\n    _ => #[$0injective_output] match b ${ARMS},\n}`,
    `match b {\n    true => b,\n    _ => {\n        #[cfg_attr(nevermiss, injective_output)]\n        match b ${ARMS}\n    },\n}`,
  ),
  onBool("an inner attribute", "#![$0overflow_checks(on)]\nb", "#![cfg_attr(nevermiss, overflow_checks(on))]\nb"),
  onFloat(
    "an attribute on a let",
    "#[$0exact]\nlet y = 0.5;\nx * y",
    "#[cfg_attr(nevermiss, exact)]\nlet y = 0.5;\nx * y",
  ),
  onFloat(
    "an attribute on an initializer",
    "let y = #[$0exact] 0.5;\nx * y",
    "#[cfg_attr(nevermiss, exact)]\nlet y = 0.5;\nx * y",
  ),
  onFloat(
    "a cfg_attr where stable Rust takes none",
    "-#[cfg_attr(nevermiss, $0exact)] x",
    "-{\n    #[cfg_attr(nevermiss, exact)]\n    x\n}",
  ),
  onFloat("an attribute on an element", "[x, #[$0exact] 0.5][1]", "[x, #[cfg_attr(nevermiss, exact)] 0.5][1]"),
  onFloat(
    "an attribute under another cfg",
    "#[cfg_attr(test, $0exact)]\nx.max(0.5)",
    "#[cfg_attr(test, cfg_attr(nevermiss, exact))]\nx.max(0.5)",
  ),
  onFloat(
    "an attribute on a binary operation",
    "#[$0exact]\nx + 0.5",
    "#[cfg_attr(nevermiss, exact)]\n{\n    x + 0.5\n}",
  ),
  onFloat(
    "an attribute on an assignment",
    "let mut y = x;\n#[$0exact] y += 0.5;\ny",
    "let mut y = x;\n#[cfg_attr(nevermiss, exact)] {\n    y += 0.5;\n}\ny",
  ),
  onFloat(
    "an attribute on a right operand",
    "x * #[$0exact] 0.5",
    "x * {\n    #[cfg_attr(nevermiss, exact)]\n    0.5\n}",
  ),
  onFloat(
    "an attribute on the first operand in an arm",
    "match x {\n    _ => #[$0exact] 0.5 * x,\n}",
    "match x {\n    _ => ({\n        #[cfg_attr(nevermiss, exact)]\n        0.5\n    }) * x,\n}",
  ),
  onFloat(
    "an attribute before the else of a let",
    "let 0.0 = x * #[$0exact] 0.5 else { return x };\nx",
    "let 0.0 = x * ({\n    #[cfg_attr(nevermiss, exact)]\n    0.5\n}) else { return x };\nx",
  ),
  onFloat(
    "an attribute in the input of a macro",
    'println!("{}", #[$0exact] 0.5);\nx',
    'println!("{}", {\n    #[cfg_attr(nevermiss, exact)]\n    0.5\n});\nx',
  ),
  [
    "attributes on a function",
    "#[$0exhaustive_output]\n#[inline]\n#[overflow_checks(off)]\npub fn f(b: bool) -> bool { b }\n",
    "#[cfg_attr(nevermiss, exhaustive_output)]\n#[inline]\n#[cfg_attr(nevermiss, overflow_checks(off))]\npub fn f(b: bool) -> bool { b }\n",
  ],
  ["an attribute on a crate", "#![$0exact]\npub struct S;\n", "#![cfg_attr(nevermiss, exact)]\npub struct S;\n"],
  [
    "an attribute on a module",
    "pub struct S;\n#[overflow_checks(o$0n)]\nmod m {}\n",
    "pub struct S;\n#[cfg_attr(nevermiss, overflow_checks(on))]\nmod m {}\n",
  ],
  onFloat(
    "an attribute on an item in a body",
    "#[$0exact]\nconst HALF: f32 = 0.5;\nx * HALF",
    "#[cfg_attr(nevermiss, exact)]\nconst HALF: f32 = 0.5;\nx * HALF",
  ),
  neverArm(
    "a never arm",
    "Result<u8, Void>",
    "Ok(n) => n, Err($0!),",
    "Ok(n) => n, Err(ref never) => match *never {},",
  ),
  neverArm(
    "a never arm behind a reference",
    "&Result<u8, Void>",
    "$0Err(!), Ok(n) => *n",
    "Err(never) => match *never {}, Ok(n) => *n",
  ),
  neverArm(
    "a never arm behind a reference pattern",
    "&Option<Void>",
    "None => 0, &Some($0!)",
    "None => 0, &Some(ref never) => match *never {}",
  ),
  neverArm(
    "a never arm on a reference",
    "Option<&Void>",
    "None => 0, Some($0!),",
    "None => 0, Some(ref never) => match **never {},",
  ),
  neverArm("a lone never arm on a reference", "&Void", "$0!", "ref never => match **never {}"),
  neverArm(
    "a never arm on an empty struct",
    "&Option<Empty>",
    "None => 0, Some($0!),",
    "None => 0, Some(_) => unreachable!(),",
    "pub struct Empty(pub Void);\n",
  ),
  neverArm("never alternatives", "&Result<Void, Void>", "Ok(!) $0| Err(!)", "Ok(_) | Err(_) => unreachable!()"),
  pair("a lone never arm", "(p: *const Void) -> u8", "unsafe { match *p { $0! } }", "unsafe { match *p {} }", VOID),
  pair(
    "a match that is complete by its range",
    "(n: u32) -> u32",
    "$0match n % 2 {\n    0 => n / 2,\n    1 => n\n}",
    "match n % 2 {\n    0 => n / 2,\n    1 => n,\n    #[cfg(not(nevermiss))]\n    _ => unreachable!(),\n}",
    GATE,
  ),
  pair(
    "the same without the gate",
    "(n: u32) -> bool",
    "match ($0n & 1, n > 9) { (0, _) => true, (1, big) => big }",
    "match (n & 1, n > 9) { (0, _) => true, (1, big) => big, _ => unreachable!() }",
  ),
  pair("a narrowing into", "(n: u32) -> u8", "(n % 200).in$0to()", "u8::try_from(n % 200).unwrap()", GATE),
  pair("a narrowing from", "(n: u32) -> bool", "u8::$0from(n & 15) < 9", "u8::try_from(n & 15).unwrap() < 9", GATE),
];
