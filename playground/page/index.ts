/** The playground's page. All analysis happens in its worker. */
import { wrap } from "comlink";
import type { Crate, Questions } from "../protocol";
import { Editors } from "./editors";
import { fixButtons, showList, summaryOf } from "./findings";
import { button, element } from "./render";
import { TabHistory } from "./tab-history";

interface Example {
  readonly title: string;
  readonly isDialect: boolean;
  readonly crate: Crate;
}

/** Set by the build, from ../examples. */
declare const EXAMPLES: readonly [Example, ...Example[]];

/** Long enough that a half-typed word is not complained of. */
const TYPING_PAUSE_MS = 150;

function part(id: string): HTMLElement {
  const found = document.getElementById(id);
  if (!found) throw new Error(`index.html has no #${id}`);
  return found;
}

const worker = new Worker("worker.js");
const analysis = wrap<Questions>(worker);
const tabHistory = new TabHistory();
/** It stays on show when other notices go. */
let failure = "";

function tell(notice: string): void {
  part("notice").textContent = [failure, notice].filter(Boolean).join(" ");
}

worker.addEventListener("error", ({ message }) => {
  failure = `The analysis could not start. ${message ?? ""}`;
  tell("");
});

/** The code of the history's current entry, or else the first example. */
async function currentCrate(): Promise<Crate> {
  const found = await tabHistory.read();
  tell(found === "damaged" ? "This link is damaged, or was cut short, so here is an example instead." : "");
  return typeof found === "object" ? found : EXAMPLES[0].crate;
}

class Page {
  private readonly editors: Editors;
  private readonly examples: { readonly crate: Crate; readonly button: HTMLElement }[];
  private pause: ReturnType<typeof setTimeout> | undefined;
  /** Counts the changes, so that an answer about older code is dropped. */
  private version = 0;
  /** The change in hand comes from the history, which has the code already. */
  private isRestoring = false;

  constructor(crate: Crate) {
    this.editors = new Editors({ "src/lib.rs": part("source"), "Cargo.toml": part("manifest") }, crate, {
      onChange: () => this.changed(),
      hoverAt: (offset) => analysis.hover(this.editors.crate, offset),
    });
    this.examples = EXAMPLES.map(({ title, isDialect, crate }) => {
      const mark = isDialect ? [" ", element("span", "tag", "dialect")] : [];
      return { crate, button: button("", () => this.openExample(crate), title, ...mark) };
    });
    part("examples").append(...this.examples.map((example) => example.button));
    part("share").addEventListener("click", () => this.copyLink());
    addEventListener("popstate", () => this.restore());
    this.checkSoon();
  }

  private changed(): void {
    if (!this.isRestoring) {
      tabHistory.save(this.editors.crate);
      tell("");
    }
    this.checkSoon();
  }

  private checkSoon(): void {
    this.version++;
    part("findings").ariaBusy = "true";
    for (const example of this.examples) example.button.ariaPressed = String(this.editors.holds(example.crate));
    clearTimeout(this.pause);
    this.pause = setTimeout(() => this.check().catch((error) => tell(`nevermiss failed: ${error}`)), TYPING_PAUSE_MS);
  }

  private async check(): Promise<void> {
    const { editors, version } = this;
    const { crate } = editors;
    const report = await analysis.check(crate);
    if (version !== this.version) return;
    editors.show(report);
    part("summary").textContent = summaryOf(report);
    const items = showList(part("findings"), report, editors);
    part("findings").ariaBusy = "false";

    const findings = [...report.findings];
    for (const [index, finding] of findings.entries()) {
      if (finding.fixes) continue;
      const fixes = await analysis.fixes(crate, finding);
      if (version !== this.version) return;
      findings[index] = { ...finding, fixes };
      items[index]?.append(...fixButtons(fixes, editors));
    }
    if (report.findings.some(({ fixes }) => !fixes)) editors.show({ ...report, findings });
  }

  private async openExample(crate: Crate): Promise<void> {
    if (this.editors.holds(crate)) return;
    part("findings").ariaBusy = "true";
    await tabHistory.leave(this.editors.crate);
    this.editors.crate = crate;
  }

  private async restore(): Promise<void> {
    const crate = await currentCrate();
    this.isRestoring = true;
    this.editors.crate = crate;
    this.isRestoring = false;
  }

  private async copyLink(): Promise<void> {
    await tabHistory.writeAddress(this.editors.crate);
    try {
      await navigator.clipboard.writeText(location.href);
      tell("The link is copied. It holds the code itself.");
    } catch {
      tell("The link is in the address bar. It holds the code itself.");
    }
  }
}

void currentCrate().then((crate) => new Page(crate));
