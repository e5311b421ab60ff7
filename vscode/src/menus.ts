import * as vscode from "vscode";
import type { Statuses } from "./statuses";

/** These are shown until a model is known not to offer them, so they need not wait for the server. */
const USUAL = ["solve", "simulate", "explain", "export-sure"];

/** These are shown only once a model is known to offer them. */
const OCCASIONAL = ["set-inputs", "reset-time", "reset-inputs"];

/**
 * For each command, keeps a context key with the paths of the models that lack it or offer it. The
 * menus of package.json test those.
 */
export function offerCommands(statuses: Statuses): vscode.Disposable {
  const known = new Map<string, string>();

  function update(command: string, isOffered: boolean): void {
    // A remote window knows a file by its path, and a local one by its path on the disk.
    const paths = statuses
      .all()
      .filter((it) => it.commands.includes(command) === isOffered)
      .map((it) => vscode.Uri.parse(it.uri))
      .flatMap((it) => [it.fsPath, it.path]);
    const key = `relmodel.${isOffered ? "offers" : "lacks"}.${command}`;
    if (known.get(key) !== paths.join("\n")) {
      known.set(key, paths.join("\n"));
      void vscode.commands.executeCommand("setContext", key, paths);
    }
  }

  return statuses.onDidChange(() => {
    for (const command of [...USUAL, ...OCCASIONAL]) {
      update(command, OCCASIONAL.includes(command));
    }
  });
}
