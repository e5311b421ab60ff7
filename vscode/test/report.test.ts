import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { type Browser, chromium } from "playwright-core";

const FOLDER = resolve("target/reports");
const HOSTILE = `</script><img src=x onerror=alert(1)> "&amp;' <!--`;

let browser: Browser;

before(async () => {
  mkdirSync(FOLDER, { recursive: true });
  browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
});

after(() => browser.close());

/** Makes a report and opens it. `complaints` gathers every error, dialog and request. */
async function open(name: string, words: string[]) {
  const file = resolve(FOLDER, `${name}.html`);
  const jar = resolve("../org.relmodel.cli/target/relmodel.jar");
  const run = spawnSync("java", ["-jar", jar, "report", ...words, "-o", file], {
    cwd: "../examples",
  });
  assert.ok(run.status === 0 || run.status === 3, String(run.stderr));
  const address = pathToFileURL(file).href;
  const page = await browser.newPage({ viewport: { width: 1100, height: 800 }, offline: true });
  const complaints: string[] = [];
  page.on("console", (message) => complaints.push(message.text()));
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("dialog", (dialog) => complaints.push(dialog.message()));
  page.on("request", (request) => request.url() !== address && complaints.push(request.url()));
  await page.goto(address);
  return { page, complaints };
}

const KINDS: [string, string, string[]][] = [
  [
    "rules",
    "triad.ast --require 1e-8",
    ["Unreliability over time", "The likeliest causes", "matter most", "The whole graph"],
  ],
  ["sweep", "triad.ast --set LAMBDA=1E-5,1E-4,1E-3 --set SPARES=1,2", ["over LAMBDA"]],
  ["stages", "air-data.rel", ["lone fault of the type hard", "likeliest paths"]],
  ["schemes", "spacecraft-computer.rel", ["each detector"]],
  ["sure", "duplex.mod", ["over LAMBDA", "The whole graph"]],
  [
    "network",
    "dual-computer.rel --seed 1 --missions 5000",
    ["99% band", "Times to failure", "outage"],
  ],
  ["comparison", "triad.ast air-data.rel --require 3e-8", ["each model over time"]],
];

for (const [kind, words, charts] of KINDS) {
  test(`a report on ${kind} draws its charts, wide and narrow`, async () => {
    const { page, complaints } = await open(kind, words.split(" "));

    for (const title of charts) {
      const figure = page
        .locator("figure", { has: page.locator("figcaption", { hasText: title }) })
        .first();
      assert.ok((await figure.locator("svg text").count()) > 3, title);
      assert.ok((await figure.locator("tbody tr").count()) > 0, title);
    }
    assert.doesNotMatch(await page.locator("main").innerHTML(), /NaN|Infinity|undefined/);
    await page.screenshot({ path: `${FOLDER}/${kind}-wide.png`, fullPage: true });
    await page.pdf({ path: `${FOLDER}/${kind}.pdf` });
    await page.setViewportSize({ width: 380, height: 800 });
    await page.screenshot({ path: `${FOLDER}/${kind}-narrow.png`, fullPage: true });
    assert.equal(await page.evaluate("document.documentElement.scrollWidth"), 380);
    assert.deepEqual(complaints, []);
  });
}

test("a chart changes its axes, and is saved as it is shown", async () => {
  const { page, complaints } = await open("saving", ["triad.ast", "--require", "1e-8"]);
  const figure = page.locator("figure").first();
  assert.match(await figure.locator("svg").innerHTML(), />1e-11</);

  await figure.getByLabel("Logarithmic y").uncheck();
  const download = page.waitForEvent("download");
  await figure.getByRole("button").click();
  const svg = readFileSync(await (await download).path(), "utf8");

  assert.match(svg, /^<svg[^>]* xmlns="http:\/\/www.w3.org\/2000\/svg"/);
  for (const text of [
    ">1.5e-8<",
    ">Mission time<",
    ">Probability of failure<",
    "Required: below 1e-8",
  ]) {
    assert.ok(svg.includes(text), text);
  }
  assert.deepEqual(complaints, []);
});

test("the text of a model stays text", async () => {
  const model = resolve(FOLDER, "<b onclick='x'>&amp;.ast");
  writeFileSync(
    model,
    `(* ${HOSTILE} *) SPACE = (N: 0..2); START = (2); DEATHIF N<1 (* ${HOSTILE} *); TRANTO N-- BY (* ${HOSTILE} *) 1E-3;`,
  );

  const { page, complaints } = await open("hostile", [model, model]);

  assert.equal(await page.locator("img, b").count(), 0);
  assert.ok((await page.locator(".source").first().innerText()).includes(HOSTILE));
  assert.ok(
    (await page.locator("svg").first().textContent())?.includes("<b onclick='x'>&amp;.ast"),
  );
  assert.deepEqual(complaints, []);
});

test("no chart rises above 1, and the requirement is named outside the plot", async () => {
  const { page } = await open("certain", ["triad.ast", "--time", "1E6", "--require", "0.5"]);
  const figure = page.locator("figure").first();
  const labels = () => figure.locator('svg text[text-anchor="end"]').allTextContents();

  assert.equal(Math.max(...(await labels()).map(Number)), 1);
  await figure.getByLabel("Logarithmic y").uncheck();
  assert.equal(Math.max(...(await labels()).map(Number)), 1);

  const required = await figure.getByText("Required: below").boundingBox();
  const top = await figure.locator('svg text[text-anchor="end"]').last().boundingBox();
  assert.ok(required && top && required.y + required.height < top.y + top.height / 2);
});

test("a sweep's answers can be read on a phone, and no figure is broken at any width", async () => {
  const words =
    "triad.ast --set LAMBDA=1.25E-5,1.25E-4 --set SPARES=1,2 --set DELTA=3600,7200 --require 1e-8";
  const { page } = await open("phone", words.split(" "));
  await page.setViewportSize({ width: 375, height: 800 });
  await page.screenshot({ path: `${FOLDER}/phone.png` });

  for (const cell of await page.locator(".answers td").all()) {
    const box = await cell.boundingBox();
    assert.ok(box && box.x + box.width <= 375, await cell.innerText());
  }
  for (let width = 320; width < 520; width += 7) {
    await page.setViewportSize({ width, height: 800 });
    const broken = await page.evaluate(() => {
      const found = [];
      const walker = document.createTreeWalker(
        document.querySelector("main"),
        NodeFilter.SHOW_TEXT,
      );
      while (walker.nextNode()) {
        for (const figure of walker.currentNode.data.matchAll(/\d[\d.]*e-\d+/gi)) {
          const range = new Range();
          range.setStart(walker.currentNode, figure.index);
          range.setEnd(walker.currentNode, figure.index + figure[0].length);
          if (range.getClientRects().length > 1) found.push(figure[0]);
        }
      }
      return found;
    });
    assert.deepEqual(broken, [], `at ${width} px`);
  }
});

test("the page follows a dark theme, but prints light", async () => {
  const { page, complaints } = await open("dark", ["air-data.rel", "--require", "1e-7"]);
  const paper = () => page.locator("figure svg > rect").first().getAttribute("fill");

  await page.emulateMedia({ colorScheme: "dark" });
  await page.locator("html.dark").waitFor();
  assert.equal(await paper(), "#1e1e1e");
  await page.screenshot({ path: `${FOLDER}/dark.png`, fullPage: true });

  await page.evaluate("dispatchEvent(new Event('beforeprint'))");
  assert.equal(await paper(), "#ffffff");
  assert.deepEqual(complaints, []);
});
