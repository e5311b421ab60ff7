import { basename } from "node:path";
import * as vscode from "vscode";
import type { Place } from "./protocol";
import { fileOf, reveal } from "./reveal";
import type { Reply, Server } from "./server";
import type { Statuses } from "./statuses";

/** What the page's script sends. Its view is its scroll position and its switches. */
type Message = Place | { name: string; svg: string } | { view: object } | { isReady: true };

/** The one panel with a model's report. It is made again whenever a change has been solved, and is marked as out of date until then. */
export class ReportView implements vscode.Disposable {
  private panel?: vscode.WebviewPanel;
  private shown?: { uri: vscode.Uri; fingerprint: string | undefined; view: object };

  /** The latest request to follow a change. One that failed is kept, so that it is not repeated. */
  private update?: { fingerprint: string; request: vscode.CancellationTokenSource };

  constructor(
    private readonly server: Server,
    private readonly statuses: Statuses,
  ) {
    statuses.onDidChange(() => this.follow());
  }

  async show(uri: vscode.Uri): Promise<void> {
    const report = await this.server.answer<string>("relmodel.report", uri);
    const panel = this.panel ?? this.open();
    this.draw(uri, report);
    const wouldHideModel = panel.viewColumn === vscode.window.activeTextEditor?.viewColumn;
    panel.reveal(wouldHideModel ? vscode.ViewColumn.Beside : undefined, true);
  }

  private follow(): void {
    if (this.panel === undefined || this.shown === undefined) {
      return;
    }
    const { uri, fingerprint } = this.shown;
    const status = this.statuses.current(uri);
    const isStale = !this.statuses.holds(uri, fingerprint);
    void this.panel.webview.postMessage({ isStale });
    if (this.update?.fingerprint !== status?.fingerprint) {
      this.cancelUpdate();
    }
    if (isStale && status?.stage === "solved" && this.update === undefined) {
      const request = new vscode.CancellationTokenSource();
      this.update = { fingerprint: status.fingerprint, request };
      // A report that cannot be made leaves the last one, marked as out of date.
      this.server.answer<string>("relmodel.report", uri, request.token).then(
        (report) => request.token.isCancellationRequested || this.draw(uri, report),
        () => undefined,
      );
    }
  }

  private cancelUpdate(): void {
    this.update?.request.cancel();
    this.update = undefined;
  }

  private open(): vscode.WebviewPanel {
    const beside = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    const options = { enableScripts: true, localResourceRoots: [], retainContextWhenHidden: true };
    const panel = vscode.window.createWebviewPanel("relmodel.report", "Report", beside, options);
    panel.webview.onDidReceiveMessage((message: Message) => this.handle(message));
    panel.onDidDispose(() => {
      this.cancelUpdate();
      this.panel = undefined;
    });
    this.panel = panel;
    return panel;
  }

  private draw(uri: vscode.Uri, { value, fingerprint }: Reply<string>): void {
    this.cancelUpdate();
    if (this.panel !== undefined) {
      const view = this.shown?.uri.toString() === uri.toString() ? this.shown.view : {};
      this.shown = { uri, fingerprint, view };
      this.panel.title = `Report: ${basename(uri.fsPath)}`;
      this.panel.webview.html = value;
      this.follow();
    }
  }

  private async handle(message: Message): Promise<void> {
    if (this.shown === undefined) {
      return;
    }
    const { uri, fingerprint, view } = this.shown;
    if ("isReady" in message) {
      await this.panel?.webview.postMessage({
        view,
        isStale: !this.statuses.holds(uri, fingerprint),
      });
    } else if ("view" in message) {
      this.shown.view = message.view;
    } else if ("line" in message) {
      await reveal(fileOf(uri, message), message.line);
    } else {
      const beside = vscode.Uri.joinPath(uri, "..", basename(message.name));
      const place = await vscode.window.showSaveDialog({
        defaultUri: uri.scheme === "untitled" ? undefined : beside,
      });
      if (place !== undefined) {
        await vscode.workspace.fs.writeFile(place, Buffer.from(message.svg));
      }
    }
  }

  dispose(): void {
    this.panel?.dispose();
  }
}
