#!/usr/bin/env node
// Times the language server as an editor meets it: from the last key to the new answer, and from a
// key to completion and hover while a model explodes. Prints a Markdown table.
import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";

const EDITS = 10;
const PROBES = 100;

const beside = (name) => fileURLToPath(new URL(name, import.meta.url));
const server = spawn(beside("../relmodel"), ["lsp"], { stdio: ["pipe", "pipe", "inherit"] });
const inbox = new EventEmitter();
let unread = Buffer.alloc(0);
let serial = 0;

server.stdout.on("data", (bytes) => {
  unread = Buffer.concat([unread, bytes]);
  for (;;) {
    const header = /^Content-Length: (\d+)\r\n\r\n/.exec(unread.toString("latin1", 0, 64));
    const end = header ? header[0].length + Number(header[1]) : Infinity;
    if (unread.length < end) return;
    const message = JSON.parse(unread.toString("utf8", header[0].length, end));
    unread = unread.subarray(end);
    inbox.emit(message.method ?? `reply ${message.id}`, message);
  }
});

function send(message) {
  const body = JSON.stringify({ jsonrpc: "2.0", ...message });
  server.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
}

async function request(method, params) {
  send({ id: ++serial, method, params });
  const [reply] = await once(inbox, `reply ${serial}`);
  if (!reply.result) throw new Error(`${method} gave ${JSON.stringify(reply)}`);
}

async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

function type(uri, text) {
  const textDocument = { uri, version: ++serial };
  send({ method: "textDocument/didChange", params: { textDocument, contentChanges: [{ text }] } });
  return serial;
}

function answered(version) {
  return new Promise((resolve, reject) => {
    inbox.removeAllListeners("relmodel/status").on("relmodel/status", ({ params }) => {
      if (params.version !== version || params.stage === "pending") return;
      if (params.stage === "solved") resolve();
      else reject(new Error(params.summary));
    });
  });
}

function report(what, times) {
  const sorted = times.toSorted((a, b) => a - b).map(Math.round);
  console.log(`| ${what} | ${sorted[sorted.length >> 1]} | ${sorted.at(-1)} |`);
}

/** Opens a model with its INPUT filled in, and gives its text. */
function open(file, definition) {
  const text = readFileSync(beside(file), "utf8").replace(/INPUT \w+;/, definition);
  const textDocument = { uri: file, languageId: "relmodel", version: 0, text };
  send({ method: "textDocument/didOpen", params: { textDocument } });
  return text;
}

await request("initialize", {
  capabilities: {},
  initializationOptions: { statusNotifications: true },
});
console.log("| Milliseconds | Median | Worst |\n|---|---|---|");

for (const [what, file, definition] of [
  ["20 triads, by symmetry", "triads.ast", "TRIADS = 20;"],
  ["no cycles, 59,000 states", "unlike-groups.ast", ""],
  ["many cycles, 49,000 states", "watchdog.ast", "PATIENCE = 1800; TIME = 1000;"],
  ["a sharp delay, 49,000 states", "watchdog.ast", "PATIENCE = 1800;"],
  ["one large cycle, 49,000 states", "server-halls.ast", "SERVERS = 58; TIME = 1000;"],
]) {
  const text = open(file, definition);
  await answered(0);
  const times = [];
  for (let edit = 1; edit <= EDITS; edit++) {
    const edited = text.replace(/E-(\d);/, `E-$1*1.${edit};`);
    times.push(await timed(() => answered(type(file, edited))));
  }
  report(`New answer: ${what}`, times);
}

const uri = "server-halls.ast";
const text = open(uri, "SERVERS = 3000; TIME = 1E5;");
const line = text.split("\n").findIndex((it) => it.startsWith("DEATHIF"));
for (const [method, character] of [
  ["completion", "DEATHIF ".length],
  ["hover", 1],
]) {
  const times = [];
  for (let probe = 0; probe < PROBES; probe++) {
    if (probe % 20 === 0) type(uri, `${text}(* ${probe} *)`);
    const params = { textDocument: { uri }, position: { line, character } };
    times.push(await timed(() => request(`textDocument/${method}`, params)));
    await sleep(50);
  }
  report(`A ${method} while a model explodes`, times);
}
server.stdin.end();
