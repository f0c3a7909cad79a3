// Lays out the report from its data.
/* global addElement, addTable, addCharts */

/**
 * @typedef {{title: string, lead: string[], grids: Grid[], notes: string[], charts?: Chart[], place?: string}} Part
 * @typedef {{title: string, description: string, method: string, doubts: string[], stamp: string, answers: Part[], sections: Part[], pens: Pen[],
 *            instances: {name: string, charts: Chart[]}[], instance_rows: Grid}} PageData
 */

/** @type {(section: Element, part: Part, data: PageData) => void} */
function fillPart(section, part, data) {
  for (const paragraph of part.lead) addElement(section, "p", paragraph);
  addCharts(section, part.charts || [], data);
  for (const grid of part.grids) addTable(section, grid);
  for (const note of part.notes) addElement(section, "p", note, "note");
}

/** @type {(section: Element, data: PageData) => void} */
function fillInstances(section, data) {
  const menu = addElement(addElement(section, "div", "", "controls"), "select");
  const shown = addElement(section, "div");
  menu.setAttribute("aria-label", "Instance");
  for (const name of ["Choose an instance", "All instances, as one table", ...data.instances.map((each) => each.name)]) addElement(menu, "option", name);
  menu.onchange = () => {
    shown.textContent = "";
    if (menu.selectedIndex === 1) addTable(shown, data.instance_rows);
    const instance = data.instances[menu.selectedIndex - 2];
    if (!instance) return;
    addCharts(shown, instance.charts, data);
    addTable(shown, {...data.instance_rows, rows: data.instance_rows.rows.filter((row) => row[0] === instance.name)});
    if (instance.charts.length === 0) addElement(shown, "p", "Only the first 200 instances have charts, and only if their sizes vary.", "note");
  };
}

/** @type {(main: Element, data: PageData) => void} */
function showPage(main, data) {
  document.title = `${data.title}: fvslab report`;
  addElement(main, "h1", data.title);
  addElement(main, "p", data.description, "note");
  for (const answer of data.answers) {
    const section = addElement(main, "section", "", "answer");
    addElement(section, "h2", answer.title);
    fillPart(section, answer, data);
  }
  addElement(main, "p", data.method);
  for (const doubt of data.doubts) addElement(main, "p", doubt, "caution");

  const contents = addElement(main, "nav");
  /** @type {(title: string, isFolded: boolean) => Element} */
  function addSection(title, isFolded) {
    const section = addElement(main, isFolded ? "details" : "section");
    section.id = `part-${contents.children.length + 1}`;
    addElement(isFolded ? addElement(section, "summary") : section, "h2", title);
    const link = addElement(contents, "a", title);
    link.href = `#${section.id}`;
    if (isFolded) link.onclick = () => section.setAttribute("open", "");
    return section;
  }
  for (const place of ["top", "body", "folded"]) {
    if (place === "folded") fillInstances(addSection("Each instance", false), data);
    for (const part of data.sections.filter((each) => each.place === place)) fillPart(addSection(part.title, place === "folded"), part, data);
  }
}

showPage(document.getElementsByTagName("main")[0], JSON.parse(String(document.getElementsByTagName("script")[0].textContent)));
