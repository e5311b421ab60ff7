import type { Answers, Cause, Interval, Path, Place, Result, Sample } from "./protocol";

const DIGITS = 6;
const KINDS = {
  exhaustion: "Exhaustion",
  singleFault: "Single fault",
  criticalPair: "Critical pair",
};

const MAX_STEPS = 16;
const MAX_PASSES = 10;

type Cell = string | number | { text: string | number; link: string };

/** Gives the address that goes to a line of the model. */
type Links = (place: Place) => string;

/** Whether the answers are still those of the model. */
export type Freshness = "current" | "changed" | "closed";

const NOTICES = {
  changed: "The model or its inputs have changed since this was solved.",
  closed: "The model has been closed or renamed, and may have changed since this was solved.",
};

function lineOf({ line, file }: Place): string {
  return file === undefined ? String(line) : `${line} of ${file}`;
}

/** A browser would break a figure after the hyphen of its exponent. */
function whole(figure: string): string {
  return `<span class="number">${asText(figure)}</span>`;
}

function merged({ count, upper }: Path): string {
  const others =
    count > 1e9
      ? "very many"
      : `${upper === null ? "at least " : ""}${(count - 1).toLocaleString("en")}`;
  return count > 1 ? `, with ${others} more like it` : "";
}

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

/** A figure and the ends of its interval, which move out to it if rounding has left it outside. */
export function bounded(interval: Interval, digits: number): [string, string, string] {
  const ends = ({ lower, upper }: Interval): [string, string] => [
    outward(lower, digits + 1, -1),
    outward(upper, digits + 1, 1),
  ];
  const figure = certain(interval, digits);
  const [lower, upper] = ends(interval);
  const shown = Number(figure.replace("~", ""));
  const isInside = (value: number): boolean => Number(lower) <= value && value <= Number(upper);
  if (figure.startsWith("<") || isInside(shown)) {
    return [figure, lower, upper];
  }
  if (figure === scientific(shown, digits)) {
    return [
      figure,
      ...ends({ lower: Math.min(interval.lower, shown), upper: Math.max(interval.upper, shown) }),
    ];
  }
  // A figure with few certain digits gets uncertain ones instead, so the ends keep theirs.
  const middle = (interval.lower + interval.upper) / 2;
  let more = 2;
  while (more <= digits && !isInside(Number(scientific(middle, more)))) {
    more++;
  }
  return [`~${scientific(middle, more)}`, lower, upper];
}

/** A cause, and below it its passes: all if they are few, and otherwise the likeliest. */
function withPasses(cause: Cause): Cause[] {
  const all = cause.passes ?? [];
  const shown =
    all.length <= MAX_PASSES + 1
      ? all
      : [...all].sort((one, other) => other.probability - one.probability).slice(0, MAX_PASSES);
  const passes = shown.map((pass) => {
    const values = Object.entries(pass.variables).map(([name, value]) => `${name} = ${value}`);
    return { ...pass, line: cause.line, file: cause.file, label: `\u2003${values.join(", ")}` };
  });
  const omitted =
    shown.length < all.length ? ` (${shown.length} of ${all.length} passes shown)` : "";
  return [{ ...cause, label: cause.label + omitted }, ...passes];
}

function content(cell: Cell): string {
  return typeof cell === "object"
    ? `<a href="${asText(cell.link)}">${asText(cell.text)}</a>`
    : asText(cell);
}

function row(tag: "th" | "td", cells: Cell[], more = ""): string {
  return `<tr>${cells.map((cell) => `<${tag}>${content(cell)}</${tag}>`).join("")}${more}</tr>`;
}

function meter(probability: number, result: Result): string {
  return `<td><meter value="${result.upper > 0 ? probability / result.upper : 0}"></meter></td>`;
}

/** The table of the answer by kind of failure, for a model with stages; otherwise empty. */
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

function question(result: Result): string {
  const given = Object.entries(result.parameters).map(([name, value]) => `, ${name} = ${value}`);
  return `<p>Probability of failure by time ${asText(result.time + given.join(""))}.</p>`;
}

/**
 * An estimate and the ends of its interval. If few failures were seen, the upper limit replaces the
 * estimate.
 */
function sampled(value: number, { lower, upper }: Interval): [string, string, string] {
  const high = outward(upper, 3, 1);
  return [
    upper > 10 * value ? `< ${high}` : `~${scientific(value, 3)}`,
    lower > 0 ? outward(lower, 3, -1) : "0",
    high,
  ];
}

function table(headings: string[], rows: Cell[][]): string {
  return rows.length > 0
    ? `<table>${row("th", headings)}${rows.map((cells) => row("td", cells)).join("")}</table><br>`
    : "";
}

