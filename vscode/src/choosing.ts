import * as vscode from "vscode";
import { LSPErrorCodes, ResponseError } from "vscode-languageclient/node";
import type { ChoiceMemory } from "./memory";
import type { Choices } from "./protocol";
import type { Server } from "./server";

const NUMBER = /^\s*[-+]?(\d+\.?\d*|\.\d+)([ED][-+]?\d+)?\s*$/i;

/** Asks for a model's inputs and mission time, and gives them to the server and to the memory. */
export class Choosing {
  constructor(
    private readonly server: Server,
    private readonly memory: ChoiceMemory,
  ) {}

  /** Replaces what the server may have kept of an earlier file with this URI by what is remembered of this one. */
  async restore(uri: vscode.Uri): Promise<void> {
    const { set = {}, time = "" } = this.memory.recall(uri);
    const remembered = (input: string): string =>
      Object.entries(set)
        .reverse()
        .find(([name]) => name.toUpperCase() === input.toUpperCase())?.[1] ?? "";
    const inputs = Object.keys((await this.server.choose(uri)).inputs);
    await this.server.choose(uri, {
      set: Object.fromEntries(inputs.map((name) => [name, remembered(name)])),
      time: time || remembered("TIME"),
    });
  }

  /** Remembers the values under the names that the saved text has, since an INPUT may have been renamed. */
  async saved(uri: vscode.Uri): Promise<void> {
    const { inputs, time } = await this.server.choose(uri);
    const set = Object.entries(inputs).filter(([, value]) => value !== "");
    if (set.length > 0) {
      await this.memory.remember(uri, { set: Object.fromEntries(set), time });
    }
  }

  /** Does some work once every input has a value, and again with new values whenever one of them causes an error. */
  async withInputs(uri: vscode.Uri, work: () => Promise<void>): Promise<void> {
    let problem: string | undefined;
    while (await this.askInputs(uri, problem === undefined ? "missing" : "all", problem)) {
      try {
        return await work();
      } catch (failure) {
        const isRefusal =
          failure instanceof ResponseError && failure.code === LSPErrorCodes.RequestFailed;
        if (!isRefusal || !(await this.server.choose(uri)).rejected) {
          throw failure;
        }
        problem = failure.message;
      }
    }
  }

  /** Returns false if the user cancels. */
  async askInputs(uri: vscode.Uri, which: "missing" | "all", problem?: string): Promise<boolean> {
    const inputs = Object.entries((await this.server.choose(uri)).inputs);
    if (inputs.length === 0 && which === "all") {
      void vscode.window.showInformationMessage("This model has no INPUT.");
    }
    for (const [name, value] of inputs.filter(([, value]) => which === "all" || value === "")) {
      const answer = await vscode.window.showInputBox({
        title: `INPUT ${name}`,
        value,
        prompt: problem && withoutLinks(problem),
        ignoreFocusOut: true,
        validateInput: numberError,
      });
      if (answer === undefined) {
        return false;
      }
      await this.choose(uri, { set: { [name]: answer } });
    }
    return true;
  }

  async askTime(uri: vscode.Uri): Promise<void> {
    const time = await vscode.window.showInputBox({
      title: "Mission time",
      prompt: "In the unit of the rates. Leave it empty for the model's TIME, or else 10.",
      value: (await this.server.choose(uri)).time,
      ignoreFocusOut: true,
      validateInput: (text) => (text === "" ? undefined : numberError(text)),
    });
    if (time !== undefined) {
      await this.choose(uri, { time });
    }
  }

  async resetInputs(uri: vscode.Uri): Promise<void> {
    const names = Object.keys((await this.server.choose(uri)).inputs);
    await this.choose(uri, { set: Object.fromEntries(names.map((name) => [name, ""])) });
  }

  /** An INPUT named TIME is the mission time, so the two are remembered as the server has them. */
  async choose(uri: vscode.Uri, choices: Choices): Promise<void> {
    const { inputs, time } = await this.server.choose(uri, choices);
    await this.memory.remember(uri, { set: inputs, time });
  }
}

/** VS Code would make a link of "[text](target)", which a message may quote from a model. */
export function withoutLinks(message: string): string {
  return message.replaceAll("](", "] (");
}

function numberError(text: string): string | undefined {
  return NUMBER.test(text)
    ? undefined
    : "Give a number, such as 3 or 1E-4, with a point for decimals.";
}
