/**
 * Turns declarations into Rust that compiles only if the real standard library agrees with them, one claim a line.
 *
 * `pub fn len(&self) -> usize;` in `impl<T> Vec<T>` becomes, in short,
 * `fn claim<T>() { let _: Is<(&Vec<T>, usize)> = signature1(<Vec<T>>::len); }`.
 * Claims stand after a `return`, where types are still checked but lifetimes are not.
 */
import {
  closing,
  commaList,
  cut,
  type Declaration,
  declarationsIn,
  leadingGenerics,
  parameterName,
  withoutAttributes,
} from "./declarations";

/** The helpers that claims use. */
export const PREAMBLE = [
  "#![allow(warnings, unknown_lints)] #![deny(ambiguous_glob_imports, unreachable_patterns, non_exhaustive_omitted_patterns)]",
  "pub struct Is<T: ?Sized>(*const T); pub fn is<T: ?Sized>() -> Is<T> { loop {} }",
  "pub fn type_of<T: ?Sized>(_: &T) -> Is<T> { loop {} }",
  ...Array.from({ length: 9 }, (_, arity) => {
    const types = Array.from({ length: arity }, (_, index) => `P${index}, `).join("");
    const rest = (safety: string) =>
      `${arity}<${types}R>(_: ${safety}fn(${types}) -> R) -> Is<(${types}R,)> { loop {} }`;
    return `pub fn signature${rest("")} pub fn unsafe_signature${rest("unsafe ")}`;
  }),
];

/** Bounds that the real library has and ours leaves out, because they never decide a type. */
const OMITTED_BOUNDS: [RegExp, string][] = [
  [/^P: Pattern$/, "for<'s> P::Searcher<'s>: ::std::str::pattern::DoubleEndedSearcher<'s> + Clone"],
  [/^Affix: /, "Affix: ::core::slice::SlicePattern<Item = T>"],
  [/^Args$/, "Args: ::std::marker::Tuple"],
];

/** The generic parameters and `where` clauses in force, and what `Self` and `Self::name` stand for. */
interface Context {
  readonly parameters: readonly string[];
  readonly clauses: readonly string[];
  readonly self: string;
  readonly owner: string;
}

const isLifetime = (parameter: string) => parameter.startsWith("'");
const namesOf = (parameters: readonly string[]) => parameters.filter((p) => !isLifetime(p)).map(parameterName);
const applied = (name: string, parameters: readonly string[]) =>
  parameters.length ? `${name}<${parameters.map(parameterName)}>` : name;

function within(context: Context, parameters: readonly string[], clauses = ""): Context {
  const all = [...context.parameters, ...parameters];
  return { ...context, parameters: all, clauses: [...context.clauses, ...commaList(clauses)] };
}

function genericFunction(name: string, { parameters, clauses, self }: Context, body: string) {
  const types = parameters.filter((parameter) => !isLifetime(parameter));
  const bounds = [
    ...clauses,
    ...types.filter((type) => !/^(const |Subject)/.test(type)).map((type) => `${parameterName(type)}: 'static`),
    ...OMITTED_BOUNDS.filter(([pattern]) => types.some((type) => pattern.test(type))).map(([, bound]) => bound),
  ];
  const text = `fn ${name}<${[...parameters.filter(isLifetime), ...types]}>() where ${bounds} { ${body} }`;
  return text.replace(/\bSelf\b/g, () => self);
}

const claim = (context: Context, body: string) =>
  `const _: () = { ${genericFunction("claim", context, `return; ${body}`)} };`;