function simulated(result: Sample, links: Links): string {
  const [estimate, lower, upper] = sampled(result.unreliability, result);
  const figures = ["Probability", "Lower", "Upper"];
  const steered = result.steering === "none" ? "" : " steered";
  const doubt = result.doubtful
    ? "The steering may have missed a way to fail, so this may be far too low."
    : result.steering === "rough"
      ? "The guide was rough, and the interval cannot show a way to fail that no mission took."
      : "";
  return `<h1>${asText(estimate)}</h1>${question(result)}
    <p>Between ${whole(lower)} and ${whole(upper)} with 99% confidence: ${result.failures.toLocaleString("en")} of
    ${result.missions.toLocaleString("en")}${steered} missions failed, with the seed ${result.seed}. ${doubt}</p>
    ${table(
      ["Line", "Cause", ...figures],
      result.causes
        .flatMap(withPasses)
        .map((it) => [
          lineOf(it),
          { text: it.label, link: links(it) },
          ...sampled(it.probability, it),
        ]),
    )}
    ${table(
      ["By time", ...figures],
      result.curve.map((it) => [it.time, ...sampled(it.probability, it)]),
    )}
    ${table(
      ["Record", "Count", "Mean", "Deviation"],
      result.records.map((it) => [
        it.name,
        it.count,
        it.mean?.toPrecision(5) ?? "-",
        it.deviation?.toPrecision(5) ?? "-",
      ]),
    )}`;
}

function isSample(result: Result): result is Sample {
  return result.guarantee === "confidence";
}

function explanation({ constants = [], paths = [], upper }: Result, links: Links): string {
  const covered = Math.floor((1000 * paths.reduce((sum, it) => sum + it.lower, 0)) / upper) / 10;
  const pathsHtml = paths.map(
    (
      path,
    ) => `<p><b>${whole(path.figure)}</b> ends in ${content({ text: path.cause, link: links(path) })}${merged(path)}${path.steps.length > MAX_STEPS ? `, after ${path.steps.length} steps; the last are:` : ""}</p>
   <table>${path.steps
     .slice(-MAX_STEPS)
     .map((it) => row("td", [lineOf(it), { text: it.change, link: links(it) }]))
     .join("")}</table>`,
  );
  return `<br>${table(
    ["Constant", "Value", "Elasticity"],
    constants.map((it) => [{ text: it.name, link: links(it) }, it.value, it.figure]),
  )}
   ${paths.length > 0 ? `<h3>Likeliest paths, with at least ${Math.min(100, covered)}% of the answer</h3>${pathsHtml.join("")}` : ""}`;
}

function section(result: Result, links: Links): string {
  if (isSample(result)) {
    return simulated(result, links);
  }
  const ranked = [...result.causes].sort((one, other) => other.probability - one.probability);
  const causes = (result.paths ? ranked : result.causes)
    .filter((cause) => cause.upper > 0 || !cause.kind || cause.kind === "exhaustion")
    .flatMap(withPasses)
    .map((cause) =>
      row(
        "td",
        [lineOf(cause), { text: cause.label, link: links(cause) }, certain(cause, 4)],
        meter(cause.probability, result),
      ),
    );
  const method =
    result.method === "care"
      ? "CARE III's approximation"
      : result.method === "integral"
        ? "the dual-mode integral"
        : `${result.method} on ${result.states.toLocaleString("en")} states`;
  const trust = result.guarantee === "bound" ? "Proved" : "Estimated";
  const [figure, lower, upper] = bounded(result, DIGITS);
  return `<h1>${asText(figure)}</h1>
    ${question(result)}
    <p>${trust} to lie between ${whole(lower)} and ${whole(upper)}, by ${asText(method)}.</p>
    ${kinds(result)}<table>${row("th", ["Line", "Cause", "Probability", "Share"])}${causes.join("")}</table>${explanation(result, links)}`;
}

/** The results view. It runs no script, and whatever came from the model is text. */
export function page(
  file: string,
  { results, warnings }: Answers,
  freshness: Freshness,
  links: Links,
): string {
  const notice = freshness === "current" ? "" : `<p class="notice">${NOTICES[freshness]}</p>`;
  const warningsHtml = warnings.map((it) => `<p class="warning">${asText(it)}</p>`).join("");
  return `<!DOCTYPE html>
    <html lang="en">
    <head>
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      <style>
        th, td { padding: 0.3em 1.5em 0.3em 0; text-align: left; }
        td { font-family: var(--vscode-editor-font-family); }
        h1, .number, td:nth-child(n + 3) { white-space: nowrap; }
        .notice, .warning { color: var(--vscode-editorWarning-foreground); }
        .notice ~ * { opacity: 0.5; }
        .notice ~ h1 { text-decoration: line-through; }
      </style>
    </head>
    <body><h3>${asText(file)}</h3>${notice}${warningsHtml}${results.map((it) => section(it, links)).join("")}</body>
    </html>`;
}
