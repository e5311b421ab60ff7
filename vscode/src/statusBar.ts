import * as vscode from "vscode";
import type { Status } from "./protocol";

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
  private readonly latest = new Map<string, Status>();

  constructor() {
    this.item.name = "relmodel answer";
  }

  receive(status: Status): void {
    this.latest.set(status.uri, status);
    this.draw();
  }

  forget(document: vscode.TextDocument): void {
    this.latest.delete(document.uri.toString());
    this.draw();
  }

  draw(): void {
    const document = vscode.window.activeTextEditor?.document;
    if (document?.languageId !== "relmodel") {
      this.item.hide();
      return;
    }
    const status = this.latest.get(document.uri.toString());
    const { stage, summary } =
      status?.version === document.version
        ? status
        : { stage: "pending" as const, summary: "Solving…" };
    this.item.text = `$(${ICONS[stage]}) ${summary.length > WIDTH ? `${summary.slice(0, WIDTH)}…` : summary}`;
    this.item.tooltip = summary;
    this.item.command = `relmodel.editor.${status?.simulated ? "simulate" : "solve"}`;
    this.item.show();
  }

  dispose(): void {
    this.item.dispose();
  }
}
