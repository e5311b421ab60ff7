import { parse } from "node:path";
import { setTimeout } from "node:timers/promises";
import * as vscode from "vscode";
import type { Range, TextEdit } from "vscode-languageclient/node";
import type { Choosing } from "./choosing";
import type { Answers } from "./protocol";
import type { ReportView } from "./report";
import type { ResultsView } from "./results";
import type { Server } from "./server";
import { documentAt } from "./statuses";

const DOUBLE_CLICK_MILLIS = 500;

/** The user's commands. */
export class Actions {
  private readonly running = new Set<string>();

  constructor(
    private readonly server: Server,
    private readonly choosing: Choosing,
    private readonly results: ResultsView,
    private readonly report: ReportView,
  ) {}

  /** Its key also serves a model that can only be simulated. */
  async solve(document: vscode.TextDocument): Promise<void> {
    const { simulated } = await this.server.choose(document.uri);
    await this.answer(simulated ? "relmodel.simulate" : "relmodel.solve", document);
  }

  simulate(document: vscode.TextDocument): Promise<void> {
    return this.answer("relmodel.simulate", document);
  }

  explain(document: vscode.TextDocument): Promise<void> {
    return this.answer("relmodel.explain", document);
  }

  showReport(document: vscode.TextDocument): Promise<void> {
    return this.once("report", document, () => this.report.show(document.uri));
  }

  exportSure(document: vscode.TextDocument): Promise<void> {
    return this.once("export", document, async () =>
      openExport(document, await this.server.send("relmodel.export", document.uri, ["sure"])),
    );
  }

  async setInputs({ uri }: vscode.TextDocument): Promise<void> {
    await this.choosing.askInputs(uri, "all");
  }

  setTime({ uri }: vscode.TextDocument): Promise<void> {
    return this.choosing.askTime(uri);
  }

  resetTime({ uri }: vscode.TextDocument): Promise<void> {
    return this.choosing.choose(uri, { time: "" });
  }

  resetInputs({ uri }: vscode.TextDocument): Promise<void> {
    return this.choosing.resetInputs(uri);
  }

  /** VS Code's own command cannot comment out a line that has a comment, since comments do not nest. */
  async toggleComment(document: vscode.TextDocument): Promise<void> {
    const editor = vscode.window.activeTextEditor;
    const { version } = document;
    const ranges: Range[] = (editor?.document === document ? editor.selections : []).map(
      ({ start, end }) => ({
        start: { line: start.line, character: start.character },
        end: { line: end.line, character: end.character },
      }),
    );
    const edits = await this.server.send<TextEdit[]>("relmodel.toggleComment", document.uri, [
      ranges,
    ]);
    if (version === document.version) {
      await editor?.edit((builder) => {
        for (const {
          range: { start, end },
          newText,
        } of edits) {
          builder.replace(
            new vscode.Range(start.line, start.character, end.line, end.character),
            newText,
          );
        }
      });
    }
  }

  private answer(command: string, document: vscode.TextDocument): Promise<void> {
    return this.once(command, document, async () =>
      this.results.show(document.uri, await this.server.answer<Answers>(command, document.uri)),
    );
  }

  /** Does some work, unless the same is under way for this model or has only just begun, as after a double click. */
  private async once(
    name: string,
    { uri }: vscode.TextDocument,
    work: () => Promise<void>,
  ): Promise<void> {
    const key = `${name} ${uri} ${(await this.server.choose(uri)).fingerprint}`;
    if (!this.running.has(key)) {
      this.running.add(key);
      const pause = setTimeout(DOUBLE_CLICK_MILLIS);
      try {
        await this.choosing.withInputs(uri, work);
      } finally {
        void pause.then(() => this.running.delete(key));
      }
    }
  }
}

/** Opens an export, unsaved, as name.mod beside its model. If that file exists, the user chooses where it goes. */
async function openExport(model: vscode.TextDocument, content: string): Promise<void> {
  const show = async (document: Thenable<vscode.TextDocument>): Promise<vscode.TextEditor> =>
    vscode.window.showTextDocument(await document, vscode.ViewColumn.Beside);
  if (model.uri.scheme !== "file") {
    await show(vscode.workspace.openTextDocument({ content, language: "plaintext" }));
    return;
  }
  const proposed = vscode.Uri.joinPath(model.uri, "..", `${parse(model.fileName).name}.mod`);
  const unsaved = proposed.with({ scheme: "untitled" });
  const exists = await vscode.workspace.fs.stat(proposed).then(
    () => true,
    () => false,
  );
  if (!exists && documentAt(unsaved) === undefined) {
    const editor = await show(vscode.workspace.openTextDocument(unsaved));
    await editor.edit((builder) => builder.insert(new vscode.Position(0, 0), content));
    return;
  }
  const target = await vscode.window.showSaveDialog({ defaultUri: proposed, title: "Export SURE" });
  if (target?.toString() === model.uri.toString()) {
    throw new Error("The export would replace the model itself.");
  }
  if (target !== undefined) {
    await vscode.workspace.fs.writeFile(target, Buffer.from(content));
    await show(vscode.workspace.openTextDocument(target));
  }
}
