// `check` on workspaces that are large in one direction, and on a file that is too large.
import { PREVIOUS, previous } from "./inputs.mjs";
import { against, check, row, scratch, within } from "./measure.mjs";
import { chips, features, members, modules } from "./shapes.mjs";

function tenfold(work, shape, size) {
  const [small, large] = [size / 10, size].map((count) => check(scratch(shape(count))).ms);
  return within(String(size / 10), `${size} ${work}`, large, small, 10);
}

export function scaling() {
  return [tenfold("modules that are re-exported by globs", modules, 1000), tenfold("small members", members, 300)];
}

export function extremes() {
  const command = previous();
  const beside = (work, files, times) => {
    const folder = scratch(files);
    const { ms, diagnostics } = check(folder);
    const limits = diagnostics.filter(({ code }) => code === "analysis_limit").length;
    return { limits, time: against(PREVIOUS, work, ms, check(folder, { command }).ms, times) };
  };
  const ofChips = [30, 300].flatMap((count) => {
    const { time, limits } = beside(`one name for each of ${count} chips`, chips(count), 3);
    return [time, row("the same, limits met", limits, "", "", "none", limits === 0)];
  });
  return [
    beside("300 features, one arm under the wrong one", features(300), 3).time,
    ...ofChips,
    beside("refusing a file of 66 MB", { "large.rs": "pub fn f() {}\n".repeat(66e6 / 14) }).time,
  ];
}
