// Dragging a pulley types its coordinates into the table. The server does all the calculating.
const editor = document.getElementById("editor");
const form = document.getElementById("layout");
const numbers = (text) => text.split(" ").map(Number);
let drag = null;
let waiting = null;
editor.classList.add("live");

// Until the server's drawing arrives, the belt follows by the same tangents, in the drawing's units.
function previewBelt(svg) {
  const belt = svg.querySelector("[data-belt] path");
  const circles = [...svg.querySelectorAll("[data-pulley]")].map((one) => numbers(one.dataset.moved ?? one.dataset.circle));
  if (!belt) return svg.querySelector("polygon[data-belt]").setAttribute("points", circles.map(([x, y]) => `${x},${y}`).join(" "));
  const spans = circles.map(([x, y, r], at) => {
    const [x2, y2, r2] = circles[(at + 1) % circles.length];
    const heading = Math.atan2(y - y2, x2 - x) - Math.asin((r2 - r) / Math.hypot(x2 - x, y2 - y));
    const [sin, cos] = [Math.sin(heading), Math.cos(heading)];
    return { heading, r, start: [x + r * sin, y + r * cos], end: [x2 + r2 * sin, y2 + r2 * cos] };
  });
  const moves = spans.map(({ heading, r, start, end }, at) => {
    const large = Math.sin(Math.sign(r) * (heading - spans.at(at - 1).heading)) < 0;
    return `A ${Math.abs(r)} ${Math.abs(r)} 0 ${Number(large)} ${Number(r < 0)} ${start} L ${end}`;
  });
  belt.setAttribute("d", spans.some((span) => isNaN(span.heading)) ? "" : `M ${spans.at(-1).end} ${moves.join(" ")}`);
}

function place(pulley, xMm, yMm) {
  const svg = pulley.ownerSVGElement;
  const [[x, y, r], [fromX, fromY]] = [numbers(pulley.dataset.circle), numbers(pulley.dataset.mm)];
  const [dx, dy] = [(xMm - fromX) * svg.dataset.scale, (fromY - yMm) * svg.dataset.scale];
  pulley.setAttribute("transform", `translate(${dx} ${dy})`);
  pulley.dataset.moved = `${x + dx} ${y + dy} ${r}`;
  pulley.dataset.now = `${xMm} ${yMm}`;
  svg.classList.add("moved");
  previewBelt(svg);
  for (const [name, value] of [["x_mm", xMm], ["y_mm", yMm]]) {
    // Three decimals could be read as thousands; two or four cannot.
    const text = String(Number(value.toFixed(4))).replace(/\.\d{3}$/, "$&0");
    form.elements[`p${pulley.dataset.pulley}_${name}`].value = document.documentElement.lang === "de" ? text.replace(".", ",") : text;
  }
}

const positionOf = (pulley) => numbers(pulley.dataset.now ?? pulley.dataset.mm);
const typed = () => form.elements.profile.dispatchEvent(new Event("input", { bubbles: true }));
const pointAt = (event, svg) => new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());

editor.addEventListener("pointerdown", (event) => {
  const pulley = event.target.closest("[data-pulley]");
  if (!pulley || event.button || drag) return;
  event.preventDefault();
  pulley.focus({ preventScroll: true });
  pulley.setPointerCapture(event.pointerId);
  drag = { pulley, grabbed: pointAt(event, pulley.ownerSVGElement), from: positionOf(pulley) };
  editor.classList.add("dragging");
});

editor.addEventListener("pointermove", (event) => {
  if (!drag) return;
  const svg = drag.pulley.ownerSVGElement;
  const [point, scale] = [pointAt(event, svg), Number(svg.dataset.scale)];
  const [dx, dy] = [point.x - drag.grabbed.x, drag.grabbed.y - point.y];
  // A click that trembles moves nothing.
  if (!(drag.begun ||= Math.hypot(dx, dy) > 3)) return;
  const step = scale > 3 ? 0.1 : 1;
  const snapped = (value) => Math.round(value / step) * step;
  place(drag.pulley, snapped(drag.from[0] + dx / scale), snapped(drag.from[1] + dy / scale));
  // The figures follow a few times a second, and once more when the pointer comes to rest.
  waiting ??= setTimeout(() => {
    waiting = null;
    if (drag) form.dispatchEvent(new Event("dragged"));
  }, 250);
});

function drop(undone) {
  if (!drag) return;
  if (undone) place(drag.pulley, ...drag.from);
  drag = null;
  editor.classList.remove("dragging");
  typed();
}
editor.addEventListener("pointerup", () => drop(false));
editor.addEventListener("pointercancel", () => drop(true));
// Not every browser applies touch-action to the parts of an SVG.
editor.addEventListener("touchmove", (event) => drag && event.preventDefault(), { passive: false });

editor.addEventListener("keydown", (event) => {
  if (event.key === "Escape") return drop(true);
  const pulley = event.target.closest("[data-pulley]");
  const way = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }[event.key];
  if (pulley && ["Enter", " "].includes(event.key)) {
    event.preventDefault();
    form.elements[`p${pulley.dataset.pulley}_x_mm`].focus();
  }
  if (!pulley || !way || drag || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  place(pulley, ...positionOf(pulley).map((value, axis) => value + way[axis] * (event.shiftKey ? 10 : 1)));
  typed();
});

// A drawing is replaced only by one of the entries as they now stand, and never under the pointer.
const entries = () => String(new URLSearchParams(new FormData(form)));
let asked, focused;
form.addEventListener("htmx:configRequest", () => (asked = entries()));
document.addEventListener("htmx:oobBeforeSwap", ({ detail }) => {
  detail.shouldSwap = !drag && asked === entries();
  focused = editor.contains(document.activeElement) && document.activeElement.id;
});
document.addEventListener("htmx:afterSwap", () => {
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
  focused = null;
});
