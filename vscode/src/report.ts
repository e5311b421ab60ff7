import { basename } from "node:path";
import * as vscode from "vscode";
import { ExecuteCommandRequest, type LanguageClient } from "vscode-languageclient/node";
import type { Status } from "./protocol";
import { reveal } from "./reveal";

/** What the page's script sends. */
type Message = { line: number } | { name: string; svg: string } | { scrolled: number };

/** The one panel with a model's report. It is made again whenever an edit has been solved. */
export class ReportView implements vscode.Disposable {
  private panel?: vscode.WebviewPanel;
  private document?: vscode.TextDocument;
  private request?: vscode.CancellationTokenSource;
  private isStale = false;
  private scrolled = 0;

  constructor(private readonly client: LanguageClient) {}

  async show(document: vscode.TextDocument): Promise<void> {
    this.scrolled = document === this.document ? this.scrolled : 0;
    const html = await this.make(document);
    if (html !== undefined) {
      this.document = document;
      const panel = this.panel ?? this.open();
      this.draw(html);
      const wouldHideModel = panel.viewColumn === vscode.window.activeTextEditor?.viewColumn;
      panel.reveal(wouldHideModel ? vscode.ViewColumn.Beside : undefined, true);
    }
  }

  outdate(document: vscode.TextDocument): void {
    if (this.panel !== undefined && document === this.document) {
      this.request?.cancel();
      this.isStale = true;
      void this.panel.webview.postMessage({ isStale: true });
    }
  }

  /** A report that cannot be made leaves the last one, marked as out of date. */
  receive(status: Status): void {
    const { document } = this;
    const isCurrent =
      status.uri === document?.uri.toString() && status.version === document.version;
    if (isCurrent && this.isStale && status.stage === "solved") {
      this.make(document).then(
        (html) => html !== undefined && this.draw(html),
        () => this.outdate(document),
      );
    }
  }

  /** Requests the report. Returns undefined if an edit or another request has superseded it. */
  private async make(document: vscode.TextDocument): Promise<string | undefined> {
    this.request?.cancel();
    const request = new vscode.CancellationTokenSource();
    this.request = request;
    const version = document.version;
    const command = { command: "relmodel.report", arguments: [document.uri.toString()] };
    try {
      const html: string = await this.client.sendRequest(
        ExecuteCommandRequest.type,
        command,
        request.token,
      );
      if (request.token.isCancellationRequested) {
        return undefined;
      }
      return version === document.version ? html : await this.make(document);
    } catch (failure) {
      if (request.token.isCancellationRequested) {
        return undefined;
      }
      throw failure;
    }
  }

  private open(): vscode.WebviewPanel {
    const beside = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    const options = { enableScripts: true, localResourceRoots: [], retainContextWhenHidden: true };
    const panel = vscode.window.createWebviewPanel("relmodel.report", "Report", beside, options);
    panel.webview.onDidReceiveMessage((message: Message) => this.handle(message));
    panel.onDidDispose(() => {
      this.request?.cancel();
      this.panel = undefined;
      this.isStale = false;
    });
    this.panel = panel;
    return panel;
  }

  private draw(html: string): void {
    if (this.panel !== undefined && this.document !== undefined) {
      this.isStale = false;
      this.panel.title = `Report: ${basename(this.document.fileName)}`;
      // VS Code would keep a page whose text is the same, with its mark of being out of date.
      this.panel.webview.html = `${html}<!-- ${Date.now()} -->`;
      void this.panel.webview.postMessage({ scrollTo: this.scrolled });
    }
  }

  private async handle(message: Message): Promise<void> {
    if ("scrolled" in message) {
      this.scrolled = message.scrolled;
    } else if (this.document !== undefined && "line" in message) {
      await reveal(this.document.uri, message.line);
    } else if (this.document !== undefined && "svg" in message) {
      const beside = vscode.Uri.joinPath(this.document.uri, "..", basename(message.name));
      const place = await vscode.window.showSaveDialog({
        defaultUri: this.document.isUntitled ? undefined : beside,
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
