import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { chromium } from "playwright-core";

const SETTINGS = {
  "telemetry.telemetryLevel": "off",
  "extensions.autoCheckUpdates": false,
  "workbench.startupEditor": "none",
  "editor.minimap.enabled": false,
  "editor.fontSize": 15,
  "editor.hover.above": false,
  // A busy machine would starve the thread that colours the text.
  "editor.experimental.asyncTokenization": false,
  "files.autoSave": "off",
  "git.enabled": false,
};

/** A real VS Code with the packaged extension and some models, reachable only from this machine. */
export async function openWorkbench(
  models: Record<string, string | Buffer>,
  environment: NodeJS.ProcessEnv,
) {
  const home = mkdtempSync(join(tmpdir(), "relmodel-"));
  const folder = join(home, "models");
  mkdirSync(folder);
  mkdirSync(join(home, "User"));
  writeFileSync(join(home, "User/settings.json"), JSON.stringify(SETTINGS));
  for (const [name, text] of Object.entries(models)) {
    writeFileSync(join(folder, name), text);
  }

  const env = {
    ...process.env,
    ...environment,
    EXTENSIONS_GALLERY: "{}",
    XDG_CONFIG_HOME: home,
    XDG_DATA_HOME: home,
  };
  const program = [
    resolve(".code-server/node_modules/code-server/out/node/entry.js"),
    `--user-data-dir=${home}`,
  ];
  const { version } = JSON.parse(readFileSync("package.json", "utf8"));
  execFileSync(
    process.execPath,
    [...program, "--install-extension", resolve(`relmodel-${version}.vsix`)],
    { env },
  );
  const switches = ["telemetry", "update-check", "workspace-trust", "proxy"].map(
    (name) => `--disable-${name}`,
  );
  const server = spawn(
    process.execPath,
    [...program, ...switches, "--auth=none", "--bind-addr=127.0.0.1:0"],
    { env, detached: true },
  );
  const address = await new Promise<string>((found, failed) => {
    server.stdout.on("data", (text) => {
      const listening = /listening on (http:\S+)/.exec(String(text));
      if (listening) found(listening[1]);
    });
    server.on("exit", () => failed(new Error("code-server ended before it listened")));
  });

  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
    args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
  const page = await browser.newPage({ viewport: { width: 1180, height: 620 } });
  page.setDefaultTimeout(60_000);
  await page.goto(`${address}?folder=${encodeURIComponent(folder)}`);

  async function close() {
    await browser.close();
    process.kill(-(server.pid as number));
    await once(server, "exit");
    rmSync(home, { recursive: true, force: true, maxRetries: 10 });
  }
  return { page, folder, close };
}
