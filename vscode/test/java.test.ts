import assert from "node:assert/strict";
import { test } from "node:test";
import { findJava } from "../src/java";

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
  const search = await findJava("/nowhere", undefined);
  assert.match(JSON.stringify(search), /there is none in \/nowhere/);
});
