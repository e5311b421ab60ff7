import * as vscode from "vscode";
import type { Statuses } from "./statuses";

/** The commands that only some models offer. */
const OPTIONAL = [
  "solve",
  "simulate",
  "explain",
  "export-sure",
  "set-inputs",
  "reset-time",
  "reset-inputs",
];

/** For each command, keeps a context key with the paths of the models that it fits. The menus of package.json test those. */
export function offerCommands(statuses: Statuses): vscode.Disposable {
  const known = new Map<string, string>();
  return statuses.onDidChange(() => {
    for (const command of OPTIONAL) {
      // A remote window knows a file by its path, and a local one by its path on the disk.
      const paths = statuses
        .all()
        .filter((it) => it.commands.includes(command))
        .map((it) => vscode.Uri.parse(it.uri))
        .flatMap((it) => [it.fsPath, it.path]);
      if (known.get(command) !== paths.join("\n")) {
        known.set(command, paths.join("\n"));
        void vscode.commands.executeCommand("setContext", `relmodel.offers.${command}`, paths);
      }
    }
  });
}
