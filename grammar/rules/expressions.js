const { MATCH_KINDS } = require("./keywords");
const { delimited, separated, someOf } = require("./lists");

/** On the scale of the base's binary operators, which run from 2 for `||` to 10 for `*`. */
const PRECEDENCE = { jump: -1, assign: 0, range: 1, and: 3, unary: 12, field: 14, call: 15 };

const ASSIGNMENTS = ["=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>="];

const label = ($) => optional(seq(field("label", $.lifetime), ":"));
const value = ($) => field("value", $._expression);
const low = ($) => optional(field("left", $._expression));
const contextualName = ($) => alias($._contextual_keyword, $.identifier);

const paths = {
  _path_keyword: ($) => choice($.self, $.super, $.crate),

  _path: ($) => choice($.identifier, $.scoped_identifier, $.generic_path, $.self, $.super, $.crate),

  _value_path: ($) => choice($._path, contextualName($)),

  scoped_identifier: ($) =>
    seq(
      optional(field("path", choice($._value_path, $.bracketed_type))),
      "::",
      field("name", choice($.identifier, $._path_keyword)),
    ),

  generic_path: ($) =>
    seq(field("path", choice($.identifier, $.scoped_identifier, contextualName($))), "::", $.type_arguments),
};

const statements = {
  block: ($) => seq("{", repeat($._statement), optional($._expression), "}"),

  _statement: ($) =>
    choice($.expression_statement, $.let_declaration, $._item, $.attributed_statement, $.inner_attribute_item, ";"),

  // Any other attributed statement starts with an `attributed_expression`.
  attributed_statement: ($) =>
    seq($.attributes, choice($.let_declaration, $._item, prec(PRECEDENCE.call, $._expression_ending_with_block))),

  let_declaration: ($) =>
    seq(
      optional($.super),
      "let",
      field("pattern", $._pattern),
      optional(seq(":", field("type", $._type_with_bounds))),
      optional(seq("=", value($), optional(seq("else", field("alternative", $.block))))),
      ";",
    ),
};

const operations = {
  _expression: ($) =>
    choice(
      prec.left($._path),
      prec.left(contextualName($)),
      $._literal,
      $.unary_expression,
      $.reference_expression,
      $.binary_expression,
      $.assignment_expression,
      $.type_cast_expression,
      $.range_expression,
      $.call_expression,
      $.method_call_expression,
      $.field_expression,
      $.index_expression,
      $.try_expression,
      $.await_expression,
      $.unit_expression,
      $.tuple_expression,
      $.parenthesized_expression,
      $.array_expression,
      $.struct_expression,
      $.closure_expression,
      $.return_expression,
      $.yield_expression,
      $.break_expression,
      $.continue_expression,
      $.macro_invocation,
      $.attributed_expression,
      alias($._postfix_match, $.match_expression),
      $.async_block,
      $.gen_block,
      $._expression_ending_with_block,
      alias("_", $.underscore_expression),
    ),

  attributed_expression: ($) => prec(PRECEDENCE.unary, seq($.attributes, $._expression)),

  unary_expression: ($) => prec(PRECEDENCE.unary, seq(choice("-", "*", "!"), $._expression)),

  reference_expression: ($) => {
    const raw = seq(field("raw", "raw"), choice("const", $.mutable_specifier));
    return prec(PRECEDENCE.unary, seq(choice("&", "&&"), optional(choice(raw, $.mutable_specifier)), value($)));
  },

  assignment_expression: ($) =>
    prec.right(
      PRECEDENCE.assign,
      seq(field("left", $._expression), field("operator", choice(...ASSIGNMENTS)), field("right", $._expression)),
    ),

  // Whether a brace after `..` or `break` starts its operand or the block of an `if` is found by trying both.
  range_expression: ($) => {
    const high = field("right", $._expression);
    const closed = seq(field("operator", choice("..=", "...")), high);
    const open = seq(field("operator", ".."), high);
    return choice(
      prec.dynamic(1, prec.right(PRECEDENCE.range, seq(low($), choice(open, closed)))),
      prec(PRECEDENCE.range, seq(low($), field("operator", ".."))),
    );
  },

  call_expression: ($) => prec(PRECEDENCE.call, seq(field("function", $._expression), $.arguments)),

  method_call_expression: ($) =>
    prec(
      PRECEDENCE.call,
      seq(value($), ".", field("name", $.identifier), optional(seq("::", $.type_arguments)), $.arguments),
    ),

  field_expression: ($) =>
    prec(PRECEDENCE.field, seq(value($), ".", field("name", choice($.identifier, $.integer_literal)))),

  arguments: ($) => delimited("(", $._expression, ")"),

  tuple_expression: ($) => seq("(", $._expression, ",", optional(separated(",", $._expression)), ")"),

  array_expression: ($) =>
    choice(delimited("[", $._expression, "]"), seq("[", $._expression, ";", field("length", $._expression), "]")),

  // In the head of an `if`, a `match` or a loop, the path is reduced first and the brace opens the block.
  struct_expression: ($) => seq(field("path", $._value_path), $.field_initializer_list),

  // These win over a struct of the same name.
  async_block: ($) => prec.dynamic(1, seq("async", optional("move"), $.block)),

  gen_block: ($) => prec.dynamic(1, seq("gen", optional("move"), $.block)),

  try_block: ($) => prec.dynamic(1, seq("try", $.block)),

  field_initializer_list: ($) => delimited("{", choice($.field_initializer, $.base_field_initializer), "}"),

  field_initializer: ($) =>
    seq(
      optional($.attributes),
      choice(field("name", $.identifier), seq(field("name", choice($.identifier, $.integer_literal)), ":", value($))),
    ),

  base_field_initializer: ($) => seq("..", optional($._expression)),

  closure_expression: ($) =>
    prec(
      PRECEDENCE.jump,
      seq(
        optional($.closure_modifiers),
        $.closure_parameters,
        choice(
          seq("->", field("return_type", $._type_with_bounds), field("body", $.block)),
          field("body", $._expression),
        ),
      ),
    ),

  closure_modifiers: ($) =>
    prec.dynamic(
      1,
      someOf(seq("for", $.type_parameters), choice("const", "static"), field("async", "async"), choice("move", "use")),
    ),

  // Where an operator could stand, as after `return`, two bars or ampersands are read as one token.
  closure_parameters: ($) => choice("||", delimited("|", $.closure_parameter, "|")),

  closure_parameter: ($) =>
    seq(
      optional($.attributes),
      field("pattern", $._single_pattern),
      optional(seq(":", field("type", $._type_with_bounds))),
    ),

  return_expression: ($) =>
    prec.right(PRECEDENCE.jump, seq(choice("return", "become", seq("do", "yeet")), optional(value($)))),

  yield_expression: ($) => prec.right(PRECEDENCE.jump, seq("yield", optional(value($)))),

  break_expression: ($) => {
    const bare = seq("break", optional(field("label", $.lifetime)));
    return choice(prec.dynamic(1, prec.right(PRECEDENCE.jump, seq(bare, value($)))), prec(PRECEDENCE.jump, bare));
  },

  continue_expression: ($) => prec.right(seq("continue", optional(field("label", $.lifetime)))),

  macro_invocation: ($) => seq(field("macro", $._value_path), "!", alias($._round_tokens, $.token_tree)),

  braced_macro_invocation: ($) => seq(field("macro", $._value_path), "!", alias($._curly_tokens, $.token_tree)),
};

