/** What a user sees and does in VS Code. A test file calls `useVsCode` once, and its tests are one editing session, in order. */
import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Locator, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { ROOT } from "../support/command";
import { startCodeServer } from "./code-server";

export let vscode: Awaited<ReturnType<typeof startCodeServer>>;
export let page: Page;

export function useVsCode(options: Parameters<typeof startCodeServer>[0]) {
  beforeAll(async () => {
    vscode = await startCodeServer(options);
    page = vscode.page;
  });
  afterEach(async ({ task }) => {
    await shot(task.name.replace(/\W+/g, "-"));
    await press("Escape");
  });
  afterAll(() => vscode?.stop());
}

export const editorOf = (name: string) => page.locator(`.monaco-editor[data-uri$="${name}"]`);
export const errorsIn = (name: string) => editorOf(name).locator(".squiggly-error");
export const hover = () => page.locator(".monaco-editor .monaco-hover:not(.hidden)");
export const statusItem = () => page.locator('.statusbar-item[id$="nevermiss.status"]');
export const shot = (name: string) => page.screenshot({ path: join(vscode.output, `${name}.png`) });
export const saved = (name: string) => readFileSync(join(vscode.workspace, name), "utf8");

export async function press(...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key);
}

const quickPickRow = (start: string) =>
  page.locator(`.quick-input-list .monaco-list-row[aria-label^="${start}"]`).first();

const appearsSoon = (locator: Locator) =>
  locator.waitFor({ timeout: 5000 }).then(
    () => true,
    () => false,
  );

export async function pick(text: string, rowStart: string) {
  // A pointer that rests where the input box opens raises a tooltip, which covers the first row.
  await page.mouse.move(1, 1);
  await page.locator(".quick-input-box input").fill(text);
  await quickPickRow(rowStart).click();
}

/** VS Code registers some commands late, and an open palette does not show them, so it is opened again if need be. */
export async function runCommand(title: string) {
  const isListed = async () => {
    await press("F1");
    await page.locator(".quick-input-box input").fill(`>${title}`);
    if (await appearsSoon(quickPickRow(title))) return true;
    await press("Escape");
    return false;
  };
  await expect.poll(isListed).toBe(true);
  await pick(`>${title}`, title);
}

export async function goTo(line: number, column: number) {
  await press("F1");
  await pick(`:${line}:${column}`, `Go to line ${line}`);
}

/** Waits for the hover. It asks again, since VS Code drops the request if the findings change meanwhile. */
export async function showHoverAt(line: number, column: number) {
  const isShown = async () => {
    await goTo(line, column);
    await press("Control+k", "Control+i");
    return appearsSoon(hover());
  };
  await expect.poll(isShown).toBe(true);
}

/** Opens the list of fixes, and waits for the row. It asks again, since VS Code drops the request if the findings change meanwhile. */
export async function openFixes(title: string, row = ".monaco-list-row.focused") {
  const isOffered = async () => {
    await press("Escape", "Control+.");
    return appearsSoon(page.locator(`.action-widget ${row}`, { hasText: title }));
  };
  await expect.poll(isOffered).toBe(true);
}

/** With NEVERMISS_SCREENSHOT=1, it also replaces a picture of the docs. */
export async function picture(
  name: string,
  path: string,
  clip?: { x: number; y: number; width: number; height: number },
) {
  await page.screenshot({ path: join(vscode.output, `${name}.png`), clip });
  if (process.env.NEVERMISS_SCREENSHOT) copyFileSync(join(vscode.output, `${name}.png`), join(ROOT, path));
}

/** The rows of the Problems view, as `source code line`. */
export async function problems() {
  const rows = await page.locator(".markers-panel .marker-message-details-container").allInnerTexts();
  const summaries = rows.map((row) => /(nevermiss|rust-analyzer|rustc)\s*\(?(\w+)\)?\s*\[Ln (\d+)/.exec(row));
  return summaries.flatMap((parts) => (parts ? [parts.slice(1).join(" ")] : [])).sort();
}
