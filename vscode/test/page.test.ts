import assert from "node:assert/strict";
import { test } from "node:test";
import { bounded, certain, page } from "../src/page";

const SOLVED = { time: 1, parameters: {}, guarantee: "bound", method: "", states: 2 };

test("shows only the digits that both ends share", () => {
  assert.equal(certain({ lower: 1.2345649e-9, upper: 1.2345651e-9 }, 6), "1.2346e-09");
  assert.equal(certain({ lower: 0, upper: 1.61e-20 }, 6), "< 1.7e-20");
});

test("shows no answer outside its own bounds", () => {
  assert.deepEqual(bounded({ lower: 1.2345631e-9, upper: 1.2345632e-9 }, 6), [
    "1.23456e-09",
    "1.234560e-09",
    "1.234564e-09",
  ]);
  assert.equal(bounded({ lower: 2.411e-8, upper: 2.433e-8 }, 6)[0], "~2.42e-08");
});

test("lists the passes of a DEATHIF in a loop", () => {
  const part = { probability: 0.25, lower: 0.25, upper: 0.25 };
  const passes = [1, 2].map((index) => ({ variables: { I: index }, ...part }));
  const whole = { lower: 0.5, upper: 0.5 };
  const result = {
    ...SOLVED,
    unreliability: 0.5,
    causes: [{ line: 1, label: "LOST[I]", probability: 0.5, ...whole, passes }],
    ...whole,
  };
  const html = page("m.rel", { results: [result], warnings: [] }, "current", String);

  assert.match(html, /I = 2<\/a><\/td><td>0\.25/);
});

test("rounds bounds outward, and keeps the model's text as text", () => {
  const interval = { lower: 0.99999996, upper: 0.99999997 };
  const causes = [{ line: 1, label: "A<B AND C>D", probability: 0.5, ...interval }];
  const result = {
    ...SOLVED,
    causes,
    ...interval,
  };
  const html = page(
    "<i>.ast",
    { results: [result], warnings: ["<b>line 1</b>"] },
    "current",
    ({ line }) => `line:${line}`,
  );

  assert.match(html.replaceAll(/<\/?span.*?>/g, ""), /between 9\.999999e-01 and 1\.000000e\+00/);
  assert.doesNotMatch(html, /<i>|A<B/);
});
