/** The files by which a walk through a package's folders tells where to stop. */

/** These mark Cargo's output. Cargo writes the first only if it makes the folder itself. */
export const OUTPUT_MARKS: readonly string[] = ["CACHEDIR.TAG", ".rustc_info.json"];

/** A folder below a package that has one of these is not that package's source. */
export const FOREIGN_MARKS: readonly string[] = ["Cargo.toml", ...OUTPUT_MARKS];
