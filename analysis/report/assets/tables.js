// Tables that sort and filter, and stay quick with a hundred thousand rows.
/* global addElement */
/* exported addTable */

/** @typedef {{group: string, name: string, is_text: boolean}} Column */
/** @typedef {{caption: string, columns: Column[], rows: string[][], footer: string[][], bold: number[][]}} Grid */

const ROWS_AT_A_TIME = 40;
const FEWEST_ROWS_TO_FILTER = 9;
const naturalOrder = new Intl.Collator("en", {numeric: true});

/** @type {(section: Element, cells: string[], columns: Column[], bold: Set<number> | undefined) => void} */
function addRow(section, cells, columns, bold) {
  const row = addElement(section, "tr");
  cells.forEach((text, index) => {
    const cell = addElement(row, "td", text, columns[index].is_text ? "text" : "");
    const verdict = columns[index].name === "verdict" && /^(holds|fails|reproduced|inconclusive|better|worse|not run)/.exec(text);
    if (verdict) cell.classList.add(verdict[1].replace(" ", "-"));
    if (bold && bold.has(index)) cell.classList.add("best");
    if (text.length > 50) cell.classList.add("long");
  });
}

/** @type {(head: Element, columns: Column[]) => void} */
function addGroupHeadings(head, columns) {
  if (columns.every((column) => !column.group)) return;
  const row = addElement(head, "tr");
  for (let first = 0, end = 0; first < columns.length; first = end) {
    const group = columns[first].group;
    while (end < columns.length && columns[end].group === group) end++;
    addElement(row, "th", group, group ? "group" : "").colSpan = end - first;
  }
}

/**
 * Cells with no number come last, whichever way a column of numbers is sorted.
 * @type {(index: number, isText: boolean, direction: number) => (a: string[], b: string[]) => number}
 */
function rowOrder(index, isText, direction) {
  if (isText) return (a, b) => direction * naturalOrder.compare(a[index], b[index]);
  return (a, b) => {
    const [x, y] = [parseFloat(a[index]), parseFloat(b[index])];
    return isNaN(x) || isNaN(y) ? Number(isNaN(x)) - Number(isNaN(y)) : direction * (x - y);
  };
}

/** @type {(parent: Element, grid: Grid) => void} */
function addTable(parent, grid) {
  const box = addElement(parent, "div", "", "grid");
  if (grid.caption) addElement(box, "h3", grid.caption);
  const controls = addElement(box, "div", "", "controls");
  const filter = addElement(controls, "input");
  const count = addElement(controls, "span", "", "note");
  const table = addElement(addElement(box, "div", "", "scroll"), "table");
  const head = addElement(table, "thead");
  const body = addElement(table, "tbody");
  const foot = addElement(table, "tfoot");
  const more = addElement(addElement(box, "div", "", "controls"), "button", "Show more rows");
  const rows = grid.rows.slice();
  /** @type {Map<string[], Set<number>>} */
  const bold = new Map();
  for (const [row, column] of grid.bold) bold.set(rows[row], (bold.get(rows[row]) || new Set()).add(column));
  let limit = ROWS_AT_A_TIME;

  function refresh() {
    const words = filter.value.toLowerCase().split(/\s+/).filter(Boolean);
    const matching = rows.filter((row) => words.every((word) => row.some((cell) => cell.toLowerCase().includes(word))));
    body.textContent = "";
    for (const row of matching.slice(0, limit)) addRow(body, row, grid.columns, bold.get(row));
    count.textContent = `${Math.min(limit, matching.length)} of ${rows.length} rows shown`;
    more.hidden = matching.length <= limit;
  }

  addGroupHeadings(head, grid.columns);
  const names = addElement(head, "tr");
  grid.columns.forEach((column, index) => {
    const heading = addElement(names, "th", "", column.is_text ? "text" : "");
    addElement(heading, "button", column.name).onclick = () => {
      const ascending = heading.getAttribute("aria-sort") !== "ascending";
      for (const other of Array.from(names.children)) other.removeAttribute("aria-sort");
      heading.setAttribute("aria-sort", ascending ? "ascending" : "descending");
      rows.sort(rowOrder(index, column.is_text, ascending ? 1 : -1));
      refresh();
    };
  });
  for (const row of grid.footer) addRow(foot, row, grid.columns, undefined);
  filter.type = "search";
  filter.placeholder = "Filter rows";
  filter.setAttribute("aria-label", "Filter rows");
  filter.oninput = refresh;
  more.onclick = () => {
    limit *= 4;
    refresh();
  };
  if (rows.length < FEWEST_ROWS_TO_FILTER) controls.remove();
  refresh();
}
