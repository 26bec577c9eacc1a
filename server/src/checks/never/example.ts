/** A match with `arm` as its second arm, for the examples of the rules on never patterns. */
export function neverExample(error: string, arm: string): string {
  return `#![feature(never_patterns)]
enum Void {}

fn value(result: &Result<u8, ${error}>) -> u8 {
    match *result {
        Ok(n) => n,
        ${arm}
    }
}
`;
}
