const { delimited, separated } = require("./lists");

const result = ($) => optional(seq("->", field("return_type", $._type)));
// Where an operator could stand too, as after the type of a cast, `<<` would be read as a shift.
const openingAngle = ($) => choice("<", $._first_of_two_angles);

module.exports = {
  _type: ($) =>
    choice(
      $._type_path,
      $.reference_type,
      $.pointer_type,
      $.unit_type,
      $.tuple_type,
      $.parenthesized_type,
      $.array_type,
      $.function_type,
      $.higher_ranked_type,
      $.abstract_type,
      $.dynamic_type,
      $.never_type,
      $.macro_type,
      $.bare_bound,
      alias("_", $.inferred_type),
      prec(-1, alias("dyn", $.identifier)),
    ),

  // A trait object without `dyn` may start with any bound.
  bare_bound: ($) => choice(seq("?", $._type_path), $.use_bounds),

  array_type: ($) =>
    seq("[", field("element", $._type_with_bounds), optional(seq(";", field("length", $._expression))), "]"),

  // A trait object without `dyn` may have several bounds only where no operator can follow.
  _type_with_bounds: ($) => choice($._type, $.bounded_type),

  bounded_type: ($) => seq(choice($._type, $.lifetime), "+", optional($.trait_bounds)),

  _type_path: ($) => choice($._type_name, $.generic_type, $.callable_type),

  _type_name: ($) => choice($.identifier, $.scoped_type_identifier),

  scoped_type_identifier: ($) =>
    seq(
      optional(field("path", choice($._type_prefix, alias($._callable_prefix, $.callable_type)))),
      "::",
      field("name", choice($.identifier, $._path_keyword)),
    ),

  _type_prefix: ($) => choice($._type_name, $.generic_type, $._path_keyword, $.bracketed_type),

  // After `Fn() -> A`, more segments are those of `A`.
  _callable_prefix: ($) => prec(1, seq(field("path", $._type_name), optional("::"), $.parameter_types)),

  generic_type: ($) => prec(1, seq(field("path", $._type_name), optional("::"), $.type_arguments)),

  callable_type: ($) => prec.right(1, seq(field("path", $._type_name), optional("::"), $.parameter_types, result($))),

  parameter_types: ($) => delimited("(", choice($._type_with_bounds, ".."), ")"),

  bracketed_type: ($) =>
    seq(openingAngle($), field("type", $._type_with_bounds), optional(seq("as", field("trait", $._type_path))), ">"),

  type_arguments: ($) => delimited(openingAngle($), choice($._generic_argument, $.lifetime, $.type_binding), ">"),

  _generic_argument: ($) => choice($._type_with_bounds, $._literal, $.negative_literal, $.block),

  type_binding: ($) =>
    seq(
      field("name", choice($._type_path, alias("dyn", $.identifier))),
      choice(seq("=", field("type", $._generic_argument)), $._bounds_clause),
    ),

  reference_type: ($) => seq("&", optional($.lifetime), optional($.mutable_specifier), field("type", $._type)),

  tuple_type: ($) => seq("(", $._type_with_bounds, ",", optional(separated(",", $._type_with_bounds)), ")"),

  parenthesized_type: ($) => seq("(", field("type", $._type_with_bounds), ")"),

  function_type: ($) =>
    prec.right(
      seq(optional("unsafe"), optional($.extern_modifier), "fn", field("parameters", $.parameters), result($)),
    ),

  higher_ranked_type: ($) => seq(choice("for", "unsafe"), $.type_parameters, field("type", $._type)),

  abstract_type: ($) => seq("impl", $.trait_bounds),

  dynamic_type: ($) => seq("dyn", $.trait_bounds),

  macro_type: ($) => prec(1, seq(field("macro", $._type_name), "!", $.token_tree)),

  _bounds_clause: ($) => seq(":", optional(field("bounds", $.trait_bounds))),

  trait_bounds: ($) => prec.right(seq($._bound, repeat(prec(1, seq("+", $._bound))), optional("+"))),

  _bound: ($) => choice($._type_path, $.lifetime, $.use_bounds, $.modified_bound, $.removed_trait_bound),

  modified_bound: ($) =>
    choice(
      seq("(", field("trait", $._bound), ")"),
      seq(
        choice(seq("for", $.type_parameters), "async", "const", seq("~", "const"), seq("[", "const", "]")),
        field("trait", $._bound),
      ),
    ),

  removed_trait_bound: ($) => seq(choice("?", "!"), $._type_path),

  use_bounds: ($) => seq("use", delimited("<", choice($.lifetime, $.identifier), ">")),
};
