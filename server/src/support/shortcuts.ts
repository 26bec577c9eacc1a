/**
 * The one switch for the shortcuts: ways to skip work that cannot change an answer. Each asks here before it skips, and
 * the tests compare the findings with it on and off. `NEVERMISS_SHORTCUTS=off` sets it for a whole process.
 */
export const shortcuts = { enabled: process.env.NEVERMISS_SHORTCUTS !== "off" };

/** What `work` gives when it goes the long way. It has to make an analysis of its own, since results are memoised. */
export function withoutShortcuts<T>(work: () => T): T {
  const { enabled } = shortcuts;
  shortcuts.enabled = false;
  try {
    return work();
  } finally {
    shortcuts.enabled = enabled;
  }
}
