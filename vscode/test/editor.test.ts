import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import {
  answer,
  hoverShows,
  inWorkbench,
  open,
  page,
  pairFails,
  palette,
  results,
  shows,
} from "./driver";

const PAIR = `LAMBDA = 1E-3;   (* one unit fails *)
SPACE = (UP: 0..2);
START = (2);
DEATHIF UP = 0;
`;

const WHOLE_PAIR = `${PAIR}TRANTO UP = UP - 1 BY UP*LAMBDA;\n`;

const SLOW = `UNITTYPE lamp
   FAULT flicker OCCURS EXPONENTIAL(3E4) LASTS EXPONENTIAL(1E5);
   FAULT burnt OCCURS EXPONENTIAL(0.1);
ENDUNITTYPE;
UNIT light: lamp;
DEATHIF light.burnt = 1;
`;

const example = (name: string) => readFileSync(`../examples/${name}`, "utf8");
inWorkbench({
  "PAIR.AST": PAIR,
  "standby-pair.ast": example("standby-pair.ast"),
  "triad.ast": example("triad.ast").replace("TIME = 10;", ""),
  "dual-computer.rel": example("dual-computer.rel"),
  "slow.rel": SLOW,
  "latin.ast": Buffer.from(`(* Réglage à 20 °C *)\r\n${WHOLE_PAIR}\x1a`, "latin1"),
  "pasted.ast": WHOLE_PAIR.replace("1E-3", "2E−3"),
  "latin.mod": Buffer.from(
    "(* Réglage à 20 °C, déjà vérifié *) L = 4E-3; 1,2 = 2*L; 2,3 = L;",
    "latin1",
  ),
  "wide.mod": Buffer.from("\ufeffL = 3E-3; 1,2 = 2*L; 2,3 = L;", "utf16le"),
});

test("hovers over an example", async () => {
  await open("triad.ast");
  await shows(".statusbar-item", "Unreliability");
  await shows(".view-line", "(98.6%)");
  await page.keyboard.press("Control+B");
  await hoverShows("DEATHIF", "a share of 98.6%");
  await page.screenshot({ path: "target/hover.png", animations: "disabled" });
  await page.keyboard.press("Control+B");
});

test("completes a name, and shows the answer", async () => {
  await open("PAIR.AST");
  await page.locator(".view-lines").first().click();
  await page.keyboard.press("Control+End");
  await page.keyboard.type("TRANTO UP = UP - 1 BY UP*LAM", { delay: 20 });
  await page.keyboard.press("Control+Space");
  await shows(".suggest-widget .monaco-list-row", "LAMBDA = 0.001");
  await page.keyboard.press("Enter");
  await page.keyboard.type(";");
  await shows(".statusbar-item", pairFails(1e-3, 10));
  await hoverShows("DEATHIF", pairFails(1e-3, 10));
});

test("solves by its key, and follows an edit of a rate", async () => {
  await page.keyboard.press("Control+Alt+Enter");
  await results().getByText(pairFails(1e-3, 10)).waitFor();

  await page.keyboard.press("Control+Home");
  for (const _ of "LAMBDA = ") await page.keyboard.press("ArrowRight");
  await page.keyboard.type("2");
  await shows(".codelens-decoration", pairFails(21e-3, 10));
  await results().getByText("have changed since").waitFor();
});

test("exports the unsaved text from the title bar", async () => {
  await page.locator(".editor-actions").getByLabel("Export SURE").click();
  await shows(".tab.active", "PAIR.mod");
  await shows(".view-line", "2*LAMBDA;");
  assert.match(await page.locator(".view-lines").last().innerText(), /LAMBDA\s=\s21E-3;/);
});

test("asks for an input, takes a time, and remembers both", async () => {
  await palette("View: Join All Editor Groups");
  await open("standby-pair.ast");
  await shows(".statusbar-item", "without a value for COVERAGE");
  await palette("relmodel: Set Mission Time");
  await answer("Mission time", "50");
  await palette("relmodel: Solve");
  await answer("INPUT COVERAGE", "0.99");
  await results().getByText("by time 50, COVERAGE = 0.99").waitFor();
  await palette("View: Close Editor");
  await open("standby-pair.ast");
  await shows(".statusbar-item", "at time 50, COVERAGE = 0.99");
});

test("explains, and goes to the line of a step", async () => {
  await open("triad.ast");
  await hoverShows("LAMBDA", "Elasticity +2.982");
  await palette("relmodel: Explain");
  await results().getByText("-0.01367").waitFor();
  await results().getByText("LEFT 1→0").click();
  await shows(".statusbar-item", "Ln 15,");
  await page.screenshot({ path: "target/explanation.png" });
  await page.locator(".tab", { hasText: "Results" }).click({ button: "middle" });
});

test("keeps the report beside the model, and up with its edits", async () => {
  await palette("relmodel: Show Report");
  await results().getByText("2.42355e-08", { exact: true }).waitFor();
  await results().locator("svg").first().waitFor();
  await page.screenshot({ path: "target/report.png" });
  await results().getByRole("link", { name: "12", exact: true }).click();
  await shows(".statusbar-item", "Ln 12,");

  await page.keyboard.press("Control+End");
  await page.keyboard.type("TIME = 20");
  await results().getByText("have changed since").waitFor();
  await page.keyboard.type(";");
  await results().getByText("failure by time 20.").waitFor();
  await results().getByText("have changed since").waitFor({ state: "hidden" });
  await page.locator(".tab", { hasText: "Report" }).click({ button: "middle" });
});

test("simulates a network", async () => {
  await open("dual-computer.rel");
  await shows(".statusbar-item", "simulated; 99% interval");
  await palette("relmodel: Simulate");
  await results().getByText("with 99% confidence").waitFor();
  await results().getByText("outage").waitFor();
});

test("offers only the commands that fit the model", async () => {
  await palette("View: Join All Editor Groups");
  const offered = page.locator(".editor-actions");
  await open("triad.ast");
  await offered.getByLabel("Explain").waitFor();
  await open("dual-computer.rel");
  await offered.getByLabel("Explain").waitFor({ state: "hidden" });
  assert.equal(await offered.getByLabel(/Solve|Export SURE/).count(), 0);
  await offered.getByLabel("Simulate").waitFor();
});

test("starts one simulation for a double click, shows its progress, and cancels it", async () => {
  await palette("View: Join All Editor Groups");
  await open("slow.rel");
  await page.locator(".editor-actions").getByLabel("Simulate").dblclick();
  await page.locator(".statusbar-item", { hasText: /simulating: \d/ }).click();
  const progress = page.locator(".notification-list-item", { hasText: /simulating: \d/ });
  await progress.waitFor();
  assert.equal(await page.locator(".notification-list-item").count(), 1);
  await progress.getByRole("button", { name: "Cancel" }).click();
  await progress.waitFor({ state: "hidden" });
});

test("files from other programs get the answer of a clean one", async () => {
  await open("latin.ast");
  await shows(".statusbar-item", pairFails(1e-3, 10));
  await shows(".view-line", "Réglage");
  await open("pasted.ast");
  await shows(".statusbar-item", pairFails(2e-3, 10));
  await open("latin.mod");
  await shows(".statusbar-item", pairFails(4e-3, 10));
  await shows(".view-line", "vérifié");
  await open("wide.mod");
  await shows(".statusbar-item", pairFails(3e-3, 10));
});
