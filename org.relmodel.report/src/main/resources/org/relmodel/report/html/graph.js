/**
 * @typedef {{ label: string[], role: "START" | "LIVE" | "DEAD" }} State
 * @typedef {{ from: number, to: number, label: string[], isLikeliest: boolean }} Transition
 * @typedef {{ nodes: State[], edges: Transition[] }} StateGraph
 * @typedef {{ x: number, y: number }} Place
 */

const LINE_HEIGHT = 14;
const CHARACTER_WIDTH = 6.7;

/** @param {string} name @param {Record<string, string | number>} attributes @param {(Node | string)[]} children */
function shape(name, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [attribute, value] of Object.entries(attributes)) {
    element.setAttribute(attribute, String(value));
  }
  element.append(...children);
  return element;
}

/** @param {string[]} lines @param {number} margin */
function extent(lines, margin) {
  return {
    width: CHARACTER_WIDTH * Math.max(...lines.map((it) => it.length)) + 2 * margin,
    height: LINE_HEIGHT * lines.length + margin,
  };
}

/** @param {string[]} lines @param {Place} centre */
function caption(lines, { x, y }) {
  return lines.map((line, at) =>
    shape(
      "text",
      { x, y: y + LINE_HEIGHT * (at + 0.8 - lines.length / 2), fill: themed("ink") },
      line,
    ),
  );
}

/** @param {State} state @param {Place & { width: number, height: number }} box */
function drawState(state, box) {
  const isDead = state.role === "DEAD";
  const frame = (/** @type {number} */ inset) =>
    shape("rect", {
      x: box.x - box.width / 2 + inset,
      y: box.y - box.height / 2 + inset,
      width: box.width - 2 * inset,
      height: box.height - 2 * inset,
      rx: 7 - inset,
      fill: themed(isDead ? "dead" : "live"),
      stroke: seriesColours()[isDead ? 1 : 0] ?? "",
      "stroke-width": state.role === "START" ? 3 : 1,
    });
  return [...(isDead ? [0, 3] : [0]).map(frame), ...caption(state.label, box)];
}

/** A curve that cuts the corners of the layout's points, and its arrow. @param {Transition} transition @param {Place[]} points */
function drawArrow(transition, points) {
  const pieces = points.map((point, at) => {
    const next = points[at + 1];
    if (at === 0 || next === undefined) {
      return `${at === 0 ? "M" : "L"}${point.x},${point.y}`;
    }
    return `Q${point.x},${point.y} ${(point.x + next.x) / 2},${(point.y + next.y) / 2}`;
  });
  return shape("path", {
    d: pieces.join(" "),
    fill: "none",
    stroke: transition.isLikeliest ? themed("ink") : themed("faint"),
    "stroke-width": transition.isLikeliest ? 2.5 : 1,
    "marker-end": "url(#arrowhead)",
  });
}

/** @param {StateGraph} excerpt */
// biome-ignore lint/correctness/noUnusedVariables: page.js calls it.
function drawGraph({ nodes, edges }) {
  const layout = new dagre.graphlib.Graph({ multigraph: true });
  layout.setGraph({ nodesep: 18, edgesep: 12, ranksep: 26, marginx: 8, marginy: 8 });
  for (const [at, node] of nodes.entries()) {
    layout.setNode(String(at), extent(node.label, 14));
  }
  for (const [at, edge] of edges.entries()) {
    const label = { ...extent(edge.label, 2), labelpos: "c", weight: edge.isLikeliest ? 8 : 1 };
    layout.setEdge(String(edge.from), String(edge.to), label, String(at));
  }
  dagre.layout(layout);
  const { width = 0, height = 0 } = layout.graph();
  const routed = edges.map((edge, at) => ({
    edge,
    route: layout.edge({ v: String(edge.from), w: String(edge.to), name: String(at) }),
  }));
  const head = {
    id: "arrowhead",
    viewBox: "0 0 10 10",
    refX: 10,
    refY: 5,
    markerWidth: 9,
    markerHeight: 9,
    markerUnits: "userSpaceOnUse",
    orient: "auto",
  };
  return shape(
    "svg",
    {
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      "font-family": "monospace",
      "font-size": 11,
      "text-anchor": "middle",
    },
    shape("marker", head, shape("path", { d: "M0,0 L10,5 L0,10 z", fill: themed("ink") })),
    shape("rect", { width, height, fill: themed("paper") }),
    ...routed.map(({ edge, route }) => drawArrow(edge, route.points)),
    ...routed.flatMap(({ edge, route }) => [
      shape("rect", {
        x: route.x - route.width / 2,
        y: route.y - route.height / 2,
        width: route.width,
        height: route.height,
        fill: themed("paper"),
      }),
      ...caption(edge.label, { x: route.x, y: route.y }),
    ]),
    ...nodes.flatMap((node, at) => drawState(node, layout.node(String(at)))),
  );
}
