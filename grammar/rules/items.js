const { anyName } = require("./keywords");
const { delimited, separated, someOf } = require("./lists");

const visibility = ($) => optional($.visibility_modifier);
const specialization = optional(choice("default", "final"));
const name = ($) => field("name", $.identifier);
const generics = ($) => optional(field("type_parameters", $.type_parameters));
const where = ($) => optional($.where_clause);
const members = ($) => field("members", $.declaration_list);

// `definition` marks what an outline leaves out: a function's body and a constant's value.
const initializer = ($) => optional(seq("=", field("definition", $._expression)));

module.exports = {
  source_file: ($) => seq(optional($.shebang), optional($.front_matter), repeat($._member)),

  declaration_list: ($) => seq("{", repeat($._member), "}"),

  _member: ($) => choice($._item, $.macro_item, $.attributed_item, $.inner_attribute_item, ";"),

  attributed_item: ($) => seq($.attributes, choice($._item, $.macro_item)),

  _item: ($) =>
    choice(
      $.function_item,
      $.const_item,
      $.static_item,
      $.struct_item,
      $.union_item,
      $.enum_item,
      $.type_item,
      $.trait_item,
      $.impl_item,
      $.mod_item,
      $.foreign_mod_item,
      $.use_declaration,
      $.extern_crate_declaration,
      $.macro_definition,
      $.macro_declaration,
    ),

  function_modifiers: ($) =>
    someOf(
      choice("default", "final"),
      field("const", "const"),
      field("async", "async"),
      "gen",
      choice("unsafe", "safe"),
      $.extern_modifier,
    ),

  extern_modifier: ($) => seq("extern", optional(choice($.string_literal, $.raw_string_literal))),

  visibility_modifier: ($) => seq("pub", optional($._restriction)),

  _restriction: ($) => seq("(", choice($._path_keyword, seq("in", $._value_path)), ")"),

  function_item: ($) =>
    seq(
      visibility($),
      optional($.function_modifiers),
      "fn",
      name($),
      generics($),
      field("parameters", $.parameters),
      optional(seq("->", field("return_type", $._type_with_bounds))),
      where($),
      choice(field("definition", $.block), ";"),
    ),

  parameters: ($) => delimited("(", $.parameter, ")"),

  // The scanner looks ahead for the colon, so that a type is never read as a pattern too.
  parameter: ($) =>
    seq(
      optional($.attributes),
      choice(
        seq(
          field("pattern", choice($._single_pattern, alias($._typed_self, $.self_parameter))),
          ":",
          choice(field("type", $._type_with_bounds), "..."),
        ),
        seq($._unnamed, choice(field("pattern", $.self_parameter), field("type", $._type_with_bounds), "...")),
      ),
    ),

  self_parameter: ($) =>
    seq(optional(seq(field("reference", "&"), optional($.lifetime))), optional($.mutable_specifier), $.self),

  _typed_self: ($) => prec(1, seq(optional($.mutable_specifier), $.self)),

  const_item: ($) =>
    seq(
      visibility($),
      specialization,
      optional("type"),
      "const",
      field("name", choice(anyName($), alias("_", $.identifier))),
      generics($),
      ":",
      field("type", $._type_with_bounds),
      initializer($),
      where($),
      ";",
    ),

  static_item: ($) =>
    seq(
      visibility($),
      optional(choice("unsafe", "safe")),
      "static",
      // `static ref` is no Rust, but it is what `lazy_static!` takes.
      optional(choice($.mutable_specifier, "ref")),
      field("name", anyName($)),
      ":",
      field("type", $._type_with_bounds),
      initializer($),
      ";",
    ),

  struct_item: ($) =>
    seq(
      visibility($),
      "struct",
      name($),
      generics($),
      choice(
        seq(where($), field("fields", $.field_declaration_list)),
        seq(optional(field("fields", $.ordered_field_declaration_list)), where($), ";"),
      ),
    ),

  union_item: ($) =>
    seq(visibility($), "union", name($), generics($), where($), field("fields", $.field_declaration_list)),

  enum_item: ($) => seq(visibility($), "enum", name($), generics($), where($), field("fields", $.enum_variant_list)),

  enum_variant_list: ($) => delimited("{", $.enum_variant, "}"),

  enum_variant: ($) =>
    seq(
      optional($.attributes),
      visibility($),
      name($),
      optional(field("fields", choice($.field_declaration_list, $.ordered_field_declaration_list))),
      optional(seq("=", field("value", $._expression))),
    ),

  field_declaration_list: ($) => delimited("{", $.field_declaration, "}"),

  field_declaration: ($) =>
    seq(
      optional($.attributes),
      visibility($),
      optional("unsafe"),
      name($),
      ":",
      field("type", $._type_with_bounds),
      optional(seq("=", field("value", $._expression))),
    ),

  ordered_field_declaration_list: ($) => delimited("(", $.ordered_field_declaration, ")"),

  ordered_field_declaration: ($) => seq(optional($.attributes), visibility($), field("type", $._type_with_bounds)),

  type_item: ($) =>
    seq(
      visibility($),
      specialization,
      "type",
      name($),
      generics($),
      optional($._bounds_clause),
      where($),
      optional(seq("=", field("type", $._type_with_bounds), where($))),
      ";",
    ),

  trait_item: ($) =>
    seq(
      visibility($),
      optional("const"),
      optional("unsafe"),
      optional("auto"),
      "trait",
      name($),
      generics($),
      choice(
        seq(optional($._bounds_clause), where($), members($)),
        seq("=", optional(field("bounds", $.trait_bounds)), where($), ";"),
      ),
    ),

  impl_item: ($) =>
    seq(
      visibility($),
      optional("default"),
      optional("const"),
      optional("unsafe"),
      "impl",
      generics($),
      optional(seq(optional("const"), optional(field("negative", "!")), field("trait", $._type_path), "for")),
      field("type", $._type_with_bounds),
      where($),
      members($),
    ),

  mod_item: ($) => seq(visibility($), optional("unsafe"), "mod", name($), choice(members($), ";")),

  foreign_mod_item: ($) => seq(visibility($), optional("unsafe"), $.extern_modifier, members($)),

  extern_crate_declaration: ($) =>
    seq(visibility($), "extern", "crate", field("name", choice($.identifier, $.self)), optional($._rename), ";"),

  _rename: ($) => seq("as", field("alias", choice($.identifier, alias("_", $.identifier)))),

  use_declaration: ($) => seq(visibility($), "use", $.use_tree, ";"),

  use_tree: ($) => {
    const segment = choice($.identifier, $._path_keyword);
    return seq(
      optional(field("global", "::")),
      repeat(seq(segment, "::")),
      choice(seq(segment, optional($._rename)), alias("*", $.use_wildcard), $.use_list),
    );
  },

  use_list: ($) => delimited("{", $.use_tree, "}"),

  macro_item: ($) =>
    seq(
      field("macro", $._value_path),
      "!",
      choice(seq(alias($._round_tokens, $.token_tree), ";"), alias($._curly_tokens, $.token_tree)),
    ),

  macro_definition: ($) =>
    seq(
      "macro_rules",
      "!",
      name($),
      choice(seq(alias($._round_tokens, $.token_tree), ";"), alias($._curly_tokens, $.token_tree)),
    ),

  macro_declaration: ($) =>
    seq(
      visibility($),
      "macro",
      name($),
      optional(alias($._round_tokens, $.token_tree)),
      alias($._curly_tokens, $.token_tree),
    ),

  type_parameters: ($) => prec(1, delimited("<", $.type_parameter, ">")),

  type_parameter: ($) =>
    prec(
      1,
      seq(
        optional($.attributes),
        choice(
          seq(choice(name($), $.lifetime), optional($._bounds_clause)),
          seq("const", name($), ":", field("type", $._type_with_bounds)),
        ),
        optional(seq("=", field("default", $._generic_argument))),
      ),
    ),

  where_clause: ($) => seq("where", optional(separated(",", $.where_predicate))),

  where_predicate: ($) =>
    seq(optional($.attributes), choice(field("type", $._type_with_bounds), $.lifetime), $._bounds_clause),
};
