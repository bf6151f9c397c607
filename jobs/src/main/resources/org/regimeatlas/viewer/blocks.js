// The titled blocks that the report's sections are made of.
"use strict";
Atlas.blocks = (() => {
  const { make, byId } = Atlas.dom;

  /** A longer table keeps its other rows behind a button. */
  const LISTED = 8;

  const block = (title, ...content) => make("div", {}, make("h3", {}, title), ...content);
  const note = (text) => (text ? make("p", { class: "note" }, text) : null);

  /** Rows of a name and its values; null if there are none. `kind` is the table's class. */
  function table(title, rows, kind = "pairs") {
    const lines = rows.map(([name, ...values]) =>
      make("tr", {}, make("th", {}, name), ...values.map((value) => make("td", {}, value))),
    );
    const shown = lines.length > LISTED + 4 ? lines.slice(0, LISTED) : lines;
    const element = make("table", { class: kind }, shown);
    function click({ target }) {
      element.replaceChildren(...lines);
      target.remove();
    }
    const more = make("button", { class: "link", click }, `Show all ${lines.length}`);
    return rows.length > 0 ? block(title, element, shown === lines ? null : more) : null;
  }

  /** Puts the blocks that exist in a section's columns. */
  const fill = (section, ...blocks) =>
    byId(section)
      .querySelector(".columns")
      .append(...blocks.filter(Boolean));

  return { block, note, table, fill };
})();
