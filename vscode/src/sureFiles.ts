import * as vscode from "vscode";
import { looksLikeModel } from "./sureText";

/** Gives a .mod file our language as soon as it looks like a model; but only once, so that the user can choose another. */
export function claimSureFiles(): vscode.Disposable {
  const claimed = new WeakSet<vscode.TextDocument>();

  async function consider(document: vscode.TextDocument): Promise<void> {
    if (
      !/\.mod$/i.test(document.uri.path) ||
      claimed.has(document) ||
      !looksLikeModel(document.getText())
    ) {
      return;
    }
    claimed.add(document);
    await vscode.languages.setTextDocumentLanguage(document, "relmodel");
    // It was decoded before our language's setting to guess the encoding applied.
    if (
      document.getText().includes("\uFFFD") &&
      !document.isDirty &&
      vscode.window.activeTextEditor?.document === document
    ) {
      await vscode.commands.executeCommand("workbench.action.files.revert");
    }
  }

  vscode.workspace.textDocuments.forEach(consider);
  return vscode.Disposable.from(
    vscode.workspace.onDidOpenTextDocument(consider),
    vscode.workspace.onDidChangeTextDocument(({ document }) => consider(document)),
  );
}
