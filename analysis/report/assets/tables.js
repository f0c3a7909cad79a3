// Tables that sort and filter, and stay quick with a hundred thousand rows.
/* global addElement, addHeadings, addPrintedTables, addRow, addRowAsList, nameColumns */
/* exported addTable */

/** @typedef {{caption: string, columns: Column[], rows: string[][], footer: string[][], bold: number[][], row_names: string[]}} Grid */

const ROWS_AT_A_TIME = 40;
const FEWEST_ROWS_TO_FILTER = 9;
const naturalOrder = new Intl.Collator("en", {numeric: true});

/**
 * "optimal" is no distance from the bound, and "<0.001" is a p-value.
 * @type {(cell: string) => number}
 */
const numberIn = (cell) => (cell === "optimal" ? 0 : parseFloat(cell.replace(/^<.*/, "0")));

/** @type {(name: string) => string} */
const withoutFolder = (name) => name.slice(name.lastIndexOf("/") + 1);

/**
 * Cells with no number come last, whichever way a column of numbers is sorted.
 * @type {(index: number, isText: boolean, direction: number) => (a: Row, b: Row) => number}
 */
function rowOrder(index, isText, direction) {
  if (isText) return (a, b) => direction * naturalOrder.compare(a.cells[index], b.cells[index]);
  return (a, b) => {
    const [x, y] = [numberIn(a.cells[index]), numberIn(b.cells[index])];
    return isNaN(x) || isNaN(y) ? Number(isNaN(x)) - Number(isNaN(y)) : direction * (x - y);
  };
}

/**
 * The rows that have all the words. A whole name, with or without its folder, finds only its own
 * rows: P1000-3000 is also a part of P1000-30000.
 * @type {(rows: Row[], columns: Column[], query: string) => Row[]}
 */
function matchingRows(rows, columns, query) {
  const folder = columns[0].name.endsWith("/") ? columns[0].name.toLowerCase() : "";
  /** @type {(row: Row) => string} */
  const nameOf = (row) => folder + row.cells[0].toLowerCase();
  return query.toLowerCase().split(/\s+/).filter(Boolean).reduce((left, word) => {
    const named = columns[0].is_text ? left.filter((row) => nameOf(row) === word || withoutFolder(nameOf(row)) === word) : [];
    return named.length > 0 ? named : left.filter((row) => nameOf(row).includes(word) || row.cells.some((cell) => cell.toLowerCase().includes(word)));
  }, rows);
}

/**
 * A paper may tell its rows apart only by their sizes. They then get their instances' names in front.
 * A folder that all instances share stands once, as their heading.
 * @type {(grid: Grid) => {columns: Column[], rows: Row[], footer: Row[]}}
 */
function contentOf(grid) {
  const added = grid.row_names.some((name, index) => name !== grid.rows[index][0]) ? 1 : 0;
  const columns = added ? [{group: "", name: "instance", is_text: true}, ...grid.columns] : grid.columns.slice();
  /** @type {Row[]} */
  const rows = grid.rows.map((cells, index) => ({cells: added ? [grid.row_names[index], ...cells] : cells.slice(), bold: new Set()}));
  for (const [row, column] of grid.bold) rows[row].bold.add(column + added);
  const folder = columns[0].name === "instance" && rows[0]?.cells[0].match(/^.*\//)?.[0];
  if (folder && rows.every((row) => row.cells[0].startsWith(folder))) {
    columns[0] = {...columns[0], name: folder};
    for (const row of rows) row.cells[0] = row.cells[0].slice(folder.length);
  }
  return {
    columns,
    rows,
    footer: grid.footer.map((cells) => ({cells: added ? [cells[0], "", ...cells.slice(1)] : cells, bold: new Set()})),
  };
}

/**
 * The style sheet holds the rows' names in place, and needs to know how wide they are.
 * @type {(table: HTMLElement, headings: HTMLElement[]) => void}
 */
function pinNames(table, headings) {
  table.classList.toggle("two-names", headings.length === 2);
  const observer = new ResizeObserver(() => {
    const widths = headings.map((heading) => heading.getBoundingClientRect().width);
    table.style.setProperty("--first-name", `${widths[0]}px`);
    table.style.setProperty("--names", `${widths.reduce((a, b) => a + b)}px`);
  });
  for (const heading of headings) observer.observe(heading);
}

/** @type {(parent: Element, grid: Grid) => void} */
function addTable(parent, grid) {
  const {columns, rows, footer} = contentOf(grid);
  const box = addElement(parent, "div", "", "grid");
  if (grid.caption) addElement(box, "h3", grid.caption);
  const controls = addElement(box, "div", "", "controls");
  const filter = addElement(controls, "input");
  const count = addElement(controls, "span", "", "note");
  const scroll = addElement(box, "div", "", "scroll");
  const table = addElement(scroll, "table");
  const headings = addHeadings(addElement(table, "thead"), columns);
  const body = addElement(table, "tbody");
  const foot = addElement(table, "tfoot");
  const single = addElement(box, "div");
  const more = addElement(addElement(box, "div", "", "controls"), "button", "Show more rows");
  const printed = addElement(box, "div", "", "printed");
  let limit = ROWS_AT_A_TIME;
  let matching = rows;

  function refresh() {
    matching = matchingRows(rows, columns, filter.value);
    body.textContent = single.textContent = "";
    for (const row of matching.slice(0, limit)) addRow(body, row, columns);
    foot.hidden = matching.length < rows.length;
    count.textContent = `${Math.min(limit, matching.length)} of ${rows.length} rows shown`;
    if (foot.hidden && footer.length > 0) count.textContent += ", without the totals of all rows";
    more.hidden = matching.length <= limit;
    if (filter.value && matching.length === 1 && scroll.scrollWidth > scroll.clientWidth) addRowAsList(single, matching[0], columns);
  }

  headings.forEach((heading, index) => {
    heading.textContent = "";
    addElement(heading, "button", columns[index].name).onclick = () => {
      const ascending = heading.getAttribute("aria-sort") !== "ascending";
      for (const other of headings) other.removeAttribute("aria-sort");
      heading.setAttribute("aria-sort", ascending ? "ascending" : "descending");
      rows.sort(rowOrder(index, columns[index].is_text, ascending ? 1 : -1));
      refresh();
    };
  });
  pinNames(table, headings.slice(0, nameColumns(columns)));
  for (const row of footer) addRow(foot, row, columns);
  scroll.tabIndex = 0;
  filter.type = "search";
  filter.placeholder = "Filter rows";
  filter.setAttribute("aria-label", "Filter rows");
  filter.oninput = refresh;
  more.onclick = () => {
    limit *= 4;
    refresh();
  };
  box.addEventListener("print", () => {
    printed.textContent = "";
    if (foot.hidden) addElement(printed, "p", `${matching.length} of ${rows.length} rows, filtered by "${filter.value}".`, "note");
    addPrintedTables(printed, columns, matching, foot.hidden ? [] : footer);
  });
  if (rows.length < FEWEST_ROWS_TO_FILTER) controls.remove();
  refresh();
}
