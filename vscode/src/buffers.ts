import { basename } from "node:path";
import * as vscode from "vscode";
import type { Server } from "./server";
import type { Statuses } from "./statuses";

/** Keeps the server told of the unsaved text of each file that a model reads, but that is not open as a model itself. */
export function shareBuffers(server: Server, statuses: Statuses): vscode.Disposable {
  const sentVersions = new Map<string, number>();
  const nameOf = (file: string): string => basename(file).toLowerCase();

  function update(): void {
    const read = new Set(statuses.all().flatMap((it) => it.reads.map(nameOf)));
    const unsaved = vscode.workspace.textDocuments.filter(
      (it) =>
        it.isDirty && !it.isClosed && it.languageId !== "relmodel" && read.has(nameOf(it.fileName)),
    );
    for (const uri of sentVersions.keys()) {
      if (!unsaved.some((it) => it.uri.toString() === uri)) {
        sentVersions.delete(uri);
        void server.setBuffer(uri, undefined);
      }
    }
    for (const document of unsaved) {
      const uri = document.uri.toString();
      if (sentVersions.get(uri) !== document.version) {
        sentVersions.set(uri, document.version);
        void server.setBuffer(uri, document.getText());
      }
    }
  }

  return vscode.Disposable.from(
    statuses.onDidChange(update),
    vscode.workspace.onDidChangeTextDocument(update),
    vscode.workspace.onDidSaveTextDocument(update),
    vscode.workspace.onDidCloseTextDocument(update),
  );
}
