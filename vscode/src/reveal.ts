import { isAbsolute } from "node:path";
import * as vscode from "vscode";
import type { Place } from "./protocol";

export const REVEAL = "relmodel.editor.reveal";

/** The file that a place of a model lies in. */
export function fileOf(model: vscode.Uri, { file }: Place): vscode.Uri {
  if (file === undefined) {
    return model;
  }
  return isAbsolute(file) ? vscode.Uri.file(file) : vscode.Uri.joinPath(model, "..", file);
}

/** Selects a line, in the editor that already shows the model if one does. */
export async function reveal(uri: vscode.Uri, line: number): Promise<void> {
  const document = await vscode.workspace.openTextDocument(uri);
  const visible = vscode.window.visibleTextEditors.find((editor) => editor.document === document);
  await vscode.window.showTextDocument(document, {
    viewColumn: visible?.viewColumn ?? vscode.ViewColumn.One,
    selection: document.lineAt(Math.max(0, Math.min(line, document.lineCount) - 1)).range,
  });
}

/** The command URI with which a page that runs no scripts selects a line. */
export function revealLink(uri: vscode.Uri, line: number): string {
  // VS Code decodes the query twice.
  return `command:${REVEAL}?${encodeURIComponent(encodeURIComponent(JSON.stringify([uri.toString(), line])))}`;
}
