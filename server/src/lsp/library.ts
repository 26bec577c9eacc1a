/** The bundle copies the library's several hundred exports for each file that imports them all, so only this one does. */
export * as lsp from "vscode-languageserver";
