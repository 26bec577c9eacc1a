/** The analysis's answers as elements. Any of their text may be the user's, so none of it is ever read as HTML. */
import type { Block, Diagnostic, Inline } from "../../server/src/ide/results";

export function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

export function button(className: string, onClick: () => void, ...children: (Node | string)[]): HTMLElement {
  const made = element("button", className, ...children);
  made.addEventListener("click", onClick);
  return made;
}

/** In a message, code stands in backticks. */
export function prose(text: string): (Node | string)[] {
  return text.split(/`((?:'`'|[^`])+)`/).map((part, index) => (index % 2 === 1 ? element("code", "", part) : part));
}

export function messageOf({ message, notes }: Diagnostic): HTMLElement {
  return element("div", "", ...prose(message), ...notes.map((note) => element("p", "note", ...prose(note))));
}

export function hoverOf(blocks: readonly Block[]): HTMLElement {
  const parts = blocks.map((block) =>
    block.kind === "code" ? element("pre", "", block.text) : element("p", "", ...block.content.map(inlineOf)),
  );
  return element("div", "hover", ...parts);
}

function inlineOf(inline: Inline): Node | string {
  if (typeof inline === "string") return inline;
  return "code" in inline ? element("code", "", inline.code) : element("strong", "", inline.strong);
}
