const { readFileSync } = require("node:fs");
const { commands, Diagnostic, languages, Range, Uri, workspace } = require("vscode");

exports.activate = () => {
  const collection = languages.createDiagnosticCollection("other");
  commands.registerCommand("other.report", () => {
    const inFolder = (name) => Uri.joinPath(workspace.workspaceFolders[0].uri, name);
    const reported = JSON.parse(readFileSync(inFolder("reported.json").fsPath, "utf8"));
    const diagnostics = reported.map(({ range, message, severity, source, code }) =>
      Object.assign(new Diagnostic(new Range(...range), message, severity), { source, code }),
    );
    collection.set(inFolder("src/lib.rs"), diagnostics);
  });
};
