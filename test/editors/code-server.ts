/** Real VS Code, as code-server, with the packed extension installed, in headless Chromium. */
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import type { Browser } from "playwright-core";
import { launchChromium } from "../support/chromium";
import { ROOT } from "../support/command";

const QUIET = {
  "workbench.startupEditor": "none",
  "workbench.colorTheme": "Default Dark Modern",
  "workbench.enableExperiments": false,
  "workbench.editor.enablePreview": false,
  "workbench.activityBar.location": "hidden",
  "workbench.layoutControl.enabled": false,
  "window.commandCenter": false,
  "breadcrumbs.enabled": false,
  "editor.minimap.enabled": false,
  "editor.scrollBeyondLastLine": false,
  "editor.occurrencesHighlight": "off",
  "editor.stickyScroll.enabled": false,
  "chat.commandCenter.enabled": false,
  "telemetry.telemetryLevel": "off",
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": false,
  "extensions.ignoreRecommendations": true,
  "files.autoSave": "off",
  "git.enabled": false,
  // The folder stays untrusted, which the extension must not mind.
  "security.workspace.trust.startupPrompt": "never",
  "security.workspace.trust.banner": "never",
};

const SERVER_FLAGS = [
  "--bind-addr=127.0.0.1:0",
  "--auth=none",
  "--disable-telemetry",
  "--disable-update-check",
  "--disable-getting-started-override",
  "--disable-proxy",
];

/**
 * Opens src/lib.rs in a copy of the demo crate, with `files` written over it. `prepare` is given its folder before that.
 * `extensions` are the folders of others to run beside ours. Screenshots and logs are left in build/vscode-test/NAME.
 */
export async function startCodeServer({
  name,
  files = {} as Record<string, string>,
  extensions = [] as string[],
  prepare = (_workspace: string) => {},
}) {
  const output = join(ROOT, "build/vscode-test", name);
  const entry = execFileSync(join(__dirname, "install-code-server.sh"), { encoding: "utf8" }).trim();
  const home = mkdtempSync(join(tmpdir(), "nevermiss-"));
  const [workspace, vsix, settingsFile] = ["demo", "nevermiss.vsix", "data/User/settings.json"].map((path) =>
    join(home, path),
  );
  rmSync(output, { recursive: true, force: true });
  for (const folder of [output, join(home, "data/User"), join(workspace, ".vscode")])
    mkdirSync(folder, { recursive: true });
  cpSync(join(ROOT, "examples/demo"), workspace, { recursive: true });
  for (const [path, text] of Object.entries(files)) writeFileSync(join(workspace, path), text);
  prepare(workspace);
  for (const folder of extensions) cpSync(folder, join(home, "extensions", basename(folder)), { recursive: true });
  writeFileSync(settingsFile, JSON.stringify(QUIET));

  const env = { PATH: process.env.PATH, HOME: home, TMPDIR: home, EXTENSIONS_GALLERY: "{}" };
  const command = [entry, "--user-data-dir", join(home, "data"), "--extensions-dir", join(home, "extensions")];
  execFileSync(process.execPath, ["scripts/package.mjs", "--out", vsix], { cwd: ROOT });
  execFileSync(process.execPath, [...command, "--install-extension", vsix], { env });

  // It leads a process group of its own, which holds the extension host and the language server.
  const server = spawn(process.execPath, [...command, ...SERVER_FLAGS], { env, detached: true });
  const exited = once(server, "exit");
  let browser: Browser | undefined;
  async function stop() {
    await browser?.close();
    if (server.exitCode === null) process.kill(-server.pid, "SIGKILL");
    await exited;
    cpSync(join(home, "data"), output, { recursive: true, filter: (path) => /[\\/]data$|[\\/]logs/.test(path) });
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }

  try {
    const origin = await listening(server);
    browser = await launchChromium();
    const page = await browser.newPage({
      viewport: { width: 1000, height: 500 },
      deviceScaleFactor: 1.5,
      locale: "en-US",
    });
    page.setDefaultTimeout(60_000);
    const outsideRequests: string[] = [];
    page.on("request", (request) => {
      const url = request.url();
      // A webview reads local files through a made-up host, which its service worker answers.
      const isLocal = url.startsWith(`${origin}/`) || /^https:\/\/vscode-remote\+[^/]+\.vscode-resource\./.test(url);
      if (url.startsWith("http") && !isLocal) outsideRequests.push(url);
    });
    // Quick Open needs ripgrep, which is not installed, so the file is opened through the address.
    const payload = JSON.stringify([["openFile", `vscode-remote://${new URL(origin).host}${workspace}/src/lib.rs`]]);
    await page.goto(`${origin}/?${new URLSearchParams({ folder: workspace, payload })}`);
    const configure = (settings: object) =>
      writeFileSync(join(workspace, ".vscode/settings.json"), JSON.stringify(settings));
    return { page, workspace, vsix, output, outsideRequests, configure, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

function listening(server): Promise<string> {
  return new Promise((resolve, reject) => {
    let log = "";
    for (const stream of [server.stdout, server.stderr]) {
      stream.on("data", (chunk) => {
        log += chunk;
        const origin = /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec(log)?.[1];
        if (origin) resolve(origin);
      });
    }
    server.on("exit", () => reject(new Error(`code-server ended:\n${log}`)));
  });
}
