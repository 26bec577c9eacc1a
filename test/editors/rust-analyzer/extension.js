const { LanguageClient } = require("vscode-languageclient/node");

// The test bundles this file, and defines `SERVER` as it does so.
exports.activate = () => {
  const [command] = SERVER.command;
  const options = { documentSelector: [{ scheme: "file", language: "rust" }], initializationOptions: SERVER.options };
  const server = { command, options: { env: { ...process.env, ...SERVER.env } } };
  const middleware = { workspace: { configuration: ({ items }) => items.map(() => SERVER.options) } };
  return new LanguageClient("rust-analyzer", server, { ...options, middleware }).start();
};
