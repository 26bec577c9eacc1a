import {
  commands,
  Disposable,
  Selection,
  StatusBarAlignment,
  type TextEditor,
  ThemeColor,
  window,
  workspace,
} from "vscode";
import type { Status } from "../../server/src/lsp/protocol";
import { summaryOf } from "./status-summary";

/** Says how many of the active file's matches were checked, and leads to the reasons for the rest. */
export class StatusItem implements Disposable {
  private readonly item = window.createStatusBarItem("nevermiss.status", StatusBarAlignment.Left);
  private readonly statuses = new Map<string, Status>();
  private isServerUp = true;
  private readonly owned = Disposable.from(
    this.item,
    window.onDidChangeActiveTextEditor(() => this.render()),
    workspace.onDidCloseTextDocument(({ uri }) => {
      this.statuses.delete(uri.toString());
      this.render();
    }),
  );

  constructor() {
    this.item.name = "nevermiss";
  }

  accept(status: Status): void {
    this.statuses.set(status.uri, status);
    this.render();
  }

  reset(isServerUp: boolean): void {
    this.isServerUp = isServerUp;
    this.statuses.clear();
    this.render();
  }

  async showReasons(editor: TextEditor | undefined): Promise<void> {
    const status = this.statusIn(editor);
    if (!editor || !status) return void window.showInformationMessage("nevermiss has not checked this file.");
    const items = [
      ...status.problems.map((problem) => ({ label: "$(warning) Problem", detail: asText(problem), start: undefined })),
      ...(status.skipped
        ? [{ label: "This file", detail: `It is not checked: ${status.skipped}`, start: undefined }]
        : []),
      ...[...status.unread, ...status.undecided].map(({ range: { start }, reason }) => ({
        label: `Line ${start.line + 1}`,
        detail: asText(reason),
        start,
      })),
    ];
    if (items.length === 0) return void window.showInformationMessage("nevermiss checked every match in this file.");
    const picked = await window.showQuickPick(items, {
      placeHolder: "What was not checked, and why",
      matchOnDetail: true,
    });
    if (picked?.start) {
      const { line, character } = picked.start;
      editor.selection = new Selection(line, character, line, character);
      editor.revealRange(editor.selection);
    } else if (picked) {
      await commands.executeCommand("nevermiss.showLog");
    }
  }

  dispose(): void {
    this.owned.dispose();
  }

  private statusIn(editor: TextEditor | undefined): Status | undefined {
    return editor && this.statuses.get(editor.document.uri.toString());
  }

  private render(): void {
    const editor = window.activeTextEditor;
    const status = this.statusIn(editor);
    if (status) {
      const { text, tooltip } = summaryOf(status);
      this.show(text, tooltip, "nevermiss.showUnchecked", status.problems.length > 0);
    } else if (!this.isServerUp && editor?.document.languageId === "rust") {
      this.show("$(error) nevermiss has stopped", "Restart the server", "nevermiss.restart", true);
    } else {
      this.item.hide();
    }
  }

  private show(text: string, tooltip: string, command: string, isAlarm: boolean): void {
    const backgroundColor = isAlarm ? new ThemeColor("statusBarItem.warningBackground") : undefined;
    Object.assign(this.item, { text, tooltip, command, backgroundColor }).show();
  }
}

/** A macro's `$(name)` would be drawn as an icon. */
function asText(text: string): string {
  return text.replaceAll("$(", "\\$(");
}
