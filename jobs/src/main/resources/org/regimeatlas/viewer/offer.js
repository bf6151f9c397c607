// Adds buttons that save and copy a study file, whose name and text two functions give.
"use strict";
Atlas.offer = (parent, fileName, text) => {
  const { make } = Atlas.dom;

  function save() {
    const href = URL.createObjectURL(new Blob([text()], { type: "application/octet-stream" }));
    make("a", { href, download: fileName() }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  }

  async function copy({ target }) {
    try {
      await navigator.clipboard.writeText(text());
      target.textContent = "Copied";
    } catch {
      target.textContent = "Not allowed here: save it instead";
    }
    setTimeout(() => (target.textContent = "Copy"), 2000);
  }

  parent.prepend(
    make("button", { class: "primary", click: save }, "Save study"),
    make("button", { click: copy }, "Copy"),
  );
};
