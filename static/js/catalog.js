// While an import or a batch works, its form shows how far the server has got.
document.addEventListener("htmx:beforeRequest", ({ detail }) => {
  const form = detail.elt.closest("form[data-progress]");
  if (!form) return;
  const line = form.querySelector(".working");
  const url = `${form.dataset.progress}${form.querySelector("[name=token], [name$=-token]").value}/`;
  let working = true;
  line.hidden = false;
  detail.xhr.addEventListener("loadend", () => {
    working = false;
    line.hidden = true;
  });
  (async () => {
    while (working) {
      await new Promise((resolve) => setTimeout(resolve, 400));
      const answer = working && (await fetch(url).then((response) => response.json()).catch(() => null));
      if (answer?.share) line.querySelector("progress").value = answer.share;
    }
  })();
});

// A refusal is shown beside the form, which keeps its file, in the words of the server's own page.
// A proxy's page has none that would help, so the form brings its own.
function showRefusal(form, text) {
  const line = form.querySelector(".refusal");
  line.textContent = text;
  line.hidden = !text;
  document.getElementById("offline").hidden = true;
}
for (const name of ["htmx:beforeRequest", "htmx:responseError", "htmx:sendError"]) {
  document.addEventListener(name, ({ detail }) => {
    const form = detail.elt.closest("form[data-progress]");
    if (!form) return;
    if (name === "htmx:beforeRequest") return showRefusal(form, "");
    const { status, responseText } = detail.xhr;
    const page = new DOMParser().parseFromString(responseText.replace(/<style[^]*?<\/style>|style="[^"]*"/g, ""), "text/html");
    const own = [...page.querySelectorAll("main h1, main h1 + p")].map((one) => one.textContent.trim());
    const words = form.querySelector(".refusal").dataset;
    showRefusal(form, own.join(". ") || words[`status${status}`] || `${words.other}${status ? ` (${status})` : ""}`);
  });
}
document.addEventListener("change", ({ target }) => {
  if (!target.dataset.maxBytes) return;
  target.setCustomValidity(target.files[0]?.size > target.dataset.maxBytes ? target.dataset.tooLarge : "");
  target.reportValidity();
});

// A link into a folded section unfolds it.
function unfold() {
  const target = document.getElementById(location.hash.slice(1));
  const section = target?.closest("details");
  if (!section) return;
  section.open = true;
  target.scrollIntoView();
}
window.addEventListener("hashchange", unfold);
unfold();

// In a preview, the unit that is shown belongs to the column's old meaning.
document.addEventListener("change", ({ target }) => {
  if (!target.matches(".meanings select")) return;
  const unit = target.closest("tr").querySelector("input");
  if (unit) unit.disabled = !target.selectedOptions[0].defaultSelected;
});
