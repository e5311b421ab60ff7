import * as vscode from "vscode";
import {
  type Executable,
  LanguageClient,
  LSPErrorCodes,
  ResponseError,
  RevealOutputChannelOn,
} from "vscode-languageclient/node";
import { Actions } from "./actions";
import { shareBuffers } from "./buffers";
import { Choosing, withoutLinks } from "./choosing";
import { collectorOptions, findJava, probeIn } from "./java";
import { ChoiceMemory } from "./memory";
import { offerCommands } from "./menus";
import type { Status } from "./protocol";
import { ReportView } from "./report";
import { ResultsView } from "./results";
import { REVEAL, reveal } from "./reveal";
import { Server } from "./server";
import { StatusBar } from "./statusBar";
import { documentAt, Statuses } from "./statuses";
import { claimSureFiles } from "./sureFiles";

const COMMANDS = [
  "solve",
  "simulate",
  "explain",
  "showReport",
  "exportSure",
  "setInputs",
  "setTime",
  "resetTime",
  "resetInputs",
  "toggleComment",
] as const;

/**
 * Maps the server's commands in code lenses to the extension's, which ask for inputs and show the
 * results.
 */
const FOR_LENSES: Record<string, string> = {
  "relmodel.solve": "relmodel.editor.solve",
  "relmodel.simulate": "relmodel.editor.simulate",
  "relmodel.explain": "relmodel.editor.explain",
  "relmodel.report": "relmodel.editor.showReport",
  "relmodel.export": "relmodel.editor.exportSure",
};

let client: LanguageClient | undefined;

/** Java is started only once a model is open. */
export function activate(context: vscode.ExtensionContext): void {
  const memory = new ChoiceMemory(context.workspaceState);
  let started: Promise<Actions> | undefined;
  const actions = (): Promise<Actions> => {
    started ??= start(context, memory);
    return started;
  };
  const startFor = (document: vscode.TextDocument): void => {
    if (document.languageId === "relmodel" && started === undefined) {
      void reporting(actions);
    }
  };
  context.subscriptions.push(
    memory,
    vscode.workspace.onDidOpenTextDocument(startFor),
    claimSureFiles(),
    ...COMMANDS.map((command) =>
      vscode.commands.registerCommand(`relmodel.editor.${command}`, (target?: unknown) =>
        reporting(async () => {
          const model = modelOf(target);
          await (await actions())[command](model);
        }),
      ),
    ),
    vscode.commands.registerCommand(REVEAL, (uri: string, line: number) =>
      reporting(() => reveal(vscode.Uri.parse(uri), line)),
    ),
  );
  vscode.workspace.textDocuments.forEach(startFor);
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}

/** It runs in the extension's own folder, and never in the workspace, which may not be trusted. */
async function serverCommand(context: vscode.ExtensionContext): Promise<Executable> {
  const settings = vscode.workspace.getConfiguration("relmodel.java");
  const probe = probeIn(context.extensionPath);
  const java = await findJava(settings.get("home", ""), process.env.JAVA_HOME, probe);
  if ("problem" in java) {
    throw new Error(java.problem);
  }
  const jar = context.asAbsolutePath("server/relmodel.jar");
  const memory = `-XX:MaxRAMPercentage=${settings.get("memoryPercent", 50)}`;
  const collector = await collectorOptions(java.command, process.env, probe);
  return {
    command: java.command,
    args: [memory, ...collector, "-Xlog:disable", "-jar", jar, "lsp"],
    options: { cwd: context.extensionPath },
  };
}

async function start(context: vscode.ExtensionContext, memory: ChoiceMemory): Promise<Actions> {
  const languageClient = new LanguageClient("relmodel", await serverCommand(context), {
    documentSelector: [{ language: "relmodel" }],
    initializationOptions: { statusNotifications: true },
    synchronize: { configurationSection: "relmodel" },
    revealOutputChannelOn: RevealOutputChannelOn.Never,
    middleware: {
      didOpen: async (document, next) => {
        await next(document);
        void reporting(() => unlessClosed(document, choosing.restore(document.uri)));
      },
      provideCodeLenses: async (document, token, next) =>
        (await next(document, token))?.map(redirect),
    },
  });
  const server = new Server(languageClient);
  const choosing: Choosing = new Choosing(server, memory);
  const statuses = new Statuses();
  const results = new ResultsView(statuses);
  const report = new ReportView(server, statuses);
  context.subscriptions.push(
    statuses,
    results,
    report,
    new StatusBar(statuses),
    offerCommands(statuses),
    shareBuffers(server, statuses),
    languageClient.onNotification("relmodel/status", (status: Status) => statuses.receive(status)),
    // An INPUT may have been renamed in the model itself, or in a file that it reads.
    vscode.workspace.onDidSaveTextDocument((saved) => {
      for (const { uri, reads } of statuses.all()) {
        const model = documentAt(uri);
        if (model && (model === saved || reads.length > 0)) {
          void reporting(() => unlessClosed(model, choosing.saved(model.uri)));
        }
      }
    }),
  );
  client = languageClient;
  await languageClient.start();
  return new Actions(server, choosing, results, report);
}

/** The server refuses work on a document that has been closed meanwhile, which is no error to show. */
function unlessClosed(document: vscode.TextDocument, work: Promise<void>): Promise<void> {
  return work.catch((failure) => (document.isClosed ? undefined : Promise.reject(failure)));
}

function redirect(lens: vscode.CodeLens): vscode.CodeLens {
  if (lens.command?.command === "relmodel.choose") {
    lens.command.command = `relmodel.editor.${lens.command.arguments?.[1]?.time === "" ? "resetTime" : "resetInputs"}`;
  } else if (lens.command !== undefined) {
    lens.command.command = FOR_LENSES[lens.command.command] ?? lens.command.command;
  }
  return lens;
}

/** A lens gives a URI as text, the title bar gives a URI, and the palette gives nothing. */
function modelOf(target: unknown): vscode.TextDocument {
  const documents =
    typeof target === "string" || target instanceof vscode.Uri
      ? [documentAt(target)]
      : [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors].map(
          (editor) => editor?.document,
        );
  const model = documents.find((document) => document?.languageId === "relmodel");
  if (model === undefined) {
    throw new Error("Open a relmodel model first.");
  }
  return model;
}

async function reporting(work: () => Promise<unknown>): Promise<void> {
  try {
    await work();
  } catch (failure) {
    if (!(failure instanceof ResponseError && failure.code === LSPErrorCodes.RequestCancelled)) {
      const message = failure instanceof Error ? failure.message : String(failure);
      void vscode.window.showErrorMessage(withoutLinks(message));
    }
  }
}
