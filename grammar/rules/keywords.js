/** Never a name in any edition. Saying so stops half-typed code from swallowing the keyword that follows it. */
exports.STRICT_KEYWORDS = (
  "as break const continue else enum extern false fn for if impl in let loop match mod move pub ref return static " +
  "struct trait true type unsafe use where while"
).split(" ");

exports.MATCH_KINDS = ["injective_match", "surjective_match", "bijective_match", "match_onto"];

/** Keywords in some editions or positions that may also start a path. */
exports.CONTEXTUAL_KEYWORDS = ["async", "auto", "default", "gen", "macro_rules", "raw", "safe", "try", "union"];

/** A name in a place where one of those keywords could stand too. */
exports.anyName = ($) => choice($.identifier, alias($._contextual_keyword, $.identifier));
