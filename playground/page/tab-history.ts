/**
 * Keeps the code with the tab's history, so that a reload, Back and Forward lose nothing.
 *
 * The address holds the code, but it is written late: compressing takes a turn of the event loop, and browsers limit how
 * often an address may change. So each entry of the history also has a draft, which is stored at every keystroke.
 * A browser may forbid storage or refuse an address, and then the one stands in for the other.
 */
import { attempt } from "../../server/src/support/errors";
import type { Crate } from "../protocol";
import { crateIn, fragmentOf } from "./link";

const ADDRESS_DELAY_MS = 400;

export class TabHistory {
  private timer: ReturnType<typeof setTimeout> | undefined;
  /** Counts the changes, so that an address that was compressed for older code is not written. */
  private version = 0;

  /** The code of the current entry; undefined if it has none. */
  async read(): Promise<Crate | "damaged" | undefined> {
    this.outdateAddress();
    const draft = attempt((): Crate | null => JSON.parse(sessionStorage.getItem(history.state?.draft) ?? "null"));
    if (!draft) return crateIn(location.hash);
    this.save(draft);
    return draft;
  }

  /** Makes this the code of the current entry. */
  save(crate: Crate): void {
    if (!history.state?.draft) history.replaceState({ draft: `draft ${Date.now()} ${Math.random()}` }, "");
    const isStored = attempt(() => {
      // If the storage is full, an older draft must not be left to win over the address.
      sessionStorage.removeItem(history.state.draft);
      sessionStorage.setItem(history.state.draft, JSON.stringify(crate));
      return true;
    });
    this.outdateAddress();
    this.timer = setTimeout(() => this.writeAddress(crate), isStored ? ADDRESS_DELAY_MS : 0);
  }

  /** Leaves `crate` in the current entry, where Back will find it, and starts a new entry. */
  async leave(crate: Crate): Promise<void> {
    await this.writeAddress(crate);
    history.pushState(null, "");
  }

  async writeAddress(crate: Crate): Promise<void> {
    const version = this.outdateAddress();
    const fragment = await fragmentOf(crate);
    if (version === this.version) attempt(() => history.replaceState(history.state, "", fragment));
  }

  private outdateAddress(): number {
    clearTimeout(this.timer);
    return ++this.version;
  }
}
