import * as vscode from "vscode";

export const REVEAL = "relmodel.editor.reveal";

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
