import { analyse, checkDiagnostics } from "../support/analysis";

export const manifest = (name, rest = "") =>
  `[package]\nname = "${name}"\nversion = "1.0.0"\nedition = "2021"\n${rest}`;

export const FEATURES = `[features]\ndefault = ["a"]\na = []\nb = []\nc = []\n`;

/** A package named `p`, with its library first. Its cases are written as seen from 64-bit Linux, whatever the host is. */
export const packageOf = (library, rest = FEATURES, others = {}) => ({
  "src/lib.rs": library,
  "Cargo.toml": manifest("p", rest),
  ...others,
});

export const isOnLinux = process.platform === "linux" && process.arch === "x64";

export function checkPackage(library, rest?, others?, settings = {}) {
  checkDiagnostics(packageOf(library, rest, others), settings, { allowUndecided: true, bothWays: true });
}

export function findingsIn(files, settings = {}) {
  const { analysis, path } = analyse(files, settings);
  return analysis.check(path).diagnostics;
}
