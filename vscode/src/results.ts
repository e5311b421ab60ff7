import { basename } from "node:path";
import * as vscode from "vscode";
import { page } from "./page";
import type { Answers } from "./protocol";

import { REVEAL, revealLink } from "./reveal";

/** The one panel that shows the latest full solve, and says when it is out of date. */
export class ResultsView implements vscode.Disposable {
  private panel?: vscode.WebviewPanel;
  private shown?: { document: vscode.TextDocument; answers: Answers; isStale: boolean };

  show(document: vscode.TextDocument, answers: Answers, isStale: boolean): void {
    if (this.panel === undefined) {
      const beside = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
      this.panel = vscode.window.createWebviewPanel("relmodel.results", "Results", beside, {
        enableCommandUris: [REVEAL],
      });
      this.panel.onDidDispose(() => {
        this.panel = undefined;
      });
    }
    this.shown = { document, answers, isStale };
    this.draw();
    const wouldHideModel = this.panel.viewColumn === vscode.window.activeTextEditor?.viewColumn;
    this.panel.reveal(wouldHideModel ? vscode.ViewColumn.Beside : undefined, true);
  }

  outdate(document: vscode.TextDocument): void {
    if (this.shown?.document.uri.toString() === document.uri.toString() && !this.shown.isStale) {
      this.shown.isStale = true;
      this.draw();
    }
  }

  private draw(): void {
    if (this.panel !== undefined && this.shown !== undefined) {
      const { document, answers, isStale } = this.shown;
      this.panel.webview.html = page(basename(document.fileName), answers, isStale, (line) =>
        revealLink(document.uri, line),
      );
    }
  }

  dispose(): void {
    this.panel?.dispose();
  }
}
