import * as vscode from "vscode";
import {
  LanguageClient,
  LSPErrorCodes,
  ResponseError,
  RevealOutputChannelOn,
} from "vscode-languageclient/node";
import { Actions } from "./actions";
import { findJava } from "./java";
import type { Status } from "./protocol";
import { ReportView } from "./report";
import { ResultsView } from "./results";
import { REVEAL, reveal } from "./reveal";
import { StatusBar } from "./statusBar";

const COMMANDS = [
  "solve",
  "simulate",
  "explain",
  "showReport",
  "exportSure",
  "setInputs",
  "setTime",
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

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const started = start(context);
  for (const command of COMMANDS) {
    context.subscriptions.push(
      vscode.commands.registerCommand(`relmodel.editor.${command}`, (target?: unknown) =>
        reporting(async () => (await started)[command](await modelOf(target))),
      ),
    );
  }
  context.subscriptions.push(
    vscode.commands.registerCommand(REVEAL, (uri: string, line: number) =>
      reporting(() => reveal(vscode.Uri.parse(uri), line)),
    ),
  );
  void reporting(() => started);
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}

async function start(context: vscode.ExtensionContext): Promise<Actions> {
  const settings = vscode.workspace.getConfiguration("relmodel.java");
  const java = await findJava(settings.get("home", ""), process.env.JAVA_HOME);
  if ("problem" in java) {
    throw new Error(java.problem);
  }
  const jar = context.asAbsolutePath("server/relmodel.jar");
  const memory = `-XX:MaxRAMPercentage=${settings.get("memoryPercent", 50)}`;
  const server = new LanguageClient(
    "relmodel",
    {
      command: java.command,
      args: [memory, "-XX:+UseSerialGC", "-Xmn16m", "-Xlog:disable", "-jar", jar, "lsp"],
    },
    {
      documentSelector: [{ language: "relmodel" }],
      initializationOptions: { statusNotifications: true },
      synchronize: { configurationSection: "relmodel" },
      revealOutputChannelOn: RevealOutputChannelOn.Never,
      middleware: {
        didOpen: async (document, next) => {
          await next(document);
          void reporting(() => actions.restore(document));
        },
        provideCodeLenses: async (document, token, next) =>
          (await next(document, token))?.map(redirect),
      },
    },
  );
  const results = new ResultsView();
  const statusBar = new StatusBar();
  const report = new ReportView(server);
  const actions = new Actions(server, context.workspaceState, results, report);
  context.subscriptions.push(
    results,
    report,
    statusBar,
    server.onNotification("relmodel/status", (status: Status) => {
      statusBar.receive(status);
      report.receive(status);
    }),
    vscode.window.onDidChangeActiveTextEditor(() => statusBar.draw()),
    vscode.workspace.onDidCloseTextDocument((document) => statusBar.forget(document)),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0) {
        results.outdate(document);
        report.outdate(document);
        statusBar.draw();
      }
    }),
  );
  client = server;
  await server.start();
  return actions;
}

function redirect(lens: vscode.CodeLens): vscode.CodeLens {
  if (lens.command !== undefined) {
    lens.command.command = FOR_LENSES[lens.command.command] ?? lens.command.command;
  }
  return lens;
}

/** A lens gives a URI as text, the title bar gives a URI, and the palette gives nothing. */
async function modelOf(target: unknown): Promise<vscode.TextDocument> {
  const documents =
    typeof target === "string" || target instanceof vscode.Uri
      ? vscode.workspace.textDocuments.filter(
          (document) => document.uri.toString() === target.toString(),
        )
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
      // A notification would make a link of "[text](target)", which a message may quote from a model.
      const message = failure instanceof Error ? failure.message : String(failure);
      void vscode.window.showErrorMessage(message.replaceAll("](", "] ("));
    }
  }
}
