import { basename } from "node:path";
import * as vscode from "vscode";
import { type Freshness, page } from "./page";
import type { Answers } from "./protocol";
import { fileOf, REVEAL, revealLink } from "./reveal";
import type { Reply } from "./server";
import { documentAt, type Statuses } from "./statuses";

/** The one panel that shows the latest full solve, and says when it is out of date. */
export class ResultsView implements vscode.Disposable {
  private panel?: vscode.WebviewPanel;
  private shown?: { uri: vscode.Uri; answers: Reply<Answers>; drawnAs?: Freshness };

  constructor(private readonly statuses: Statuses) {
    statuses.onDidChange(() => this.draw());
  }

  show(uri: vscode.Uri, answers: Reply<Answers>): void {
    if (this.panel === undefined) {
      const beside = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
      this.panel = vscode.window.createWebviewPanel("relmodel.results", "Results", beside, {
        enableCommandUris: [REVEAL],
      });
      this.panel.onDidDispose(() => {
        this.panel = undefined;
      });
    }
    this.shown = { uri, answers };
    this.draw();
    const wouldHideModel = this.panel.viewColumn === vscode.window.activeTextEditor?.viewColumn;
    this.panel.reveal(wouldHideModel ? vscode.ViewColumn.Beside : undefined, true);
  }

  private draw(): void {
    if (this.panel === undefined || this.shown === undefined) {
      return;
    }
    const { uri, answers, drawnAs } = this.shown;
    const outdated = documentAt(uri) === undefined ? "closed" : "changed";
    const freshness = this.statuses.holds(uri, answers.fingerprint) ? "current" : outdated;
    if (freshness !== drawnAs) {
      this.shown.drawnAs = freshness;
      this.panel.webview.html = page(basename(uri.fsPath), answers.value, freshness, (place) =>
        revealLink(fileOf(uri, place), place.line),
      );
    }
  }

  dispose(): void {
    this.panel?.dispose();
  }
}
