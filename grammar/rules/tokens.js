const { CONTEXTUAL_KEYWORDS, MATCH_KINDS } = require("./keywords");

const DIGITS = /[0-9][0-9_]*/;
const HEX_DIGITS = /[0-9a-fA-F_]+/;
const EXPONENT = /[eE][+-]?_*[0-9][0-9_]*/;
const FLOAT_SUFFIX = /f(16|32|64|128)/;

module.exports = {
  // A run of lines is one token, since documentation is most of the text of many files.
  line_comment: () => /\/\/[^\n]*(\n[ \t]*\/\/[^\n]*)*/,

  lifetime: () => /'(r#)?[_\p{XID_Start}]\p{XID_Continue}*/u,

  _contextual_keyword: () => choice(...CONTEXTUAL_KEYWORDS, ...MATCH_KINDS),

  integer_literal: () =>
    token(seq(choice(DIGITS, seq("0x", HEX_DIGITS), /0o[0-7_]+/, /0b[01_]+/), optional(/[iu](8|16|32|64|128|size)/))),

  float_literal: ($) => choice($._float, $._float_ending_in_dot),

  _float: () =>
    token(
      choice(
        seq(DIGITS, FLOAT_SUFFIX),
        seq(DIGITS, choice(EXPONENT, seq(".", DIGITS, optional(EXPONENT))), optional(FLOAT_SUFFIX)),
        seq("0x", HEX_DIGITS, optional(seq(".", optional(HEX_DIGITS))), /[pP][+-]?_*/, DIGITS, optional(FLOAT_SUFFIX)),
      ),
    ),

  string_literal: () => /[bc]?"([^"\\]|\\(.|\r|\n))*"/,

  char_literal: () => /b?'([^'\\\n]|\\([nrt0'"\\]|x[0-9a-fA-F]{2}|u\{[0-9a-fA-F_]+\}))'/,

  token_tree: ($) => choice($._round_tokens, $._curly_tokens),

  _round_tokens: ($) => choice(seq("(", optional($._tokens_text), ")"), seq("[", optional($._tokens_text), "]")),

  _curly_tokens: ($) => seq("{", optional($._tokens_text), "}"),

  attributes: ($) => prec.right(repeat1($.attribute_item)),

  attribute_item: ($) => seq("#", "[", alias($._tokens_text, $.attribute), "]"),

  inner_attribute_item: ($) => seq("#", "!", "[", alias($._tokens_text, $.attribute), "]"),
};
