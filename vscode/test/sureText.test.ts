import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { looksLikeModel } from "../src/sureText";

// The Eclipse plug-in is tested on the same texts.
const CASES: Record<"models" | "others", string[]> = JSON.parse(
  readFileSync("test/mod-files.json", "utf8"),
);

test("takes a .mod file only if it looks like a model", () => {
  assert.deepEqual(
    CASES.models.filter((it) => !looksLikeModel(it)),
    [],
  );
  assert.deepEqual(CASES.others.filter(looksLikeModel), []);
});
