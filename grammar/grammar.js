/**
 * The dialect's grammar: tree-sitter-rust's, with the dialect's syntax and the Rust that the base lacks.
 *
 * The rules are shaped for a reader that wants meaning rather than colours. Comments, strings and macro input are
 * single tokens, primitive types are plain names, an attribute is a child of what it belongs to, and the parser
 * forks only on a contextual keyword, after `pub (`, and where `break` or `..` may have no operand.
 */
const base = require("tree-sitter-rust/grammar.js");
const { STRICT_KEYWORDS } = require("./rules/keywords");

// These are whole tokens of our scanner, where the base builds them from pieces of its own.
const { block_comment, raw_string_literal, shebang, ...inherited } = base.grammar.rules;

module.exports = grammar(
  { grammar: { ...base.grammar, rules: inherited } },
  {
    name: "nevermiss",

    extras: ($) => [/[\s\u0085\u200e\u200f\u2028\u2029]/, $.line_comment, $.block_comment],

    // In the order of `enum Token` in src/scanner.c.
    externals: ($) => [
      $.block_comment,
      $.raw_string_literal,
      $._float_ending_in_dot,
      $._tokens_text,
      $._unnamed,
      $._first_of_two_angles,
      $.shebang,
      $.front_matter,
      $._error_sentinel,
    ],

    reserved: { global: () => STRICT_KEYWORDS },

    supertypes: () => [],

    inline: ($) => [
      $._path,
      $._value_path,
      $._type_path,
      $._type_name,
      $._type_prefix,
      $._literal,
      $._match_kind,
      $._control,
    ],

    conflicts: ($) => [
      [$.visibility_modifier],
      [$.break_expression],
      [$.range_expression],
      [$._contextual_keyword, $.macro_definition],
      [$._contextual_keyword, $.async_block],
      [$._contextual_keyword, $.closure_modifiers],
      [$._contextual_keyword, $.gen_block],
      [$._contextual_keyword, $.try_block],
      [$._contextual_keyword, $.match_expression],
    ],

    rules: {
      ...require("./rules/items"),
      ...require("./rules/types"),
      ...require("./rules/expressions"),
      ...require("./rules/patterns"),
      ...require("./rules/tokens"),
    },
  },
);
