// Files that the server would refuse are named before they are sent.
function checkFiles(input) {
  const { mostFiles, mostBytes, tooLarge, tooMany } = input.dataset;
  const files = [...input.files];
  const kept = input.form.querySelectorAll("[name=keep]:checked").length;
  const large = files.find((file) => file.size > Number(mostBytes));
  if (large) input.setCustomValidity(tooLarge.replace("{name}", () => large.name));
  else input.setCustomValidity(files.length + kept > Number(mostFiles) ? tooMany : "");
  input.reportValidity();
}

document.addEventListener("change", ({ target }) => {
  const input = target.form?.querySelector("[data-most-files]");
  if (input && ["files", "keep"].includes(target.name)) checkFiles(input);
});

// A list is read as soon as its file is chosen.
document.querySelector("[name=list_file]")?.addEventListener("change", ({ target }) => {
  if (target.files.length) target.form.querySelector("[name=read]").click();
});

// A part of the form that holds entries stays in view under another topic, since it is sent too.
document.addEventListener("input", ({ target }) => {
  const part = target.closest("[data-topics]");
  part?.classList.add("filled");
});

// After "back", the server may have made the form anew. It keeps its key, and so stays one inquiry.
// A form that came back from the server is left alone: a reload sends it again, key and all, whereas
// `replaceState` would make Chromium fetch an empty one.
const formKey = document.querySelector("#inquiry:not([data-posted]) [name=form_key]");
if (formKey) {
  if (history.state?.formKey) formKey.value = history.state.formKey;
  else history.replaceState({ ...history.state, formKey: formKey.value }, "");
}

// A photo or a PDF that is chosen for a new inquiry shows beside its form.
const SHOWN = /^(application\/pdf|image\/(png|jpeg|gif|webp|bmp))$/;

function showChosen(input, sketches) {
  for (const old of sketches.querySelectorAll(".chosen")) {
    URL.revokeObjectURL(old.lastChild.src.split("#")[0]);
    old.remove();
  }
  for (const file of [...input.files].filter(({ type }) => SHOWN.test(type))) {
    const make = (tag, values) => Object.assign(document.createElement(tag), values);
    const src = URL.createObjectURL(file);
    const figure = make("figure", { className: "chosen" });
    figure.append(
      make("figcaption", { className: "wraps small", textContent: file.name }),
      file.type === "application/pdf"
        ? make("iframe", { src: `${src}#navpanes=0&view=FitH`, title: file.name })
        : make("img", { src, alt: file.name }),
    );
    sketches.querySelector(".sheets").append(figure);
  }
  sketches.hidden = !sketches.querySelector("figure");
}

const sketches = document.querySelector("#sketches");
const chooser = document.querySelector("#inquiry [name=files]");
if (sketches && chooser) {
  chooser.addEventListener("change", () => showChosen(chooser, sketches));
  addEventListener("pageshow", () => showChosen(chooser, sketches));
}

// Unsent text outlives every other step in this tab. A button sends all boxes of its form, unless
// its `data-sends` names one, or none.
const slot = (box) => `draft ${location.pathname} ${box.dataset.draft}`;

function remember(box, text = box.value) {
  try {
    if (text) sessionStorage.setItem(slot(box), text);
    else sessionStorage.removeItem(slot(box));
  } catch {} // The browser may refuse storage.
}

for (const box of document.querySelectorAll("[data-draft]")) {
  try {
    box.value ||= sessionStorage.getItem(slot(box)) ?? "";
  } catch {}
  remember(box);
  box.addEventListener("input", () => remember(box));
}

document.addEventListener("submit", ({ target, submitter }) => {
  const sends = submitter?.dataset.sends;
  for (const box of target.querySelectorAll("[data-draft]")) {
    if (sends === undefined || sends === box.dataset.draft) remember(box, "");
  }
});
