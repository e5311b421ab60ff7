import * as vscode from "vscode";
import type { Status } from "./protocol";
import type { Statuses } from "./statuses";

const ICONS: Record<Status["stage"], string> = {
  pending: "sync~spin",
  solved: "pulse",
  errors: "error",
  "needs-input": "edit",
  "over-budget": "watch",
  unsolvable: "info",
};

const WIDTH = 70;

/** Shows the answer for the active model, but never one for an older text. */
export class StatusBar implements vscode.Disposable {
  private readonly item = vscode.window.createStatusBarItem(
    "answer",
    vscode.StatusBarAlignment.Left,
  );
  private readonly listener = vscode.window.onDidChangeActiveTextEditor(() => this.draw());

  constructor(private readonly statuses: Statuses) {
    this.item.name = "relmodel answer";
    statuses.onDidChange(() => this.draw());
  }

  private draw(): void {
    const document = vscode.window.activeTextEditor?.document;
    if (document?.languageId !== "relmodel") {
      this.item.hide();
      return;
    }
    const { stage, summary } = this.statuses.current(document.uri) ?? {
      stage: "pending" as const,
      summary: "Solving…",
    };
    this.item.text = `$(${ICONS[stage]}) ${summary.length > WIDTH ? `${summary.slice(0, WIDTH)}…` : summary}`;
    this.item.tooltip = summary;
    this.item.command = "relmodel.editor.solve";
    this.item.show();
  }

  dispose(): void {
    this.listener.dispose();
    this.item.dispose();
  }
}