function meetsBound(context: Context, type: string, bound: string) {
  const named = bound.replace(/&(?!')/g, "&'static ").replace("'_", "'static");
  const needs = genericFunction("needs", within(context, [`Subject: ?Sized + ${named}`]), "");
  return claim(context, `${needs} needs::<${[...namesOf(context.parameters), type]}>();`);
}

function functionClaim(head: string, context: Context) {
  const [, name, afterName] = /fn (\w+)(.*)/.exec(head);
  const [own, afterGenerics] = leadingGenerics(afterName);
  const end = closing(afterGenerics, 0);
  const [result, clauses] = cut(afterGenerics.slice(end), "where ");
  const anonymous: string[] = [];
  const types = commaList(afterGenerics.slice(1, end - 1)).map((parameter) => {
    const type = cut(parameter, ":")[1] || parameter.replace("self", "Self");
    return type.startsWith("impl ") ? `Impl${anonymous.push(`Impl${anonymous.length + 1}: ${type.slice(5)}`)}` : type;
  });
  const path = `${context.owner}::${name}::<${namesOf(own)}>`;
  if (name === "transmute") {
    // An intrinsic makes no function pointer, and this one needs types of known size.
    const call = `unsafe { ${path}(${types[0]}::default()) }`;
    return claim(context, `type Src = u32; type Dst = f32; let _: ${result.slice(2)} = ${call};`);
  }
  const helper = `crate::${head.includes("unsafe fn") ? "unsafe_" : ""}signature${types.length}`;
  return claim(
    within(context, [...own, ...anonymous], clauses),
    `let _: crate::Is<(${[...types, result.slice(2) || "()"]},)> = ${helper}(${path});`,
  );
}

function constantClaim(head: string, context: Context) {
  const [, name, type, value] = /const (\w+): (.*?)(?: = (.*))?$/.exec(head);
  const real = `${context.owner}::${name}`;
  if (!value) return claim(context, `let _: crate::Is<${type}> = crate::type_of(&${real});`);
  return `const _: () = { let (a, b): (${type}, ${type}) = (${real}, ${value}); assert!(a == b || (a != a && b != b)); };`;
}

/** A struct or a variant: a pattern that takes it apart, and statements that test its public fields. */
function destructure(path: string, fields: string) {
  const parts = commaList(fields.slice(1, -1)).map((field, index) =>
    fields.startsWith("(") ? [String(index), field.replace("pub ", "")] : cut(field.replace("pub ", ""), ":"),
  );
  const visible = parts.filter(([name]) => name !== "private");
  const bindings = visible.map(([name]) => `${name}: field_${name}`);
  return {
    pattern: fields ? `${path} { ${[...bindings, ...(visible.length < parts.length ? [".."] : [])]} }` : path,
    tests: visible.map(([name, type]) => `let _: crate::Is<${type}> = crate::type_of(field_${name});`).join(" "),
  };
}

export function variantsOf(body: string) {
  return commaList(body).map((variant) => {
    const [attributes, name, fields, discriminant] = [
      withoutAttributes(variant)[0],
      .../^(\w+) ?(.*?)(?: ?= (.*))?$/.exec(withoutAttributes(variant)[1]).slice(1),
    ];
    return { attributes, name, fields, discriminant };
  });
}

function typeClaims({ attributes, head, body }: Declaration, outer: Context): string[] {
  const [, kind, name, afterName] = /(struct|enum) (\w+)(.*)/.exec(head);
  const [parameters, tupleFields] = leadingGenerics(afterName);
  const type = applied(name, parameters);
  const context = within(outer, parameters);
  const isOpaque = body?.trim() === "private: ()";
  const claims = [`const _: () = { type Alias<${parameters}> = ${type}; };`];

  const derived = commaList(/derive\((.*?)\)/.exec(attributes)?.[1] ?? "");
  for (const trait of derived) {
    const path = { Hash: "::std::hash::Hash", Debug: "::std::fmt::Debug" }[trait] ?? trait;
    const bounds = parameters
      .filter((p) => !isLifetime(p) && !p.startsWith("const "))
      .map((p) => `${parameterName(p)}: ${path}, ${parameterName(p)}: Sized`);
    const structural = trait === "PartialEq" && !isOpaque ? " + ::std::marker::StructuralPartialEq" : "";
    claims.push(meetsBound(within(context, [], bounds.join()), type, path + structural));
  }
  if (isOpaque) return claims;

  const variants = kind === "enum" ? variantsOf(body) : [];
  const arms = (
    kind === "enum"
      ? variants.map((variant) => destructure(`${name}::${variant.name}`, variant.fields))
      : [destructure(name, body === undefined ? tupleFields : `{${body}}`)]
  ).map(({ pattern, tests }) => `${pattern} => { ${tests} }`);
  if (attributes.includes("non_exhaustive")) arms.push("_ => {}");
  claims.push(
    claim(context, `let value: &${type} = loop {}; match ${arms.length ? "" : "*"}value { ${arms.join(" ")} }`),
  );
  const numbered = variants.filter(({ discriminant }) => discriminant);
  return [...claims, ...numbered.map((v) => `const _: () = assert!(${name}::${v.name} as i128 == ${v.discriminant});`)];
}

function traitClaims({ head, body }: Declaration, outer: Context): string[] {
  const [, name, afterName] = /trait (\w+)(.*)/.exec(head);
  const [parameters, supertraits] = leadingGenerics(afterName);
  const trait = applied(name, parameters);
  const context = { ...within(outer, [...parameters, `This: ${trait}`]), self: "This", owner: `<This as ${trait}>` };
  return [meetsBound(context, "This", supertraits.slice(1) || trait), ...claimsIn(body, context)];
}

function implClaims({ head, body }: Declaration, outer: Context): string[] {
  const [parameters, afterGenerics] = leadingGenerics(head.slice("impl".length));
  const [header, clauses] = cut(afterGenerics, " where ");
  const [first, second] = cut(header, " for ");
  const self = second || first;
  const context = {
    ...within(outer, parameters, clauses),
    self,
    owner: second ? `<${self} as ${first}>` : `<${self}>`,
  };
  return [...(second ? [meetsBound(context, self, first)] : []), ...claimsIn(body, context)];
}

function aliasClaim(head: string, context: Context) {
  const [, name, afterName] = /type (\w+)(.*)/.exec(head);
  const [parameters, rest] = leadingGenerics(afterName);
  const real = `${context.owner}::${applied(name, parameters)}`;
  if (!rest.startsWith("=")) return meetsBound(context, real, rest.slice(1).replace("?Sized", "") || "'static");
  return claim(within(context, parameters), `let _: crate::Is<${rest.slice(1)}> = crate::is::<${real}>();`);
}

/** Two globs may bring in one name only if it is the same item. */
function reexportClaims(head: string, module: string): string[] {
  const [, from, names] = /^pub use (.*)::\{?([\w, ]+)\}?$/.exec(head);
  return commaList(names).map((name) => {
    const paths = [module, from.replace(/^self/, module)].map((path, at) => `mod m${at} { pub use ${path}::${name}; }`);
    return `const _: () = { mod both { ${paths.join(" ")} use self::{m0::*, m1::*}; use self::${name} as _; } };`;
  });
}

function claimsOf(declaration: Declaration, context: Context): string[] {
  const { head, body } = declaration;
  const keyword = /^(?:pub )?(?:unsafe )?(\$|\w+!?)/.exec(head)[1];
  switch (keyword) {
    case "fn":
      return [functionClaim(head, context)];
    case "const":
      return [constantClaim(head, context)];
    case "type":
      return [aliasClaim(head, context)];
    case "struct":
    case "enum":
      return typeClaims(declaration, context);
    case "trait":
      return traitClaims(declaration, context);
    case "impl":
      return implClaims(declaration, context);
    case "use":
      return head.startsWith("pub") ? reexportClaims(head, context.owner) : [`${head};`];
    case "mod":
      return body === undefined ? [] : moduleClaims(body, `${context.owner}::${head.split(" ").at(-1)}`);
    case "$":
      return ["$(", ...claimsIn(body, context), ")*"];
    case "macro_rules!": {
      const [matcher, transcriber] = [body.slice(0, body.indexOf("=>")), body.slice(body.indexOf("=>") + 2).trim()];
      return [
        `${head} { ${matcher} => {`,
        ...claimsIn(transcriber.slice(1, closing(transcriber, 0) - 1), context),
        "} }",
      ];
    }
    default:
      if (!keyword.endsWith("!")) throw new Error(`no claim can be made of \`${head}\``);
      return [`${head};`];
  }
}

const cfgOf = ({ attributes }: Declaration) => /#\[cfg\(.*?\)\]/.exec(attributes)?.[0] ?? "";

function claimsIn(source: string, context: Context): string[] {
  return declarationsIn(source).flatMap((item) => claimsOf(item, context).map((line) => cfgOf(item) + line));
}

let modules = 0;

/** `module` is where the real library has these items, as in `::std::io`. */
export function moduleClaims(source: string, module: string): string[] {
  const text = source.replace(/(?<!\$)\bcrate::/g, "::std::").replaceAll("::std::proc_macro::", "::proc_macro::");
  const imports = declarationsIn(text).flatMap((item) => {
    const name = /^pub (?:unsafe )?(?:struct|enum|trait|type) (\w+)/.exec(item.head)?.[1];
    if (item.head.startsWith("pub use ::std")) return [`${item.head.slice("pub ".length)};`];
    return name ? [`${cfgOf(item)}use ${module}::${name};`] : [];
  });
  const context = { parameters: [], clauses: [], self: "Self", owner: module };
  return [`mod m${modules++} {`, ...imports, ...claimsIn(text, context), "}"];
}
