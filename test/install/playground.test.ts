/** The playground as its command serves it, in Chromium. Screenshots are left in build/playground-test. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Browser, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from "vitest";
import { launchChromium } from "../support/chromium";
import { ROOT } from "../support/command";
import { launchFirefox } from "../support/firefox";

const OUTPUT = join(ROOT, "build/playground-test");

const PLANTED_FAULT = "a fault that a test has planted";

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
  expect(complaints.filter((text) => !text.includes(PLANTED_FAULT))).toEqual([]);
  const ownFile = /^(|page\.js|worker\.js|style\.css|icon\.png|manual\/.*)$/;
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
  await findings();
  expect(page.url()).toBe(link.slice(0, -20));
});

const MINE = "pub fn mine() {}";
const manifest = () => page.getByLabel("Cargo.toml");
const expectSource = (text: string) => expect.poll(() => source().textContent(), { timeout: 20_000 }).toContain(text);

test("Back returns the code that an example replaced, and Forward the example", async () => {
  await write(MINE);
  await page.getByRole("button", { name: "Exact floats" }).click();
  await expectSource("TENTH");
  await page.goBack();
  await expectSource(MINE);
  await page.goForward();
  await expectSource("TENTH");
  await page.reload();
  await page.goBack();
  await expectSource(MINE);
});

test("a reload keeps the last keystroke, and the address gets it, though the analysis never answers", async () => {
  await page.route("**/worker.js", (route) => route.fulfill({ contentType: "text/javascript", body: "" }));
  await page.reload();
  await source().press("ControlOrMeta+a");
  await page.keyboard.insertText(MINE);
  await page.reload();
  await expectSource(MINE);
  await page.waitForURL(/#code=/);
  const link = page.url();
  page = await page.context().newPage();
  await page.goto(link);
  await expectSource(MINE);
});

test("the code outlasts a worker that fails, in a browser that stores nothing", async () => {
  await page.addInitScript("Storage.prototype.setItem = () => { throw new Error('forbidden') }");
  await page.route("**/worker.js", (route) =>
    route.fulfill({ contentType: "text/javascript", body: `throw '${PLANTED_FAULT}'` }),
  );
  await page.reload();
  await source().press("ControlOrMeta+a");
  await page.keyboard.insertText(MINE);
  await page.waitForURL(/#code=/);
  await page.getByText("The analysis could not start").waitFor();
  await page.reload();
  await expectSource(MINE);
});

test("undo stops at the code that the page opened with", async () => {
  const opened = await source().textContent();
  await write(MINE);
  for (const editor of [source(), source(), source(), manifest()]) await editor.press("ControlOrMeta+z");
  expect(await source().textContent()).toBe(opened);
  expect(await manifest().textContent()).toContain("[package]");
  await page.reload();
  await expectSource(opened);
});

test("a fix that also edits Cargo.toml is undone and redone in both files", async () => {
  await write("pub fn f() -> f32 {\n    #[exact]\n    let x = 0.3;\n    x\n}\n");
  const isAllowed = async () => [
    (await source().textContent()).includes("allow"),
    (await manifest().textContent()).includes("nevermiss"),
  ];
  await findings();
  await page.locator("#findings .fix", { hasText: "Allow" }).click();
  expect(await isAllowed()).toEqual([true, true]);
  await source().press("ControlOrMeta+z");
  expect(await isAllowed()).toEqual([false, false]);
  await source().press("ControlOrMeta+y");
  expect(await isAllowed()).toEqual([true, true]);
  await manifest().press("ControlOrMeta+z");
  expect(await isAllowed()).toEqual([false, false]);
});

test("the notice that the link is copied goes with the next edit", async () => {
  await page.getByText("Copy link").click();
  await page.getByText("The link is copied").waitFor();
  await source().press("x");
  expect(await page.locator("#notice").textContent()).toBe("");
});

test("the keyboard opens a hover, and leaves the editor with its selection as it is", async () => {
  await write("pub const TENTH: f32 = 0.1;");
  for (const key of ["ArrowLeft", "ArrowLeft", "ControlOrMeta+i"]) await page.keyboard.press(key);
  expect(await page.locator(".hover").textContent()).toContain("0.100000001490116119384765625");
  await page.keyboard.press("Escape");
  await page.locator(".hover").waitFor({ state: "detached" });
  for (const key of ["ControlOrMeta+a", "Escape", "Tab"]) await page.keyboard.press(key);
  expect(await source().textContent()).toBe("pub const TENTH: f32 = 0.1;");
  expect(await source().evaluate((editor) => editor === editor.ownerDocument.activeElement)).toBe(false);
});

test("the page says what it is, marks the dialect, and leads to the manual", async () => {
  await page.getByText("A checker for Rust").waitFor();
  await page.getByRole("button", { name: "Never patterns dialect" }).waitFor();
  await write(MINE);
  await page.getByRole("link", { name: "Read the manual" }).click();
  await page.getByRole("link", { name: "Editors", exact: true }).last().click();
  await page.locator("h2#neovim").waitFor();
  await shot("manual");
  await page.goBack();
  await page.goBack();
  await expectSource(MINE);
});

test("a tooltip fits a screen of 400 pixels", async () => {
  await page.setViewportSize({ width: 400, height: 760 });
  await findings();
  await page.locator(".cm-lintRange").first().hover();
  const tooltip = page.locator(".cm-tooltip-hover");
  await tooltip.locator(".cm-diagnosticAction").first().waitFor();
  await shot("narrow");
  const edges = await tooltip.evaluate((box) =>
    [box, ...box.querySelectorAll("*")].map((each) => each.getBoundingClientRect().right),
  );
  expect(Math.max(...edges)).toBeLessThanOrEqual(400);
});

test("every finding of many gets its fix", async () => {
  await write(
    Array.from({ length: 45 }, (_, index) => `pub fn f${index}(b: bool) { match b { true => {} } }`).join("\n"),
  );
  expect(await findings()).toHaveLength(45);
  await page.locator("#findings li").last().getByText("Add missing arms").click();
  expect(await findings()).toHaveLength(44);
});

test("a link that Firefox makes opens there and in Chromium", async () => {
  const firefox = await launchFirefox();
  await firefox.goTo(address);
  await firefox.click("#source .cm-line");
  await firefox.selectAll();
  await firefox.type("pub fn f(b: bool) { match b { true => {} } } // é");
  await firefox.click("#share");
  expect(await firefox.textOf("#notice:not(:empty)")).toContain("It holds the code itself");
  const link = await firefox.address();
  await firefox.goTo("about:blank");
  await firefox.goTo(link);
  expect(await firefox.textOf("#findings .place")).toBe("E0004, line 1");
  writeFileSync(join(OUTPUT, "firefox.png"), await firefox.screenshot());
  await page.goto(link);
  await expectSource("// é");
  expect(await findings()).toEqual(["E0004, line 1"]);
});
