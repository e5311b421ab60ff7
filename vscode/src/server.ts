import type * as vscode from "vscode";
import { ExecuteCommandRequest, type LanguageClient } from "vscode-languageclient/node";
import type { Choices, Status } from "./protocol";

/** What a command gave, and the fingerprint of the model that it is for; none if the model changed meanwhile. */
export interface Reply<T> {
  value: T;
  fingerprint: string | undefined;
}

/** Sends the server its commands. */
export class Server {
  constructor(private readonly client: LanguageClient) {}

  send<T>(
    command: string,
    uri: vscode.Uri,
    more: unknown[] = [],
    token?: vscode.CancellationToken,
  ): Promise<T> {
    return this.client.sendRequest(
      ExecuteCommandRequest.type,
      { command, arguments: [uri.toString(), ...more] },
      token,
    );
  }

  choose(uri: vscode.Uri, choices: Choices = {}): Promise<Status> {
    return this.send("relmodel.choose", uri, [choices]);
  }

  /** The server takes its messages in order, so the command sees the same model as the two requests around it, if those agree. */
  async answer<T>(
    command: string,
    uri: vscode.Uri,
    token?: vscode.CancellationToken,
  ): Promise<Reply<T>> {
    const [before, value, after] = await Promise.all([
      this.choose(uri),
      this.send<T>(command, uri, [], token),
      this.choose(uri),
    ]);
    return {
      value,
      fingerprint: before.fingerprint === after.fingerprint ? after.fingerprint : undefined,
    };
  }

  /** Gives the server the unsaved text of a file that is no model, or takes that back. */
  setBuffer(uri: string, text: string | undefined): Promise<void> {
    return this.client.sendNotification("relmodel/buffer", { uri, text });
  }
}
