import * as vscode from "vscode";
import type { Choices } from "./protocol";

/** Keeps each file's inputs and mission time with the workspace, under its URI, and moves them with the file. */
export class ChoiceMemory implements vscode.Disposable {
  // The values are copied before the rename, since the file is opened under its new name before that is reported.
  private readonly listeners = vscode.Disposable.from(
    vscode.workspace.onWillRenameFiles((event) =>
      event.waitUntil(Promise.all(event.files.map((it) => this.copy(it.oldUri, it.newUri)))),
    ),
    vscode.workspace.onDidRenameFiles(({ files }) =>
      Promise.all(files.map((it) => this.forget(it.oldUri))),
    ),
    vscode.workspace.onDidDeleteFiles(({ files }) =>
      Promise.all(files.map((it) => this.forget(it))),
    ),
  );

  constructor(private readonly store: vscode.Memento) {}

  recall(uri: vscode.Uri): Choices {
    return this.store.get<Choices>(uri.toString(), {});
  }

  /** Adds to what is remembered. The name of an untitled document is reused once it is closed, so such a one has no memory. */
  async remember(uri: vscode.Uri, choices: Choices): Promise<void> {
    if (uri.scheme !== "untitled") {
      const before = this.recall(uri);
      const set = Object.entries({ ...before.set, ...choices.set }).filter(
        ([, value]) => value !== "",
      );
      await this.store.update(uri.toString(), {
        ...before,
        ...choices,
        set: Object.fromEntries(set),
      });
    }
  }

  /** The key of a file, or those of the files in a folder. */
  private keysUnder(uri: vscode.Uri): string[] {
    return this.store.keys().filter((key) => `${key}/`.startsWith(`${uri}/`));
  }

  private async copy(from: vscode.Uri, to: vscode.Uri): Promise<void> {
    for (const key of this.keysUnder(from)) {
      await this.store.update(
        to.toString() + key.slice(from.toString().length),
        this.store.get(key),
      );
    }
  }

  private async forget(uri: vscode.Uri): Promise<void> {
    for (const key of this.keysUnder(uri)) {
      await this.store.update(key, undefined);
    }
  }

  dispose(): void {
    this.listeners.dispose();
  }
}
