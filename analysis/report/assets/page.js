// Lays out the report from its data.
/* global addElement, addFileControls, addTable, addCharts */

/**
 * @typedef {{title: string, lead: string[], grids: Grid[], notes: string[], charts?: Chart[], files?: TableFile[],
 *            choices?: Part[], place?: string}} Part
 * @typedef {{title: string, description: string, method: string, doubts: string[], cut: string, answers: Part[], sections: Part[], pens: Pen[],
 *            instances: {name: string, charts: Chart[]}[], instance_rows: Grid, instance_notes: string[], instance_files: TableFile[]}} PageData
 */

/** @type {(section: Element, name: string, options: string[], show: (place: Element, index: number) => void) => void} */
function addMenu(section, name, options, show) {
  const menu = addElement(addElement(section, "div", "", "controls"), "select");
  const place = addElement(section, "div");
  menu.setAttribute("aria-label", name);
  for (const option of options) addElement(menu, "option", option);
  menu.onchange = () => {
    place.textContent = "";
    show(place, menu.selectedIndex);
  };
  show(place, 0);
}

/** @type {(section: Element, part: Part, data: PageData) => void} */
function fillPart(section, part, data) {
  const choices = part.choices;
  if (choices) addMenu(section, "Label", choices.map((choice) => choice.title), (place, index) => fillPart(place, choices[index], data));
  for (const paragraph of part.lead) addElement(section, "p", paragraph, "lead");
  addCharts(section, part.charts || [], data);
  addFileControls(section, part.files || []);
  for (const grid of part.grids) addTable(section, grid);
  for (const note of part.notes) addElement(section, "p", note, "note");
}

/** @type {(section: Element, data: PageData) => void} */
function fillInstances(section, data) {
  const all = data.instance_rows;
  addFileControls(section, data.instance_files);
  addMenu(section, "Instance", ["Choose an instance", "All instances, as one table", ...data.instances.map((each) => each.name)], (place, index) => {
    if (index === 0) return;
    const instance = data.instances[index - 2];
    const grid = instance ? {...all, columns: all.columns.slice(1), rows: all.rows.filter((row) => row[0] === instance.name).map((row) => row.slice(1))} : all;
    fillPart(place, {title: "", lead: [], grids: [grid], notes: data.instance_notes, charts: instance?.charts}, data);
    if (instance?.charts.length === 0) addElement(place, "p", "Only the first 200 instances have charts, and only if their sizes vary.", "note");
  });
}

/**
 * From the title, so that a link still holds when the report has other sections.
 * @type {(title: string) => string}
 */
function unusedId(title) {
  let id = title.toLowerCase().match(/[a-z0-9]+/g)?.join("-") || "part";
  while (document.getElementById(id)) id += "-more";
  return id;
}

/** @type {(hash: string) => void} */
function reveal(hash) {
  const section = document.getElementById(hash.slice(1));
  if (section instanceof HTMLDetailsElement) section.open = true;
  section?.scrollIntoView();
}

/** Paper cannot scroll or unfold, so it gets every section, row and column. */
function prepareForPrint() {
  const folded = Array.from(document.querySelectorAll("details")).filter((section) => !section.open);
  for (const section of folded) section.open = true;
  document.querySelectorAll(".grid").forEach((grid) => grid.dispatchEvent(new Event("print")));
  window.addEventListener("afterprint", () => folded.forEach((section) => (section.open = false)), {once: true});
}

/** @type {(main: Element, data: PageData) => void} */
function showPage(main, data) {
  document.title = `${data.title}: fvslab report`;
  addElement(main, "h1", data.title);
  addElement(main, "p", data.description, "note");
  const contents = addElement(main, "nav");
  for (const answer of data.answers) {
    const section = addElement(main, "section", "", "answer");
    addElement(section, "h2", answer.title);
    fillPart(section, answer, data);
  }
  addElement(main, "p", data.method);
  for (const doubt of data.doubts) addElement(main, "p", doubt, "caution");

  /** @type {(title: string, isFolded: boolean) => Element} */
  function addSection(title, isFolded) {
    const section = addElement(main, isFolded ? "details" : "section");
    section.id = unusedId(title);
    addElement(isFolded ? addElement(section, "summary") : section, "h2", title);
    const link = addElement(contents, "a", title);
    link.href = `#${section.id}`;
    link.onclick = () => reveal(link.hash);  // The address may be this one already.
    return section;
  }
  for (const place of ["top", "body", "folded"]) {
    if (place === "folded") fillInstances(addSection("Each instance", false), data);
    for (const part of data.sections.filter((each) => each.place === place)) fillPart(addSection(part.title, place === "folded"), part, data);
  }
  window.addEventListener("beforeprint", prepareForPrint);
  window.addEventListener("hashchange", () => reveal(location.hash));
  setTimeout(() => reveal(location.hash));  // After the charts, which push the sections down.
}

showPage(document.getElementsByTagName("main")[0], JSON.parse(String(document.getElementsByTagName("script")[0].textContent)));
