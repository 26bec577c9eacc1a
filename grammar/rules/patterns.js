const { anyName } = require("./keywords");
const { delimited } = require("./lists");

const bound = ($) => choice($._literal, $.negative_literal, $._value_path);
const nested = ($) => choice($._pattern, $.guard_pattern);

module.exports = {
  _pattern: ($) => choice($._single_pattern, $.or_pattern),

  or_pattern: ($) => seq(optional($._single_pattern), repeat1(seq("|", $._single_pattern))),

  guard_pattern: ($) => seq(field("pattern", $._pattern), "if", field("condition", $._condition)),

  negative_literal: ($) => seq("-", $._literal),

  _single_pattern: ($) =>
    choice(
      bound($),
      $.binding_pattern,
      $.tuple_struct_pattern,
      $.struct_pattern,
      $.tuple_pattern,
      $.parenthesized_pattern,
      $.slice_pattern,
      $.reference_pattern,
      $.range_pattern,
      $.box_pattern,
      $.const_block,
      $.deref_pattern,
      $.macro_pattern,
      alias("_", $.wildcard_pattern),
      alias("..", $.rest_pattern),
      alias("!", $.never_pattern),
    ),

  binding_pattern: ($) => {
    const name = field("name", anyName($));
    const subpattern = seq("@", field("pattern", $._single_pattern));
    const byReference = seq(field("reference", "ref"), optional($.mutable_specifier));
    const mode = choice(byReference, seq($.mutable_specifier, optional(byReference)));
    return choice(seq(mode, name, optional(subpattern)), seq(name, subpattern));
  },

  tuple_struct_pattern: ($) => seq(field("path", $._value_path), delimited("(", nested($), ")")),

  struct_pattern: ($) => seq(field("path", $._value_path), delimited("{", $.field_pattern, "}")),

  field_pattern: ($) =>
    seq(
      optional($.attributes),
      choice(
        seq(field("name", choice(anyName($), $.integer_literal)), ":", field("pattern", nested($))),
        field("pattern", choice(anyName($), $.binding_pattern, $.box_pattern)),
        alias("..", $.rest_pattern),
      ),
    ),

  tuple_pattern: ($) => seq("(", optional(seq(repeat1(seq(nested($), ",")), optional(nested($)))), ")"),

  parenthesized_pattern: ($) => seq("(", nested($), ")"),

  slice_pattern: ($) => delimited("[", nested($), "]"),

  // The precedence reads `&mut x` as a mutable reference, not as a reference to a mutable binding.
  reference_pattern: ($) =>
    seq(choice("&", "&&"), optional($._reference_mutability), field("pattern", $._single_pattern)),

  _reference_mutability: ($) => prec(1, $.mutable_specifier),

  range_pattern: ($) => {
    const [low, high] = [field("left", bound($)), field("right", bound($))];
    return choice(
      seq(optional(low), field("operator", choice("..", "..=", "...")), high),
      seq(low, field("operator", "..")),
    );
  },

  box_pattern: ($) => seq("box", $._single_pattern),

  deref_pattern: ($) => seq(/deref\s*!\s*\(/, $._pattern, optional(","), ")"),

  macro_pattern: ($) => seq(field("macro", $._value_path), "!", $.token_tree),
};
