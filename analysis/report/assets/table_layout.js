// Turns a grid's rows into elements: for the screen, for paper, and as a list.
/* global addElement */
/* exported addHeadings, addPrintedTables, addRow, addRowAsList, nameColumns */

/** @typedef {{group: string, name: string, is_text: boolean}} Column */
/** @typedef {{cells: string[], bold: Set<number>}} Row */

const LONGEST_UNBROKEN_CELL = 50;
const CHARACTERS_ACROSS_PAPER = 108;
const WRAPPED_WIDTH = 24;

/**
 * How many of the first columns say which row it is.
 * @type {(columns: Column[]) => number}
 */
const nameColumns = (columns) => (columns.length > 1 && columns[1].name === "label" ? 2 : 1);

/** @type {(parent: Element, row: Row, index: number, column: Column) => void} */
function addCell(parent, row, index, column) {
  const text = row.cells[index];
  const cell = addElement(parent, "td", "", column.is_text ? "text" : "");
  addElement(cell, "span", text);
  const verdict = column.name === "verdict" && /^(holds|fails|reproduced|inconclusive|better|worse|not run)/.exec(text);
  if (verdict) cell.classList.add(verdict[1].replace(" ", "-"));
  if (row.bold.has(index)) cell.classList.add("best");
  if (text.length > LONGEST_UNBROKEN_CELL) cell.classList.add("long");
}

/** @type {(section: Element, row: Row, columns: Column[], shown?: number[]) => void} */
function addRow(section, row, columns, shown = Array.from(columns.keys())) {
  const line = addElement(section, "tr");
  for (const index of shown) addCell(line, row, index, columns[index]);
}

/**
 * Returns the heading of each column.
 * @type {(head: Element, columns: Column[]) => HTMLElement[]}
 */
function addHeadings(head, columns) {
  if (columns.some((column) => column.group)) {
    const groups = addElement(head, "tr", "", "groups");
    for (let first = 0, end = 0; first < columns.length; first = end) {
      const group = columns[first].group;
      end++;
      while (group && end < columns.length && columns[end].group === group) end++;
      const heading = addElement(groups, "th", "", group ? "group" : "");
      heading.colSpan = end - first;
      addElement(heading, "span", group);
    }
  }
  const names = addElement(head, "tr");
  return columns.map((column) => addElement(names, "th", column.name, column.is_text ? "text" : ""));
}

/**
 * One row from top to bottom, for a screen that it does not fit across.
 * @type {(parent: Element, row: Row, columns: Column[]) => void}
 */
function addRowAsList(parent, row, columns) {
  const list = addElement(addElement(parent, "table", "", "list"), "tbody");
  columns.forEach((column, index) => {
    const line = addElement(list, "tr");
    addElement(line, "th", [column.group, column.name].filter(Boolean).join(": "), "text");
    addCell(line, row, index, column);
  });
}

/**
 * Sets of columns that each fit on paper, and each start with the rows' names. A group stays whole
 * if it can.
 * @type {(columns: Column[], rows: Row[]) => number[][]}
 */
function paperWideParts(columns, rows) {
  const widths = columns.map((column, index) => {
    const longest = rows.reduce((most, row) => Math.max(most, row.cells[index].length), column.name.length);
    const longestWordAbove = Math.max(...column.group.split(" ").map((word) => word.length));
    const shareOfHeading = longestWordAbove / columns.filter((other) => other.group === column.group).length;
    return 2 + Math.max(longest > LONGEST_UNBROKEN_CELL ? WRAPPED_WIDTH : longest, Math.min(shareOfHeading, WRAPPED_WIDTH));
  });
  /** @type {(indices: number[]) => boolean} */
  const fits = (indices) => indices.reduce((sum, index) => sum + widths[index], 0) <= CHARACTERS_ACROSS_PAPER;
  const all = Array.from(columns.keys());
  const names = all.slice(0, nameColumns(columns));
  const parts = [names.slice()];
  for (const index of all.slice(names.length)) {
    const group = columns[index].group;
    const rest = all.filter((other) => other === index || (other > index && group && columns[other].group === group));
    const part = parts[parts.length - 1];
    const moveAsOne = group !== columns[index - 1].group && fits([...names, ...rest]) ? rest : [index];
    if (part.length === names.length || fits([...part, ...moveAsOne])) part.push(index);
    else parts.push([...names, index]);
  }
  return parts;
}

/** @type {(parent: Element, columns: Column[], rows: Row[], footer: Row[]) => void} */
function addPrintedTables(parent, columns, rows, footer) {
  for (const part of paperWideParts(columns, [...rows, ...footer])) {
    const table = addElement(parent, "table");
    addHeadings(addElement(table, "thead"), part.map((index) => columns[index]));
    const [body, foot] = [addElement(table, "tbody"), addElement(table, "tfoot")];
    for (const row of rows) addRow(body, row, columns, part);
    for (const row of footer) addRow(foot, row, columns, part);
  }
}
