import assert from "node:assert/strict";
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { collectorOptions, findJava, probeIn } from "../src/java";

const machine = (versions: Record<string, string>) => async (command: string) =>
  versions[command] &&
  `Picked up JAVA_TOOL_OPTIONS\nopenjdk version "${versions[command]}" 2024-01-16`;

test("passes over a JAVA_HOME that is too old", async () => {
  const probe = machine({ "/old/bin/java": "1.8.0_402", java: "21" });
  assert.deepEqual(await findJava("", "/old", probe), { command: "java" });
});

test("says which Java is too old, and what to do", async () => {
  const search = await findJava("", undefined, machine({ java: "11.0.22" }));
  assert.match(
    JSON.stringify(search),
    /java is Java 11\. Install one, or set relmodel\.java\.home/,
  );
});

test("does not pass over a setting that is wrong", async () => {
  const search = await findJava("/nowhere", undefined, probeIn("."));
  assert.match(JSON.stringify(search), /there is none in \/nowhere/);
});

test("looks for Java from the folder that it is given", async () => {
  const folder = mkdtempSync(join(tmpdir(), "relmodel-"));
  writeFileSync(join(folder, "java"), "#!/bin/sh\npwd -P >&2", { mode: 0o755 });

  assert.equal(await probeIn(folder)("./java"), `${realpathSync(folder)}\n`);
  rmSync(folder, { recursive: true });
});

for (const variable of ["JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"]) {
  test(`leaves its collector out only if ${variable} has another`, async (context) => {
    context.after(() => delete process.env[variable]);
    process.env[variable] = "-XX:+UseG1GC";
    assert.deepEqual(await collectorOptions("java", process.env, probeIn(".")), []);
    process.env[variable] = "-Dunrelated=1";
    assert.ok(
      (await collectorOptions("java", process.env, probeIn("."))).includes("-XX:+UseSerialGC"),
    );
  });
}
