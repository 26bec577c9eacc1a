/** The playground as its command serves it, in Chromium. Screenshots are left in build/playground-test. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import type { Browser, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from "vitest";
import { launchChromium } from "../support/chromium";
import { ROOT } from "../support/command";

const OUTPUT = join(ROOT, "build/playground-test");

const server = spawn(process.execPath, ["scripts/playground.mjs", "--out", join(OUTPUT, "site"), "--port=0"], {
  cwd: ROOT,
  stdio: ["ignore", "pipe", "inherit"],
});
let address: string;
let browser: Browser;
let page: Page;
let requests: string[];
let complaints: string[];

beforeAll(async () => {
  const [greeting] = await Promise.race([once(server.stdout, "data"), once(server, "exit")]);
  address = /http:\S+/.exec(String(greeting))[0];
  browser = await launchChromium();
});

afterAll(async () => {
  server.kill();
  await browser?.close();
});

beforeEach(async () => {
  const permissions = ["clipboard-read", "clipboard-write"];
  const context = await browser.newContext({ viewport: { width: 1280, height: 760 }, permissions });
  [requests, complaints] = [[], []];
  context.on("request", (request) => requests.push(request.url()));
  context.on("weberror", (error) => complaints.push(String(error.error())));
  context.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
  context.setDefaultTimeout(60_000);
  page = await context.newPage();
  await page.goto(address);
});

afterEach(async () => {
  await page.context().close();
  expect(complaints).toEqual([]);
  const ownFile = /^(|page\.js|worker\.js|style\.css|icon\.png)$/;
  expect(requests.filter((url) => !url.startsWith("data:") && !ownFile.test(url.replace(address, "")))).toEqual([]);
});

const source = () => page.getByLabel("src/lib.rs");
const shot = (name: string) => page.screenshot({ path: join(OUTPUT, `${name}.png`) });

/** The headings in the list, once it is up to date. */
async function findings() {
  await page.locator("#findings[aria-busy=false]").waitFor({ state: "attached" });
  return page.locator("#findings .place").allTextContents();
}

async function write(text: string) {
  await findings();
  await source().press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}

const INCOMPLETE = "pub fn f(o: Option<f32>) -> f32 {\n    match o {\n        None => 0.1, // <b>é😀</b>\n    }\n}\n";

test("each example has findings, underlined and listed", async () => {
  const examples = await page.locator("#examples button").all();
  expect(examples.length).toBeGreaterThan(3);
  for (const [index, example] of examples.entries()) {
    await example.click();
    const listed = await findings();
    await shot(`example-${index + 1}`);
    expect(listed).not.toEqual([]);
    expect(await page.locator(".cm-lintRange").count()).toBeGreaterThanOrEqual(listed.length);
  }
});

test("a squiggle offers its fix, which can be undone", async () => {
  await write(INCOMPLETE);
  expect(await findings()).toEqual(["E0004, line 2"]);
  await page.locator(".cm-lintRange-error").hover();
  const fix = page.locator(".cm-tooltip").getByText("Add missing arms").first();
  await fix.waitFor();
  await shot("fix");
  await fix.click();
  expect(await findings()).toEqual([]);
  expect(await source().textContent()).toContain("Some(_) => todo!()");
  await page.keyboard.press("ControlOrMeta+z");
  expect(await findings()).toEqual(["E0004, line 2"]);
});

test("a hover gives a literal's exact value", async () => {
  await write(INCOMPLETE);
  await findings();
  await source().getByText("0.1", { exact: true }).hover();
  expect(await page.locator(".hover").textContent()).toContain("0.100000001490116119384765625");
  await shot("hover");
});

test("the user's text stays text in a message", async () => {
  await write('pub fn f(s: &str) { match s { "<b>" => {} "<b>" => {} _ => {} } }\nconst C: u8 = <img src=x>;');
  expect(await findings()).toEqual(["unreachable_patterns, line 1", "unparsed_code, line 2"]);
  expect(await page.locator("#findings :is(b, img)").count()).toBe(0);
});

test("a link holds the code, and one that was cut short says so", async () => {
  await write(INCOMPLETE);
  await page.getByText("Copy link").click();
  await page.getByText("The link is copied").waitFor();
  const link: string = await page.evaluate("navigator.clipboard.readText()");
  page = await page.context().newPage();
  await page.goto(link);
  expect(await findings()).toEqual(["E0004, line 2"]);
  expect(await source().textContent()).toBe(INCOMPLETE.replaceAll("\n", ""));

  await page.goto(link.slice(0, -20));
  await page.getByText("This link is damaged").waitFor();
});
