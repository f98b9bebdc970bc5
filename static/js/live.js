// Results follow the typing. Until the answer to the last entry is here, they look out of date.
const results = () => document.getElementById("results");
const liveForm = document.querySelector("form[data-live]");
const isOutOfDate = () => results()?.hasAttribute("aria-busy");
const withoutEmpty = (entries) => new URLSearchParams([...entries].filter(([, value]) => value));
const entriesNow = () => String(withoutEmpty(new FormData(liveForm)));
const sendEntries = () => liveForm.dispatchEvent(new Event("input", { bubbles: true }));

// Counts the edits. An answer is current if there was none since it was asked for.
let edits = 0;
const editsWhenAsked = new WeakMap();
// A click that waits for current results.
let heldClick = null;

document.addEventListener("input", ({ target }) => {
  if (!liveForm || (target.form ?? target) !== liveForm) return;
  edits += 1;
  heldClick = null;
  results()?.setAttribute("aria-busy", "true");
  // The language switch takes along what was typed, even if the server never saw it.
  pointLanguageSwitch(`?${entriesNow()}`);
});

document.addEventListener("htmx:beforeRequest", ({ detail }) => {
  if (!liveForm || detail.target !== results()) return;
  // A link or a wait among the results asks for the entries that those were made from.
  const ofEntries = detail.elt === liveForm || (detail.boosted && document.getElementById("selection"));
  if (ofEntries || !isOutOfDate()) editsWhenAsked.set(detail.xhr, edits);
  if (detail.elt !== liveForm) results().setAttribute("aria-busy", "true");
});

document.addEventListener("htmx:afterSettle", ({ detail }) => {
  if (!liveForm || editsWhenAsked.get(detail.xhr) !== edits) return;
  editsWhenAsked.delete(detail.xhr);
  results().removeAttribute("aria-busy");
  pointLanguageSwitch(location.search);
  const label = heldClick;
  heldClick = null;
  const same = [...results().querySelectorAll("a, button")].filter((one) => one.textContent === label);
  if (same.length === 1) same[0].click();
});

// A download, or any other link or button that carries the drive on show, must not carry an old
// one. Its click waits for the current results, and is then made on them.
for (const name of ["click", "auxclick", "contextmenu"]) {
  document.addEventListener(name, (event) => {
    const control = event.target.closest('#results a[href*="?"], #results form button');
    if (!control || !isOutOfDate()) return;
    const choosesAmongResults = control.closest("[hx-boost]")?.getAttribute("hx-boost") === "true" && document.getElementById("selection");
    if (choosesAmongResults && name === "click") return;
    event.preventDefault();
    event.stopPropagation();
    if (name === "click" && offlineNotice.hidden) heldClick = control.textContent;
  }, true);
}

// Empty fields stay out of the address, so that it can be read and passed on.
function dropEmpty(formData) {
  for (const [name, value] of [...formData]) {
    if (value === "" && formData.getAll(name).length === 1) formData.delete(name);
  }
}
liveForm?.addEventListener("formdata", (event) => dropEmpty(event.formData));
document.addEventListener("htmx:configRequest", ({ detail }) => {
  if (detail.verb === "get" && detail.elt.closest("[data-live]")) dropEmpty(detail.formData);
});

// The address decides what the form holds. A browser would otherwise put back what it remembers,
// and leave the form as it is when going back to a place on the same page with other entries.
let shownQuery = location.search;
liveForm?.setAttribute("autocomplete", "off");
for (const name of ["htmx:replacedInHistory", "htmx:pushedIntoHistory"]) {
  document.addEventListener(name, () => (shownQuery = location.search));
}
window.addEventListener("popstate", () => {
  if (liveForm && location.search !== shownQuery) location.reload();
});

// Without an answer, a notice stays in view and the entries are sent again, ever less often.
const offlineNotice = document.getElementById("offline");
const FIRST_WAIT_MS = 2000;
const LONGEST_WAIT_MS = 30000;
let waitMs = FIRST_WAIT_MS;
let retry;
htmx.config.timeout = liveForm ? 60000 : 0;
for (const name of ["htmx:sendError", "htmx:timeout", "htmx:responseError"]) {
  document.addEventListener(name, ({ detail }) => {
    offlineNotice.hidden = false;
    heldClick = null;
    if (!liveForm) return;
    history.replaceState(history.state, "", `?${entriesNow()}${location.hash}`);
    shownQuery = location.search;
    clearTimeout(retry);
    // Any other status is the application's own answer, and would come again.
    if (![0, 502, 503, 504].includes(detail.xhr.status)) return;
    retry = setTimeout(sendEntries, waitMs);
    waitMs = Math.min(2 * waitMs, LONGEST_WAIT_MS);
  });
}
window.addEventListener("online", () => {
  if (liveForm && !offlineNotice.hidden) sendEntries();
});
document.addEventListener("htmx:afterSwap", () => {
  offlineNotice.hidden = true;
  clearTimeout(retry);
  waitMs = FIRST_WAIT_MS;
});

