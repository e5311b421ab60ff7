import * as vscode from "vscode";
import { ExecuteCommandRequest, type LanguageClient } from "vscode-languageclient/node";
import type { Answers, Choices, Status } from "./protocol";
import type { ReportView } from "./report";
import type { ResultsView } from "./results";

const NUMBER = /^\s*[-+]?(\d+\.?\d*|\.\d+)([ED][-+]?\d+)?\s*$/i;

/** The user's commands. Inputs and the mission time are remembered for each document. */
export class Actions {
  private choicesMade = 0;

  constructor(
    private readonly client: LanguageClient,
    private readonly memory: vscode.Memento,
    private readonly results: ResultsView,
    private readonly report: ReportView,
  ) {}

  solve(document: vscode.TextDocument): Promise<void> {
    return this.answer("relmodel.solve", document);
  }

  simulate(document: vscode.TextDocument): Promise<void> {
    return this.answer("relmodel.simulate", document);
  }

  explain(document: vscode.TextDocument): Promise<void> {
    return this.answer("relmodel.explain", document);
  }

  async showReport(document: vscode.TextDocument): Promise<void> {
    if (await this.askInputs(document, "missing")) {
      await this.report.show(document);
    }
  }

  private async answer(command: string, document: vscode.TextDocument): Promise<void> {
    if (await this.askInputs(document, "missing")) {
      const [version, choicesMade] = [document.version, this.choicesMade];
      const solved = await this.send<Answers>(command, document);
      this.results.show(
        document,
        solved,
        version !== document.version || choicesMade !== this.choicesMade,
      );
    }
  }

  /** The export opens unsaved, so that it overwrites nothing. */
  async exportSure(document: vscode.TextDocument): Promise<void> {
    if (await this.askInputs(document, "missing")) {
      const content = await this.send<string>("relmodel.export", document, "sure");
      const exported = await vscode.workspace.openTextDocument({ content, language: "plaintext" });
      await vscode.window.showTextDocument(exported, vscode.ViewColumn.Beside);
    }
  }

  async setInputs(document: vscode.TextDocument): Promise<void> {
    await this.askInputs(document, "all");
  }

  async setTime(document: vscode.TextDocument): Promise<void> {
    const time = await vscode.window.showInputBox({
      title: "Mission time",
      prompt: "In the unit of the rates. Leave it empty for the model's TIME, or else 10.",
      value: this.remembered(document).time,
      ignoreFocusOut: true,
      validateInput: (text) => (text === "" ? undefined : numberError(text)),
    });
    if (time !== undefined) {
      await this.choose(document, { time });
    }
  }

  /**
   * Sends the server the choices of an earlier session, for the inputs that the model still has.
   */
  async restore(document: vscode.TextDocument): Promise<void> {
    const { set = {}, time } = this.remembered(document);
    const { inputs } = await this.send<Status>("relmodel.choose", document);
    const kept = Object.entries(set).filter(([name]) => name in inputs);
    if (kept.length > 0 || time) {
      await this.send("relmodel.choose", document, { set: Object.fromEntries(kept), time });
    }
  }

  /** Asks for the values of the inputs. Returns false if the user cancels. */
  private async askInputs(
    document: vscode.TextDocument,
    which: "missing" | "all",
  ): Promise<boolean> {
    const inputs = Object.entries((await this.send<Status>("relmodel.choose", document)).inputs);
    if (inputs.length === 0 && which === "all") {
      void vscode.window.showInformationMessage("This model has no INPUT.");
    }
    for (const [name, value] of inputs.filter(([, value]) => which === "all" || value === "")) {
      const answer = await vscode.window.showInputBox({
        title: `INPUT ${name}`,
        value,
        ignoreFocusOut: true,
        validateInput: numberError,
      });
      if (answer === undefined) {
        return false;
      }
      await this.choose(document, { set: { [name]: answer } });
    }
    return true;
  }

  private async choose(document: vscode.TextDocument, choices: Choices): Promise<void> {
    this.report.outdate(document);
    await this.send("relmodel.choose", document, choices);
    this.choicesMade++;
    this.results.outdate(document);
    // The name of an untitled document is reused once it is closed.
    if (!document.isUntitled) {
      const before = this.remembered(document);
      await this.memory.update(document.uri.toString(), {
        ...before,
        ...choices,
        set: { ...before.set, ...choices.set },
      });
    }
  }

  private remembered(document: vscode.TextDocument): Choices {
    return this.memory.get<Choices>(document.uri.toString(), {});
  }

  private send<T>(command: string, document: vscode.TextDocument, ...more: unknown[]): Promise<T> {
    return this.client.sendRequest(ExecuteCommandRequest.type, {
      command,
      arguments: [document.uri.toString(), ...more],
    });
  }
}

function numberError(text: string): string | undefined {
  return NUMBER.test(text)
    ? undefined
    : "Give a number, such as 3 or 1E-4, with a point for decimals.";
}
