/** One or more, with an optional separator at the end. */
function separated(separator, rule) {
  return seq(rule, repeat(seq(separator, rule)), optional(separator));
}

/** Any number, separated by commas, between two delimiters. */
function delimited(open, rule, close) {
  return seq(open, optional(separated(",", rule)), close);
}

/** At least one of the rules, each at most once, in the order given. */
function someOf(...rules) {
  const [first, ...rest] = rules;
  return rest.length === 0 ? first : choice(seq(first, optional(someOf(...rest))), someOf(...rest));
}

module.exports = { separated, delimited, someOf };
