import { Analysis } from "../../server/src/ide/analysis";
import type { Action, Diagnostic } from "../../server/src/ide/results";
import type { FileSystem } from "../../server/src/project/file-system";
import { type Crate, FILE_NAMES, type FileName, type Fix, type Questions } from "../protocol";

const pathOf = (name: FileName): string => `/playground/${name}`;
const SOURCE = pathOf("src/lib.rs");

/** Each fix is tried out before it is offered, which takes time. The page asks for those of later findings one by one. */
const MOST_FINDINGS_WITH_FIXES = 40;

/** @param fs Holds the standard library. The crate's own files are buffers. */
export function questionsOn(fs: FileSystem): Questions {
  const analysis = new Analysis(fs, {}, {});
  for (const name of FILE_NAMES) analysis.open(pathOf(name), "");

  function follow(crate: Crate): void {
    for (const name of FILE_NAMES) {
      const old = analysis.text(pathOf(name)) ?? "";
      if (old !== crate[name]) analysis.edit(pathOf(name), { start: 0, end: old.length, text: crate[name] });
    }
  }

  function fixesOf(finding: Diagnostic): Fix[] {
    const mendsIt = ({ diagnostic }: Action): boolean =>
      diagnostic?.code === finding.code && diagnostic.start === finding.start;
    return analysis.actions(SOURCE, finding).filter(mendsIt).map(fixOf);
  }

  return {
    check(crate) {
      follow(crate);
      const { diagnostics, matches, undecided, failures } = analysis.check(SOURCE);
      return {
        findings: diagnostics.map((finding, index) => ({
          ...finding,
          fixes: index < MOST_FINDINGS_WITH_FIXES ? fixesOf(finding) : undefined,
        })),
        hints: analysis.inlayHints(SOURCE, { start: 0, end: crate["src/lib.rs"].length }),
        matches,
        undecided,
        problems: [...analysis.problems(SOURCE).map(({ message }) => `Cargo.toml: ${message}`), ...failures],
      };
    },

    fixes(crate, finding) {
      follow(crate);
      return fixesOf(finding);
    },

    hover(crate, offset) {
      follow(crate);
      return analysis.hover(SOURCE, offset);
    },
  };
}

function fixOf({ title, edits, elsewhere }: Action): Fix {
  const inManifest = elsewhere.filter(({ path }) => path === pathOf("Cargo.toml")).flatMap((file) => file.edits);
  return { title, edits: { "src/lib.rs": edits, "Cargo.toml": inManifest } };
}
