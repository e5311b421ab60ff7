import assert from "node:assert/strict";
import { test } from "node:test";
import { certain, page } from "../src/page";

test("shows only the digits that both ends share", () => {
  assert.equal(certain({ lower: 1.2345649e-9, upper: 1.2345651e-9 }, 6), "1.2346e-09");
  assert.equal(certain({ lower: 0, upper: 1.61e-20 }, 6), "< 1.7e-20");
});

test("rounds bounds outward, and keeps the model's text as text", () => {
  const interval = { lower: 0.99999996, upper: 0.99999997 };
  const causes = [{ line: 1, label: "A<B AND C>D", probability: 0.5, ...interval }];
  const result = {
    time: 1,
    parameters: {},
    guarantee: "bound",
    method: "",
    states: 2,
    causes,
    ...interval,
  };
  const html = page(
    "<i>.ast",
    { results: [result], warnings: ["<b>line 1</b>"] },
    false,
    (line) => `line:${line}`,
  );

  assert.match(html, /between 9\.999999e-01 and 1\.000000e\+00/);
  assert.doesNotMatch(html, /<i>|A<B/);
});
