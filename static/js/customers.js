// Suggests customers' records below a field while it is typed in, as a WAI-ARIA combobox.
// Nothing is taken until an entry is clicked, or chosen with the arrow keys and Enter.
function suggestCustomers(input, { suggest, label }, take) {
  const list = Object.assign(document.createElement("ul"), {
    id: `${input.id}_suggestions`, className: "suggestions", role: "listbox", ariaLabel: label,
  });
  let found = [], active = -1, timer, asking;
  Object.assign(input, { role: "combobox", ariaAutoComplete: "list" });
  // The browser's own suggestions would cover these. Left off, it would lose the entry on "back".
  const restore = () => input.removeAttribute("autocomplete");
  input.addEventListener("focus", () => (input.autocomplete = "off"));
  input.addEventListener("blur", restore);
  input.form.addEventListener("submit", restore);
  input.setAttribute("aria-controls", list.id);
  input.after(list);

  function mark(index) {
    active = index;
    [...list.children].forEach((option, at) => (option.ariaSelected = at === active));
    if (active < 0) input.removeAttribute("aria-activedescendant");
    else input.setAttribute("aria-activedescendant", list.children[active].id);
  }

  function show(suggestions) {
    found = suggestions;
    list.replaceChildren(...found.map((suggestion, index) => {
      const option = Object.assign(document.createElement("li"), { id: `${list.id}_${index}`, role: "option" });
      option.append(suggestion.label, Object.assign(document.createElement("small"), { textContent: suggestion.details }));
      option.addEventListener("click", () => choose(suggestion));
      return option;
    }));
    list.hidden = !found.length;
    input.ariaExpanded = found.length > 0;
    mark(-1);
  }

  function close() {
    clearTimeout(timer);
    asking?.abort();
    show([]);
  }

  function choose(suggestion) {
    close();
    take(suggestion);
  }

  async function ask() {
    const address = new URL(suggest, location);
    address.searchParams.set("q", input.value);
    asking?.abort();
    asking = new AbortController();
    try {
      show((await (await fetch(address, { signal: asking.signal })).json()).suggestions);
    } catch {} // The form works without suggestions.
  }

  input.addEventListener("input", () => {
    clearTimeout(timer);
    mark(-1);
    timer = setTimeout(ask, 150);
  });
  input.addEventListener("blur", close);
  list.addEventListener("mousedown", (event) => event.preventDefault());
  input.addEventListener("keydown", (event) => {
    if (!found.length) return;
    if (event.key === "ArrowDown") mark((active + 1) % found.length);
    else if (event.key === "ArrowUp") mark((active < 1 ? found.length : active) - 1);
    else if (event.key === "Enter" && active >= 0) choose(found[active]);
    else if (event.key === "Escape") close();
    else return;
    event.preventDefault();
  });
  close();
}

// A new inquiry: the choice fills in the form, and names the record to file it under.
const chosen = document.querySelector("#chosen-customer");
if (chosen) {
  const { elements } = chosen.closest("form");
  // What the last choice filled in goes with it, unless it has been changed since.
  let filled = {};
  const fill = ({ entries, record }) => {
    for (const [name, text] of Object.entries(filled)) {
      if (elements[name].value === text) elements[name].value = "";
    }
    filled = Object.fromEntries(Object.entries(entries).filter(([, text]) => text));
    for (const [name, text] of Object.entries(filled)) elements[name].value = text;
    chosen.querySelector("b").textContent = record;
    chosen.hidden = false;
  };
  for (const name of chosen.dataset.fields.split(" ")) suggestCustomers(elements[name], chosen.dataset, fill);
  chosen.querySelector("button").addEventListener("click", () => {
    elements.customer.value = "";
    chosen.hidden = true;
    elements.company.focus();
  });
}

// An inquiry's page: the choice files it.
const finder = document.querySelector("#find-customer");
if (finder) {
  suggestCustomers(finder, finder.dataset, ({ pk }) => {
    const button = document.querySelector("#file-under");
    button.value = pk;
    button.click();
  });
}
