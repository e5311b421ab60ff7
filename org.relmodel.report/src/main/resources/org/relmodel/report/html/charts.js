/**
 * @typedef {{ label: string, isLogarithmic: boolean }} Axis
 * @typedef {{ x: number, probability: number, lower: number, upper: number }} Point
 * @typedef {{ name: string, points: Point[] }} Curve
 * @typedef {{ x: Axis, y: Axis, series: Curve[], requirement?: number }} Lines
 * @typedef {{ categoryLabel: string, valueLabel: string, isUpright: boolean, categories: string[],
 *   series: { name: string, values: number[] }[] }} Bars
 */

/** A colour of the present theme, from the style sheet. @param {string} name */
function themed(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

/** Each series has a colour and a symbol. */
function seriesColours() {
  return themed("series").split(/\s+/);
}

const SYMBOLS = [
  "circle",
  "rect",
  "triangle",
  "diamond",
  "emptyCircle",
  "emptyRect",
  "emptyTriangle",
  "emptyDiamond",
];
const FONT = "system-ui, sans-serif";
const MOST_DECADES = 30;

/** @param {number} value */
function tick(value) {
  const rounded = Number(value.toPrecision(6));
  const size = Math.abs(rounded);
  return size === 0 || (size >= 1e-3 && size < 1e6)
    ? String(rounded)
    : rounded.toExponential().replace("+", "");
}

/** @param {string} label @param {number} gap */
function titled(label, gap) {
  return {
    name: label,
    nameLocation: "middle",
    nameGap: gap,
    nameTextStyle: { color: themed("ink"), fontSize: 13 },
    axisLine: { show: true, onZero: false },
    axisTick: { show: true },
    splitLine: { lineStyle: { color: themed("rule") } },
  };
}

/**
 * A logarithmic axis is a linear one of exponents, which holds for probabilities of any size. The
 * upright axis is one of probabilities, so it ends at 1.
 * @param {Axis} axis @param {number[]} values @param {boolean} isUpright
 */
function scale(axis, values, isUpright) {
  const common = { type: "value", ...titled(axis.label, isUpright ? 55 : 28) };
  const exponents = values.filter((it) => it > 0).map(Math.log10);
  if (!axis.isLogarithmic || exponents.length === 0) {
    const axisLabel = { color: themed("ink"), formatter: tick, hideOverlap: true };
    return {
      option: {
        ...common,
        scale: !isUpright,
        axisLabel,
        max: isUpright && Math.max(...values) > 0.8 ? 1 : undefined,
      },
      place: (/** @type {number} */ it) => it,
      floor: -Infinity,
    };
  }
  const highest = Math.max(...exponents);
  const top = isUpright ? Math.min(0, Math.ceil(highest + 0.02)) : Math.ceil(highest - 1e-9);
  const bottom = Math.max(
    top - MOST_DECADES,
    Math.min(top - 1, Math.floor(Math.min(...exponents) + 1e-9)),
  );
  const interval = Math.ceil((top - bottom) / 10);
  const min = top - interval * Math.ceil((top - bottom) / interval);
  const formatter = (/** @type {number} */ it) =>
    (isUpright || min < -3) && it < 0 ? `1e${it}` : tick(10 ** it);
  return {
    option: {
      ...common,
      min,
      max: top,
      interval,
      axisLabel: { color: themed("ink"), formatter, hideOverlap: true },
    },
    place: Math.log10,
    floor: min,
  };
}

/** The legend, and the room that it takes above the plot. @param {string[]} names @param {number} width */
function legendOf(names, width) {
  let rows = names.length > 1 ? 1 : 0;
  let used = 0;
  for (const name of names.length > 1 ? names : []) {
    const length = Math.min(width - 20, 7 * name.length + 45);
    rows += used + length > width - 10 ? 1 : 0;
    used = used + length > width - 10 ? length : used + length;
  }
  const textStyle = { color: themed("ink"), width: width - 70, overflow: "truncate" };
  return {
    legend: { show: rows > 0, top: 0, left: 0, data: names, textStyle },
    room: 14 + 24 * rows,
  };
}

/** @param {object} option @param {number} width @param {number} height */
function render(option, width, height) {
  const chart = echarts.init(null, null, { renderer: "svg", ssr: true, width, height });
  chart.setOption({
    animation: false,
    backgroundColor: themed("paper"),
    color: seriesColours(),
    textStyle: { fontFamily: FONT },
    ...option,
  });
  const svg = chart.renderToSVGString();
  chart.dispose();
  return new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
}

/** @param {Lines} chart @param {number} width */
// biome-ignore lint/correctness/noUnusedVariables: page.js calls it.
function drawLines(chart, width) {
  const points = chart.series.flatMap((it) => it.points);
  const limits = chart.requirement === undefined ? [] : [chart.requirement];
  const x = scale(
    chart.x,
    points.map((it) => it.x),
    false,
  );
  const y = scale(chart.y, [...points.flatMap((it) => [it.lower, it.upper]), ...limits], true);
  const series = chart.series.flatMap((curve, index) => {
    const shown = curve.points.filter((it) => Number.isFinite(x.place(it.x)));
    const colour = seriesColours()[index % SYMBOLS.length];
    const end = (/** @type {number} */ it) => Math.max(y.floor, y.place(it));
    const outline = [
      ...shown.map((it) => [x.place(it.x), end(it.upper)]),
      ...shown.map((it) => [x.place(it.x), end(it.lower)]).reverse(),
    ];
    // The area between a closed outline and any base line is what the outline encloses.
    const band = {
      type: "line",
      data: outline,
      symbol: "none",
      lineStyle: { width: 0 },
      areaStyle: { color: colour, opacity: 0.18, origin: "start" },
    };
    const line = {
      type: "line",
      name: curve.name,
      color: colour,
      symbol: SYMBOLS[index % SYMBOLS.length],
      symbolSize: 7,
      lineStyle: { type: index % 2 === 0 ? "solid" : "dashed" },
      showAllSymbol: true,
      data: shown
        .filter((it) => y.place(it.probability) >= y.floor)
        .map((it) => [x.place(it.x), y.place(it.probability)]),
    };
    return [band, line];
  });
  // The legend names the requirement, since a label beside its line could cover a curve.
  const required = { color: themed("ink"), type: "dotted", width: 2 };
  const requirement = limits.map((limit) => ({
    type: "line",
    name: `Required: below ${tick(limit)}`,
    lineStyle: required,
    itemStyle: { opacity: 0 },
    symbol: "none",
    data: points.slice(-1).map((it) => [x.place(it.x), y.place(limit)]),
    markLine: {
      symbol: "none",
      precision: -1,
      lineStyle: required,
      label: { show: false },
      data: [{ yAxis: y.place(limit) }],
    },
  }));
  const { legend, room } = legendOf(
    [...chart.series, ...requirement].map((it) => it.name),
    width,
  );
  const grid = { top: room, left: 75, right: 24, bottom: 50 };
  return render(
    { legend, grid, xAxis: x.option, yAxis: y.option, series: [...series, ...requirement] },
    width,
    room + 330,
  );
}

/** @param {Bars} chart @param {number} width */
// biome-ignore lint/correctness/noUnusedVariables: page.js calls it.
function drawBars(chart, width) {
  const { legend, room } = legendOf(
    chart.series.map((it) => it.name),
    width,
  );
  const labelWidth = Math.min(
    width / 3,
    10 + 9 * Math.max(...chart.categories.map((it) => it.length)),
  );
  const categories = {
    type: "category",
    data: chart.categories,
    inverse: !chart.isUpright,
    ...titled(chart.categoryLabel, chart.isUpright ? 28 : labelWidth + 18),
    axisLabel: chart.isUpright
      ? { color: themed("ink") }
      : { color: themed("ink"), width: labelWidth, overflow: "truncate", interval: 0 },
  };
  const values = {
    type: "value",
    ...titled(chart.valueLabel, chart.isUpright ? 55 : 28),
    axisLabel: { color: themed("ink"), formatter: tick, hideOverlap: true },
  };
  const series = chart.series.map((it) => ({
    type: "bar",
    name: it.name,
    data: it.values,
    barCategoryGap: chart.isUpright ? "6%" : "30%",
  }));
  const height = chart.isUpright
    ? 280
    : 50 + Math.max(70, chart.categories.length * (12 + 14 * series.length));
  const grid = { top: room, left: chart.isUpright ? 75 : labelWidth + 40, right: 24, bottom: 50 };
  const [xAxis, yAxis] = chart.isUpright ? [categories, values] : [values, categories];
  return render({ legend, grid, xAxis, yAxis, series }, width, room + height);
}
