/**
 * Places where a match of type `u8` may be started. What stands between `«` and `»` is typed. `§` is the match, the
 * brackets after it are closed by the editor, and what follows `¦` is typed last of all.
 */
export const PLACES = [
  "«§¦»",
  "«let n = §¦;»\n    n",
  "«let n: u8 = §¦;»\n    let m = n;\n    m",
  "{\n    «let _n = §¦;»\n    }\n    0",
  "«let c = || §¦;»\n    c()",
  "«let c = |_a: u8, _b: u8| §¦;»\n    c(1, 2)",
  "let n;\n    «n = §¦;»\n    n",
  "let mut n = 0;\n    «n += §¦;»\n    n",
  "«drop::<u8>(§)¦;»\n    0",
  "«let n = u8::max(1, u8::min(2, §))¦;»\n    n",
  "u8::max(\n    «§¦,»\n    1,\n    )",
  "u8::max(\n    «u8::min(1, §)¦,»\n    1,\n    )",
  "let p = Pair {\n    «a: §¦,»\n    b: 1,\n    };\n    p.a",
  "«let p = Pair { a: 1, b: §}¦;»\n    p.a",
  "«let [_, n] = [1, §]¦;»\n    n",
  "«let v: Vec<u8> = vec![§]¦;»\n    v[0]",
  "«return §¦;»\n    #[allow(unreachable_code)]\n    0",
  "if flag {\n    «return §¦;»\n    }\n    0",
  "match flag {\n    «true => §¦»\n    false => 0,\n    }",
  "match flag {\n    «true => u8::max(1, §)¦,»\n    false => 0,\n    }",
  "match (flag, 1) {\n    «(true, _) => return §¦,»\n    (false, _) => 0,\n    }",
  "«if 1u8 == §¦ {}»\n    0",
  "«for _ in 0u8..§¦ {}»\n    0",
];

/** The text of a function around a place. `head` ends with the `{` of the match, and `closers` starts with its `}`. */
export function placeParts(place: string, type: string, scrutinee: string, name = "f") {
  const [before, lead, closers, last, after] = place.split(/[«§¦»]/);
  return {
    before: `pub fn ${name}(${scrutinee}: ${type}, flag: bool) -> u8 {\n    struct Pair { a: u8, b: u8 }\n    ${before}`,
    head: `${lead}match ${scrutinee} {`,
    closers: `}${closers}`,
    last,
    after: `${after}\n}\n`,
  };
}
