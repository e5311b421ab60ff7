import * as vscode from "vscode";
import type { Status } from "./protocol";

/** The open document of a URI. VS Code makes a new object whenever a file is opened again, so only URIs are compared. */
export function documentAt(uri: vscode.Uri | string): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find(
    (it) => !it.isClosed && it.uri.toString() === uri.toString(),
  );
}

/** What the server last said of each open model. Whatever shows an answer asks here whether that still holds. */
export class Statuses implements vscode.Disposable {
  private readonly latest = new Map<string, Status>();
  private readonly changes = new vscode.EventEmitter<void>();

  /** Fires when a status arrives, or stops being current. */
  readonly onDidChange = this.changes.event;

  private readonly listeners = vscode.Disposable.from(
    vscode.workspace.onDidChangeTextDocument(
      ({ document }) => this.latest.has(document.uri.toString()) && this.changes.fire(),
    ),
    vscode.workspace.onDidCloseTextDocument(
      ({ uri }) => this.latest.delete(uri.toString()) && this.changes.fire(),
    ),
  );

  receive(status: Status): void {
    if (documentAt(status.uri)?.languageId === "relmodel") {
      this.latest.set(status.uri, status);
      this.changes.fire();
    }
  }

  /** The latest of each model, whose text may have been edited since. */
  all(): Status[] {
    return [...this.latest.values()];
  }

  /** Nothing if the model is closed, or has been edited since its last status. */
  current(uri: vscode.Uri): Status | undefined {
    const status = this.latest.get(uri.toString());
    return status?.version === documentAt(uri)?.version ? status : undefined;
  }

  /** Whether an answer with a fingerprint is known to be that of the model as it is now. */
  holds(uri: vscode.Uri, fingerprint: string | undefined): boolean {
    return Boolean(fingerprint) && this.current(uri)?.fingerprint === fingerprint;
  }

  dispose(): void {
    this.listeners.dispose();
    this.changes.dispose();
  }
}
