// The manual as pages of the playground's site, so that its link leads somewhere wherever the site is served.
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import MarkdownIt from "markdown-it";
import { root } from "./bundles.mjs";

const markdown = new MarkdownIt();
const htmlName = (path) => path.replace(/^README\.md/, "index.html").replace(/\.md(?=#|$)/, ".html");

export function writeManual(folder) {
  const files = readdirSync(join(root, "docs")).map((name) => `docs/${name}`);
  const pages = ["README.md", ...files.filter((path) => path.endsWith(".md"))];
  for (const path of files.filter((each) => each.endsWith(".png"))) cpSync(join(root, path), join(folder, path));
  for (const path of pages) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, htmlName(path)), pageOf(path, pages));
  }
}

function pageOf(path, pages) {
  const tokens = markdown.parse(readFileSync(join(root, path), "utf8").replace(/^<!--.*?-->/gms, ""), {});
  const headings = tokens.flatMap((token, index) =>
    token.type === "heading_open" ? [[token, tokens[index + 1]]] : [],
  );
  // These are the anchors that GitHub makes, which the manual's links use.
  for (const [heading, { content }] of headings)
    heading.attrSet(
      "id",
      content
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  for (const link of tokens.flatMap(({ children }) => children ?? []).filter(({ type }) => type === "link_open")) {
    const href = link.attrGet("href");
    if (/^(#|\w+:)/.test(href)) continue;
    const target = posix.join(posix.dirname(path), href);
    // The site has no source files to lead to.
    if (!pages.includes(target.split("#")[0])) link.attrs = [];
    else link.attrSet("href", posix.relative(posix.dirname(path), htmlName(target)));
  }
  const site = posix.relative(posix.dirname(`manual/${path}`), ".");
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${markdown.utils.escapeHtml(headings[0]?.[1].content ?? path)}</title>
<link rel="icon" href="${site}/icon.png">
<link rel="stylesheet" href="${site}/style.css">
<body class="manual">
<nav><a href="${site}/">Playground</a> · <a href="${site}/manual/">Manual</a></nav>
${markdown.renderer.render(tokens, markdown.options, {})}`;
}
