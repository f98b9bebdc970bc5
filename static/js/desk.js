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
