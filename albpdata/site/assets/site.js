// Sorting, filtering and paging for the tables. Without this script they show all their rows.
"use strict";

const PAGE_SIZE = 100;
const collator = new Intl.Collator("en", { numeric: true });

function element(tag, properties) {
  return Object.assign(document.createElement(tag), properties);
}

function browse(table) {
  const headers = [...table.tHead.rows[0].cells];
  const rows = [...table.tBodies[0].rows].map((row) => {
    const cells = [...row.cells].map((cell) => cell.textContent.trim());
    return { row, cells, text: cells.join(" ").toLowerCase() };
  });
  const search = element("input", { type: "search", placeholder: "Search", ariaLabel: "Search" });
  const filters = headers.filter((header) => "filter" in header.dataset).map(filterOf);
  const count = element("output");
  const previous = element("button", { textContent: "Previous", onclick: () => show(page - 1) });
  const next = element("button", { textContent: "Next", onclick: () => show(page + 1) });
  let page = 0;

  function filterOf(header) {
    const column = header.cellIndex;
    const values = [...new Set(rows.map(({ cells }) => cells[column]))].sort(collator.compare);
    const select = element("select", { ariaLabel: header.textContent, hidden: values.length < 2 });
    select.append(new Option(`${header.textContent}: all`, ""));
    select.append(...values.filter(Boolean).map((value) => new Option(value, value)));
    select.onchange = () => show(0);
    return { column, select };
  }

  function show(wanted) {
    page = wanted;
    const words = search.value.toLowerCase().split(/\s+/);
    const matching = rows.filter(
      ({ cells, text }) =>
        words.every((word) => text.includes(word)) &&
        filters.every(({ column, select }) => !select.value || cells[column] === select.value),
    );
    const start = page * PAGE_SIZE;
    const shown = matching.slice(start, start + PAGE_SIZE);
    const paged = matching.length > PAGE_SIZE;
    table.tBodies[0].replaceChildren(...shown.map(({ row }) => row));
    count.value = paged
      ? `${start + 1} to ${start + shown.length} of ${matching.length} ${table.dataset.browse}`
      : `${matching.length} of ${rows.length} ${table.dataset.browse}`;
    previous.hidden = next.hidden = !paged;
    previous.disabled = page === 0;
    next.disabled = start + PAGE_SIZE >= matching.length;
  }

  function sortBy(header) {
    const sign = header.ariaSort === "ascending" ? -1 : 1;
    for (const other of headers) other.ariaSort = null;
    header.ariaSort = sign > 0 ? "ascending" : "descending";
    rows.sort((first, second) => {
      const [a, b] = [first.cells[header.cellIndex], second.cells[header.cellIndex]];
      // Empty cells come last in both directions.
      return !a - !b || sign * collator.compare(a, b);
    });
    show(0);
  }

  for (const header of headers) {
    header.replaceChildren(element("button", { textContent: header.textContent }));
    header.onclick = () => sortBy(header);
  }
  search.oninput = () => show(0);
  const controls = element("div", { className: "controls" });
  controls.append(search, ...filters.map(({ select }) => select), count, previous, next);
  table.parentElement.before(controls);
  show(0);
}

document.querySelectorAll("table[data-browse]").forEach(browse);
