// Results follow the typing. Until the answer to the last entry is here, they look out of date.
const results = () => document.getElementById("results");

document.addEventListener("input", (event) => {
  if (event.target.form?.hasAttribute("data-live")) results()?.setAttribute("aria-busy", "true");
});

// Empty fields stay out of the address, so that it can be read and passed on.
document.addEventListener("htmx:configRequest", ({ detail }) => {
  if (detail.verb !== "get" || !detail.elt.closest("[data-live]")) return;
  for (const [name, value] of [...detail.formData]) {
    if (value === "" && detail.formData.getAll(name).length === 1) detail.formData.delete(name);
  }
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
  results()?.removeAttribute("aria-busy");
  const messages = JSON.parse(list.textContent);
  for (const note of document.querySelectorAll("[data-note]")) {
    const message = messages[note.dataset.note] ?? {};
    note.textContent = message.text ?? "";
    note.classList.toggle("error", Boolean(message.error));
    document.getElementById(`id_${note.dataset.note}`)?.setAttribute("aria-invalid", Boolean(message.error));
  }
});

for (const name of ["htmx:sendError", "htmx:responseError", "htmx:afterSwap"]) {
  document.addEventListener(name, () => {
    document.getElementById("offline").hidden = name === "htmx:afterSwap";
  });
}

// A link to a field unfolds its section.
document.addEventListener("click", (event) => {
  const id = event.target.closest('a[href^="#id_"]')?.hash.slice(1);
  const section = id && document.getElementById(id)?.closest("details");
  if (section) section.open = true;
});
