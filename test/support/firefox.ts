/** The machine's own Firefox, driven through its Marionette protocol, since Playwright needs a build of its own. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { onTestFinished, vi } from "vitest";
import { folderWith } from "./command";

/** WebDriver's code for the key. */
const CONTROL = "\uE009";
const PATIENCE_MS = 60_000;
/** Any free port will do, and no name is resolved, so that Firefox reaches this machine alone. */
const PREFERENCES = 'user_pref("marionette.port", 0);\nuser_pref("network.dns.disabled", true);\n';

/** It is closed when the test ends. */
export async function launchFirefox() {
  const profile = folderWith({ "user.js": PREFERENCES });
  const args = ["--headless", "--marionette", "--no-remote", "--profile", profile];
  const env = { PATH: process.env.PATH, HOME: profile };
  // It leads a process group of its own, which holds its content processes.
  const browser = spawn(process.env.FIREFOX ?? "firefox-esr", args, { env, stdio: "ignore", detached: true });
  await once(browser, "spawn");
  const exited = once(browser, "exit");
  onTestFinished(async () => {
    process.kill(-browser.pid, "SIGKILL");
    await exited;
  });
  const readPort = () => Number(/\d+/.exec(readFileSync(join(profile, "MarionetteActivePort"), "utf8"))[0]);
  const socket = connect(await vi.waitFor(readPort, PATIENCE_MS), "127.0.0.1").on("error", () => {});
  let unread = Buffer.alloc(0);
  socket.on("data", (chunk) => {
    unread = Buffer.concat([unread, chunk]);
  });

  /** A message is its length, a colon and JSON. */
  async function receive() {
    const end = () => unread.indexOf(":") + 1 + Number.parseInt(unread.toString("latin1", 0, 12), 10);
    while (!unread.includes(":") || unread.length < end()) await once(socket, "data");
    const message = JSON.parse(unread.toString("utf8", unread.indexOf(":") + 1, end()));
    unread = unread.subarray(end());
    return message;
  }

  async function command(name: string, params = {}) {
    const body = JSON.stringify([0, 1, `WebDriver:${name}`, params]);
    socket.write(`${Buffer.byteLength(body)}:${body}`);
    const [, , error, result] = await receive();
    if (error) throw new Error(`${name}: ${error.message}`);
    return result?.value;
  }

  await receive();
  await command("NewSession", { timeouts: { implicit: PATIENCE_MS } });
  const find = async (value: string) =>
    Object.values(await command("FindElement", { using: "css selector", value }))[0];
  const stroke = (value: string) => ["keyDown", "keyUp"].map((type) => ({ type, value }));
  const perform = (actions: object[]) => command("PerformActions", { actions: [{ type: "key", id: "keys", actions }] });
  return {
    goTo: (url: string) => command("Navigate", { url }),
    address: (): Promise<string> => command("GetCurrentURL"),
    click: async (selector: string) => command("ElementClick", { id: await find(selector) }),
    type: (text: string) => perform([...text].flatMap(stroke)),
    selectAll: () => perform([{ type: "keyDown", value: CONTROL }, ...stroke("a"), { type: "keyUp", value: CONTROL }]),
    textOf: async (selector: string): Promise<string> => command("GetElementText", { id: await find(selector) }),
    screenshot: async () => Buffer.from(await command("TakeScreenshot", { full: false }), "base64"),
  };
}