const control = {
  _expression_ending_with_block: ($) => choice($._control, $.braced_macro_invocation),

  // These end an arm without a comma, which a macro call does not.
  _control: ($) =>
    choice(
      $.block,
      $.labeled_block,
      $.unsafe_block,
      $.const_block,
      $.try_block,
      $.if_expression,
      $.match_expression,
      $.while_expression,
      $.loop_expression,
      $.for_expression,
    ),

  labeled_block: ($) => seq(field("label", $.lifetime), ":", $.block),

  _condition: ($) => choice($._expression, $.let_condition, $.let_chain),

  let_chain: ($) => {
    const and = (left, right) => seq(field("left", left), field("operator", "&&"), field("right", right));
    return prec.left(
      PRECEDENCE.and,
      choice(
        and(choice($.let_chain, $.let_condition), choice($.let_condition, $._expression)),
        and($._expression, $.let_condition),
      ),
    );
  },

  // Before a block, `0..` ends at the brace. That is common enough to be said outright, which spares the trial.
  _head: ($) => choice($._expression, alias($._endless_range, $.range_expression)),

  _endless_range: ($) => prec(PRECEDENCE.call, seq(low($), field("operator", ".."))),

  _match_kind: () => choice("match", ...MATCH_KINDS),

  match_expression: ($) =>
    prec.dynamic(1, seq(field("keyword", $._match_kind), field("value", $._head), field("body", $.match_block))),

  _postfix_match: ($) =>
    prec(PRECEDENCE.field, seq(value($), ".", field("keyword", "match"), field("body", $.match_block))),

  match_block: ($) =>
    seq("{", repeat($.inner_attribute_item), repeat($.match_arm), optional(alias($.last_match_arm, $.match_arm)), "}"),

  match_arm: ($) =>
    seq(
      $._arm_head,
      choice(
        seq(optional(seq("=>", value($))), field("comma", ",")),
        seq("=>", field("value", prec(1, $._control))),
        seq("=>", field("value", alias($._attributed_block, $.attributed_expression))),
      ),
    ),

  _attributed_block: ($) => seq($.attributes, prec(PRECEDENCE.call, $._control)),

  last_match_arm: ($) => seq($._arm_head, optional(seq("=>", value($)))),

  _arm_head: ($) =>
    seq(optional($.attributes), field("pattern", $._pattern), optional(seq("if", field("condition", $._condition)))),

  while_expression: ($) => seq(label($), "while", field("condition", $._condition), field("body", $.block)),

  loop_expression: ($) => seq(label($), "loop", field("body", $.block)),

  for_expression: ($) =>
    seq(label($), "for", field("pattern", $._pattern), "in", field("value", $._head), field("body", $.block)),
};

module.exports = { ...paths, ...statements, ...operations, ...control };
