/** The playground's page. All analysis happens in its worker. */
import { wrap } from "comlink";
import type { Crate, Questions } from "../protocol";
import { Editors } from "./editors";
import { itemsOf, summaryOf } from "./findings";
import { crateIn, fragmentOf } from "./link";
import { button } from "./render";

/** Set by the build, from ../examples. */
declare const EXAMPLES: readonly { readonly title: string; readonly crate: Crate }[];

/** Long enough that a half-typed word is not complained of. */
const TYPING_PAUSE_MS = 150;

function part(id: string): HTMLElement {
  const found = document.getElementById(id);
  if (!found) throw new Error(`index.html has no #${id}`);
  return found;
}

function tell(notice: string): void {
  part("notice").textContent = notice;
}

const worker = new Worker("worker.js");
worker.addEventListener("error", ({ message }) => tell(`The analysis could not start. ${message ?? ""}`));
const analysis = wrap<Questions>(worker);

let pause: ReturnType<typeof setTimeout> | undefined;
const editors: Editors = new Editors(
  { "src/lib.rs": part("source"), "Cargo.toml": part("manifest") },
  {
    onChange() {
      part("findings").ariaBusy = "true";
      clearTimeout(pause);
      pause = setTimeout(() => check().catch((error) => tell(`nevermiss failed: ${error}`)), TYPING_PAUSE_MS);
    },
    hoverAt: (offset) => analysis.hover(editors.crate, offset),
  },
);

const examples = EXAMPLES.map(({ title, crate }) => {
  const choose = (): void => {
    tell("");
    editors.crate = crate;
  };
  return { crate, button: button("", choose, title) };
});

async function check(): Promise<void> {
  const { crate } = editors;
  const [report, fragment] = await Promise.all([analysis.check(crate), fragmentOf(crate)]);
  if (!editors.holds(crate)) return;
  // So a reload loses nothing.
  history.replaceState(null, "", fragment);
  editors.show(report);
  for (const example of examples) example.button.ariaPressed = String(editors.holds(example.crate));
  part("summary").textContent = summaryOf(report);
  part("findings").replaceChildren(...itemsOf(report, editors));
  part("findings").ariaBusy = "false";
}

async function copyLink(): Promise<void> {
  history.replaceState(null, "", await fragmentOf(editors.crate));
  try {
    await navigator.clipboard.writeText(location.href);
    tell("The link is copied. It holds the code itself.");
  } catch {
    tell("The link is in the address bar. It holds the code itself.");
  }
}

async function openLink(): Promise<void> {
  const linked = await crateIn(location.hash);
  tell(linked === "damaged" ? "This link is damaged, or was cut short, so here is an example instead." : "");
  const crate = typeof linked === "object" ? linked : EXAMPLES[0]?.crate;
  if (crate) editors.crate = crate;
}

part("examples").append(...examples.map((example) => example.button));
part("share").addEventListener("click", copyLink);
addEventListener("hashchange", openLink);
void openLink();
