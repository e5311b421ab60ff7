/** @typedef {{ line: number } | { name: string, svg: string } | { scrolled: number }} Message */

const vsCode = window.acquireVsCodeApi?.();

/** Eclipse may add its function after this script has run. */
function isInEditor() {
  return vsCode !== undefined || window.relmodelHost !== undefined;
}

/** @param {Message} message */
function tellEditor(message) {
  vsCode?.postMessage(message);
  window.relmodelHost?.(JSON.stringify(message));
}

/** @param {string} title @param {Element} drawing */
function save(title, drawing) {
  const name = `${title.toLowerCase().replace(/[^a-z0-9]+/g, "-")}.svg`;
  const svg = new XMLSerializer().serializeToString(drawing);
  if (isInEditor()) {
    tellEditor({ name, svg });
  } else {
    const href = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
    Object.assign(document.createElement("a"), { href, download: name }).click();
  }
}

/** @param {string} label @param {Axis} axis @param {() => void} redraw */
function scaleSwitch(label, axis, redraw) {
  const box = Object.assign(document.createElement("input"), {
    type: "checkbox",
    checked: axis.isLogarithmic,
  });
  box.addEventListener("change", () => {
    axis.isLogarithmic = box.checked;
    redraw();
  });
  const control = document.createElement("label");
  control.append(box, label);
  return control;
}

/** @param {HTMLElement} figure */
function install(figure) {
  const frame = /** @type {HTMLElement} */ (figure.querySelector(".drawing"));
  const title = figure.querySelector("figcaption")?.textContent ?? "";
  const { lines, bars, graph } = figure.dataset;
  const data = JSON.parse(lines ?? bars ?? graph ?? "");
  let width = 0;
  const redraw = () => {
    width = frame.clientWidth;
    const room = Math.max(width, 300);
    const drawing = lines ? drawLines(data, room) : bars ? drawBars(data, room) : drawGraph(data);
    drawing.setAttribute("role", "img");
    drawing.setAttribute("aria-label", title);
    // A wide graph scrolls rather than shrink until it cannot be read.
    frame.style.setProperty(
      "--least",
      graph ? `${0.6 * Number(drawing.getAttribute("width"))}px` : "0",
    );
    frame.replaceChildren(drawing);
  };
  const button = Object.assign(document.createElement("button"), { textContent: "Save as SVG" });
  button.addEventListener("click", () => save(title, frame.firstElementChild ?? frame));
  const tools = Object.assign(document.createElement("div"), { className: "tools" });
  if (lines) {
    tools.append(
      scaleSwitch("Logarithmic x", data.x, redraw),
      scaleSwitch("Logarithmic y", data.y, redraw),
    );
  }
  tools.append(button);
  frame.after(tools);
  redraw();
  addEventListener("resize", () => !graph && frame.clientWidth !== width && redraw());
}

document.querySelectorAll("figure").forEach(install);

addEventListener("beforeprint", () => {
  for (const numbers of document.querySelectorAll("details")) {
    numbers.open = true;
  }
});

for (const link of document.querySelectorAll("a[data-line]")) {
  link.addEventListener("click", (click) => {
    if (isInEditor()) {
      click.preventDefault();
      click.stopPropagation();
      tellEditor({ line: Number(link.getAttribute("data-line")) });
    }
  });
}

addEventListener("scroll", () => tellEditor({ scrolled: scrollY }));

addEventListener("message", ({ data }) => {
  if (isInEditor() && data.isStale) {
    document.getElementById("stale")?.removeAttribute("hidden");
  } else if (isInEditor() && data.scrollTo) {
    scrollTo(0, data.scrollTo);
  }
});
