import { commands, type Disposable, Uri, window, workspace } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { CODES, type CodeSummary, EXPLAIN } from "../../server/src/lsp/protocol";

const SCHEME = "nevermiss-explanation";

/** Shows a code's explanation, which the server supplies, as a Markdown preview. */
export class Explainer {
  constructor(private readonly client: LanguageClient) {}

  register(): Disposable {
    return workspace.registerTextDocumentContentProvider(SCHEME, {
      provideTextDocumentContent: ({ path }) =>
        this.client.sendRequest<string>(EXPLAIN, { code: path.slice(1, -".md".length) }),
    });
  }

  async explain(given?: string): Promise<void> {
    const code = given ?? (await this.pickCode());
    if (code)
      await commands.executeCommand("markdown.showPreviewToSide", Uri.from({ scheme: SCHEME, path: `/${code}.md` }));
  }

  private async pickCode(): Promise<string | undefined> {
    const codes = await this.client.sendRequest<CodeSummary[]>(CODES);
    const items = codes.map(({ code, level, summary }) => ({ label: code, description: level, detail: summary }));
    return (await window.showQuickPick(items, { placeHolder: "Code to explain", matchOnDetail: true }))?.label;
  }
}
