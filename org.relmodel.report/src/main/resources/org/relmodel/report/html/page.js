/**
 * @typedef {{ scrolled?: number, switches?: Record<string, boolean> }} View
 * @typedef {{ line: number, file?: string } | { name: string, svg: string } | { view: View } | { isReady: true }} Message
 */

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
    name: label,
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
  addEventListener("themechange", redraw);
}

/** A browser would break 2.4e-08 after its hyphen, and "< 1e-9" after its sign. */
function keepFiguresWhole() {
  const walker = document.createTreeWalker(
    document.querySelector("main") ?? document,
    NodeFilter.SHOW_TEXT,
  );
  const texts = [];
  while (walker.nextNode()) {
    texts.push(/** @type {Text} */ (walker.currentNode));
  }
  for (const text of texts) {
    const pieces = text.data.split(
      /((?:[<>] )?[-+~]?\b\d{1,20}(?:[.,]\d{1,20}){0,6}(?:[eE][-+]?\d{1,4})?\b%?)/,
    );
    if (pieces.length > 1) {
      // One element, since the text may be an item of a grid.
      const whole = document.createElement("span");
      whole.append(
        ...pieces.map((piece, at) =>
          at % 2 === 0
            ? piece
            : Object.assign(document.createElement("span"), {
                className: "number",
                textContent: piece,
              }),
        ),
      );
      text.replaceWith(whole);
    }
  }
}

/** Eclipse says which theme it has. */
let isHostDark = /** @type {boolean | undefined} */ (undefined);
const prefersDark = matchMedia("(prefers-color-scheme: dark)");

/** VS Code names its theme in the body. Paper is always light. @param {boolean} isPrinting */
function followTheme(isPrinting = false) {
  const kind = document.body.dataset.vscodeThemeKind;
  const isDark =
    !isPrinting && (isHostDark ?? (kind ? !kind.endsWith("light") : prefersDark.matches));
  if (isDark !== document.documentElement.classList.contains("dark")) {
    document.documentElement.classList.toggle("dark", isDark);
    dispatchEvent(new Event("themechange"));
  }
}

/** The switches that the reader has changed, by names that outlast an edit of the model. @type {Record<string, boolean>} */
let switches = {};

/** Until the editor has given the last view, this page's own must not replace it. */
let isRestored = false;

/** @param {Element} control */
function nameOf(control) {
  return `${control.closest("figure")?.querySelector("figcaption")?.textContent}: ${control.getAttribute("name") ?? "Numbers"}`;
}

function reportView() {
  if (isRestored) {
    tellEditor({ view: { scrolled: scrollY, switches } });
  }
}

/** @param {View} view */
function restore(view) {
  switches = view.switches ?? {};
  for (const control of document.querySelectorAll("figure input, figure details")) {
    const isOn = switches[nameOf(control)];
    if (control instanceof HTMLDetailsElement) {
      control.open = isOn ?? control.open;
    } else if (control instanceof HTMLInputElement && isOn === !control.checked) {
      control.click();
    }
  }
  scrollTo(0, view.scrolled ?? 0);
  isRestored = true;
}

followTheme();
keepFiguresWhole();
document.querySelectorAll("figure").forEach(install);

prefersDark.addEventListener("change", () => followTheme());
new MutationObserver(() => followTheme()).observe(document.body, { attributes: true });
addEventListener("afterprint", () => followTheme());
addEventListener("beforeprint", () => {
  followTheme(true);
  for (const numbers of document.querySelectorAll("details")) {
    numbers.open = true;
  }
});

for (const link of document.querySelectorAll("a[data-line]")) {
  link.addEventListener("click", (click) => {
    if (isInEditor()) {
      click.preventDefault();
      click.stopPropagation();
      tellEditor({
        line: Number(link.getAttribute("data-line")),
        file: link.getAttribute("data-file") ?? undefined,
      });
    }
  });
}

for (const control of document.querySelectorAll("figure input, figure details")) {
  control.addEventListener(control instanceof HTMLInputElement ? "change" : "toggle", () => {
    switches[nameOf(control)] = control.matches(":checked, [open]");
    reportView();
  });
}

addEventListener("scroll", reportView);

addEventListener("message", ({ data }) => {
  if (!isInEditor()) {
    return;
  }
  if (data.isStale !== undefined) {
    document.getElementById("stale")?.toggleAttribute("hidden", !data.isStale);
  }
  if (data.isDark !== undefined) {
    isHostDark = data.isDark;
    followTheme();
  }
  if (data.view !== undefined) {
    restore(data.view);
  }
});

tellEditor({ isReady: true });
