import type { Cause, Interval, Result } from "./protocol";

const DIGITS = 6;
const KINDS = {
  exhaustion: "Exhaustion",
  singleFault: "Single fault",
  criticalPair: "Critical pair",
};

function asText(value: string | number): string {
  return String(value).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function scientific(value: number, digits: number): string {
  return value.toExponential(digits - 1).replace(/e([-+])(\d)$/, "e$10$2");
}

/** A bound, rounded away from the answer so that it still holds. */
function outward(value: number, digits: number, direction: 1 | -1): string {
  const nearest = Number(value.toExponential(digits - 1));
  if ((nearest - value) * direction >= 0) {
    return scientific(nearest, digits);
  }
  const exponent = Number(value.toExponential().split("e")[1]);
  return scientific(nearest + direction * Number(`1e${exponent - digits + 1}`), digits);
}

/** The digits on which both ends agree; or two rough ones of a narrow interval; or an upper limit. */
export function certain({ lower, upper }: Interval, mostDigits: number): string {
  if (lower === upper) {
    return String(lower);
  }
  for (let digits = mostDigits; digits > 0; digits--) {
    if (digits === 1 && upper < 1.1 * lower) {
      return `~${scientific((lower + upper) / 2, 2)}`;
    }
    if (scientific(lower, digits) === scientific(upper, digits)) {
      return scientific(lower, digits);
    }
  }
  return `< ${outward(upper, 2, 1)}`;
}

function row(tag: "th" | "td", cells: (string | number)[], more = ""): string {
  return `<tr>${cells.map((cell) => `<${tag}>${asText(cell)}</${tag}>`).join("")}${more}</tr>`;
}

function meter(probability: number, result: Result): string {
  return `<td><meter value="${result.upper > 0 ? probability / result.upper : 0}"></meter></td>`;
}

/** The split of an answer for stages; empty for any other. */
function kinds(result: Result): string {
  const rows = Object.entries(KINDS).map(([kind, title]) => {
    const own = result.causes.filter((cause) => cause.kind === kind);
    const sum = (end: (cause: Cause) => number): number =>
      own.reduce((total, cause) => total + end(cause), 0);
    const interval = { lower: sum((cause) => cause.lower), upper: sum((cause) => cause.upper) };
    return row(
      "td",
      [title, certain(interval, 4)],
      meter(
        sum((cause) => cause.probability),
        result,
      ),
    );
  });
  return result.causes.some((cause) => cause.kind)
    ? `<table>${row("th", ["Kind", "Probability", "Share"])}${rows.join("")}</table><br>`
    : "";
}

function section(result: Result): string {
  const given = Object.entries(result.parameters).map(([name, value]) => `, ${name} = ${value}`);
  const causes = result.causes
    .filter((cause) => cause.upper > 0 || !cause.kind || cause.kind === "exhaustion")
    .map((cause) =>
      row("td", [cause.line, cause.label, certain(cause, 4)], meter(cause.probability, result)),
    );
  const method =
    result.method === "care"
      ? "CARE III's approximation"
      : result.method === "integral"
        ? "the dual-mode integral"
        : `${result.method} on ${result.states.toLocaleString("en")} states`;
  const trust = result.guarantee === "bound" ? "Proved" : "Estimated";
  const ends = `${outward(result.lower, DIGITS + 1, -1)} and ${outward(result.upper, DIGITS + 1, 1)}`;
  return `<h1>${asText(certain(result, DIGITS))}</h1>
    <p>Probability of failure by time ${asText(result.time + given.join(""))}.</p>
    <p>${trust} to lie between ${ends}, by ${asText(method)}.</p>
    ${kinds(result)}<table>${row("th", ["Line", "Cause", "Probability", "Share"])}${causes.join("")}</table>`;
}

/** The results view. It runs no script, and whatever came from the model is text. */
export function page(file: string, results: Result[], isStale: boolean): string {
  const notice = `<p class="notice">The model or its inputs have changed since this was solved.</p>`;
  return `<!DOCTYPE html>
    <html lang="en">
    <head>
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      <style>
        th, td { padding: 0.3em 1.5em 0.3em 0; text-align: left; }
        td { font-family: var(--vscode-editor-font-family); }
        .notice { color: var(--vscode-editorWarning-foreground); }
        .notice ~ * { opacity: 0.5; }
        .notice ~ h1 { text-decoration: line-through; }
      </style>
    </head>
    <body><h3>${asText(file)}</h3>${isStale ? notice : ""}${results.map(section).join("")}</body>
    </html>`;
}
