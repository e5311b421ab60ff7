import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { inWorkbench, page, press, saved, shows } from "./driver";

const tutorial = [
  ...readFileSync("../docs/tutorial.md", "utf8").matchAll(/```relmodel\n(.*?)```/gs),
];
const MODELS: Record<string, string> = Object.fromEntries([
  ...readdirSync("../examples").map((name) => [name, readFileSync(`../examples/${name}`, "utf8")]),
  ...tutorial.map((block, at) => [`tutorial${at + 1}.ast`, block[1]]),
]);

inWorkbench({
  ...MODELS,
  ...Object.fromEntries(Object.keys(MODELS).map((name) => [`typed-${name}`, ""])),
  "scratch.rel": "",
});

/** Whether a text ends inside a comment or a statement, where no editor can know the next line's indent. */
function isUnfinished(text: string): boolean {
  const code = text.replace(/\(\*.*?\*\)|\{.*?\}/gs, "").trimEnd();
  const opensBlock = /^ *(FOR|STAGE|FAULTTYPE|DUALMODE|DETECT(ION|OR)|UNITTYPE) /.test(
    code.split("\n").at(-1) ?? "",
  );
  return /\(\*|\{/.test(code) || !(opensBlock || /(^|;|THEN|ELSE|BEHAVIOR)$/.test(code));
}

/** VS Code indents only once it has coloured the lines above, which it does when it is idle, as between a person's keys. */
async function idle() {
  for (let turn = 0; turn < 2; turn++)
    await page.evaluate("new Promise((done) => requestIdleCallback(done))");
}

/** Types every key of a text but the indents of its statements, which are the editor's job. */
async function typeKeyByKey(text: string) {
  const lines = text.trimEnd().split("\n");
  let wasContinued = false;
  for (const [at, line] of lines.entries()) {
    const isContinued = isUnfinished(lines.slice(0, at).join("\n"));
    const setsIndent = line !== "" && (isContinued || wasContinued);
    wasContinued = line === "" ? wasContinued : isContinued;
    if (setsIndent) await press("Space", "Shift+Home", "Backspace");
    await idle();
    await page.keyboard.type(setsIndent ? line : line.trimStart());
    // Time for any proposals to appear, which Enter must not accept.
    if (/(\w|END\w+;)$/.test(line)) await page.waitForTimeout(200);
    await idle();
    await press("Enter");
  }
}

const answerItem = () =>
  page.locator(".statusbar-item", { hasText: /Unreliability|without a value/ });

/** Opens a file alone, once the answer of the one before has gone. */
async function edit(file: string) {
  await page.setViewportSize({ width: 760, height: 950 });
  for (const tab of await page.locator(".tab").all()) await tab.click({ button: "middle" });
  await answerItem().waitFor({ state: "hidden" });
  await page.getByRole("treeitem", { name: file, exact: true }).dblclick();
  await page.locator(`.monaco-editor.focused[data-uri$="/${file}"]`).waitFor();
}

test("the tutorial has its two models", () => assert.equal(tutorial.length, 2));

for (const [name, text] of Object.entries(MODELS)) {
  test(`typing ${name} gives its text and its answer`, async () => {
    await edit(name);
    const expected = (await answerItem().innerText()).trim();
    await edit(`typed-${name}`);

    await typeKeyByKey(text);

    assert.equal(await saved(`typed-${name}`), text);
    // A simulation in the background stops early on a busy machine, so only its leading digit is compared.
    const answer = expected.includes("simulated")
      ? new RegExp(expected.replace(/^(\D*\d)\.\d+(e-\d+).*/, "$1\\.\\d+$2"))
      : expected;
    await answerItem().filter({ hasText: answer }).waitFor();
  });
}

async function startWith(text: string) {
  await press("Escape", "Control+A", "Delete");
  await page.keyboard.insertText(text);
}

test("Toggle Comment comments out a line that has a comment, and back", async () => {
  await edit("scratch.rel");
  await page.keyboard.type("N = 3;   (* two of three *)");
  await press("Control+/");
  await shows(".view-line", /^\(\*.N/);
  assert.equal(await saved("scratch.rel"), "(* N = 3;   ( * two of three * ) *)");
  await press("Control+/");
  await shows(".view-line", /^N.=/);
  assert.equal(await saved("scratch.rel"), "N = 3;   (* two of three *)");
});

test("a completed property takes its value, and a completed word loses its tail", async () => {
  await startWith("FAULTTYPE t ");
  await page.keyboard.type("ERR");
  await shows(".suggest-widget .monaco-list-row", "ERROR");
  await press("Tab");
  await shows(".view-line", /ERROR.=/);
  await page.keyboard.type("400");
  assert.equal(await saved("scratch.rel"), "FAULTTYPE t ERROR = 400;");

  await startWith("LAMBDA = 1; X = LAMXX;");
  await press("ArrowLeft", "ArrowLeft", "ArrowLeft", "Control+Space");
  await shows(".suggest-widget .monaco-list-row", "LAMBDA");
  await press("Enter");
  assert.equal(await saved("scratch.rel"), "LAMBDA = 1; X = LAMBDA;");
});

/** Chooses a quick fix in the second line. */
async function fix(title: string) {
  await page.locator(".squiggly-error").first().waitFor();
  await press("Control+Home", "ArrowDown", "Home", "Control+.");
  await shows(".action-widget .monaco-list-row", title);
}

test("a missing ENDIF is offered at each place, and a missing THEN at its IF", async () => {
  const head = "SPACE = (N: 0..2); START = (2); DEATHIF N = 0;";
  await startWith(head);
  await page.keyboard.type("\nIF N = 2 THEN TRANTO N-- BY 1;\nIF N = 1 TRANTO N-- BY 2;");
  await shows(".statusbar-item", "1 error");
  await fix("Insert ENDIF after line 2");
  await shows(".action-widget .monaco-list-row", "Insert ENDIF after line 3");
  await page.screenshot({ path: "target/endif.png" });
  await press("Enter");
  await shows(".statusbar-item", "Unreliability");
  assert.match(await saved("scratch.rel"), /BY 1;\nENDIF;\nIF/);

  await startWith(head);
  await page.keyboard.type("\nIF N > 0\nTRANTO N-- BY 1; ENDIF;");
  await shows(".statusbar-item", "1 error");
  await fix("Insert THEN");
  await press("Enter");
  await shows(".view-line", /IF.N.>.0.THEN/);
});