// While the working and the list are below the window, an edit of the data sheet asks for results
// without them. Their placeholder fetches them when it comes into view.
document.addEventListener("htmx:configRequest", ({ detail }) => {
  if (detail.elt.id !== "data-sheet" || results().querySelector("details[open]")) return;
  const rest = results().querySelector("#working, #more");
  if (!rest || rest.getBoundingClientRect().top > innerHeight) detail.headers["X-Folded"] = "true";
});

// A link among the results changes the selection, and typing changes the entries. Either may
// overtake the other's request, so the selection goes into the form at once, and the form is sent.
document.addEventListener("htmx:configRequest", ({ detail }) => {
  const selection = document.getElementById("selection");
  if (!selection || !detail.boosted) return;
  const link = new URL(detail.elt.href);
  selection.replaceChildren();
  for (const name of ["sort", "list", "pick", "compare"]) {
    for (const value of link.searchParams.getAll(name)) {
      const input = Object.assign(document.createElement("input"), { type: "hidden", name, value });
      input.setAttribute("form", "data-sheet");
      selection.append(input);
    }
  }
  const entries = [...new FormData(document.getElementById("data-sheet"))];
  for (const name of ["page", "lengths"]) entries.push([name, link.searchParams.get(name)]);
  detail.path = `/?${withoutEmpty(entries)}${link.hash}`;
});

// Sections that were unfolded stay so when the results are replaced.
let unfolded = [];
document.addEventListener("htmx:beforeSwap", () => {
  unfolded = [...document.querySelectorAll("#results details[id][open]")].map((one) => one.id);
});
document.addEventListener("htmx:afterSwap", () => {
  for (const id of unfolded) document.getElementById(id)?.setAttribute("open", "");
});

// A fragment lists the message of each field that has one; all other fields are cleared.
document.addEventListener("htmx:afterSwap", () => {
  const list = document.getElementById("field-messages");
  if (!list) return;
  const messages = JSON.parse(list.textContent);
  for (const note of document.querySelectorAll("[data-note]")) {
    const message = messages[note.dataset.note] ?? {};
    note.textContent = message.text ?? "";
    note.classList.toggle("error", Boolean(message.error));
    document.getElementById(`id_${note.dataset.note}`)?.setAttribute("aria-invalid", Boolean(message.error));
  }
});

// A link to a field unfolds its section.
document.addEventListener("click", (event) => {
  const id = event.target.closest('a[href^="#id_"]')?.hash.slice(1);
  const section = id && document.getElementById(id)?.closest("details");
  if (section) section.open = true;
});

// The kinds of belt that are ticked narrow the series on offer, and those the profiles. What is
// ticked stays in view, since it counts.
function narrowBelts() {
  const belts = document.getElementById("belts");
  if (!belts) return;
  const admits = (name, values) => {
    const ticked = [...belts.querySelectorAll(`[name=${name}]:checked`)].map((one) => one.value);
    return !values || !ticked.length || values.split(" ").some((value) => ticked.includes(value));
  };
  for (const label of belts.querySelectorAll("[data-families]")) {
    const { families, series } = label.dataset;
    label.hidden = !label.control.checked && !(admits("families", families) && admits("series", series));
  }
}
document.getElementById("belts")?.addEventListener("input", narrowBelts);
window.addEventListener("pageshow", narrowBelts);

// The same for a single profile. Choosing a series is no entry, so it asks for no new results.
document.addEventListener("input", (event) => {
  if (event.target.id !== "series-of-profile") return;
  event.stopPropagation();
  const series = event.target.value;
  for (const group of document.querySelectorAll("#id_profile optgroup")) {
    group.hidden = Boolean(series) && group.dataset.group !== series && !group.querySelector(":checked");
  }
}, true);

function pointLanguageSwitch(query) {
  const link = document.querySelector("[data-switch]");
  if (link) link.href = link.dataset.switch + location.pathname + query;
}
