// Lays out the report from its data.
/* global addElement, addTable, addChart */

/**
 * @typedef {{title: string, lead: string[], grids: Grid[], notes: string[], charts?: Chart[]}} Part
 * @typedef {{title: string, description: string, protocol: string[], answers: Part[], sections: Part[]}} PageData
 */

/** @type {(section: Element, part: Part, footnote: string) => void} */
function fillPart(section, part, footnote) {
  addElement(section, "h2", part.title);
  for (const paragraph of part.lead) addElement(section, "p", paragraph);
  const charts = addElement(section, "div", "", "charts");
  for (const chart of part.charts || []) addChart(charts, chart, footnote);
  for (const grid of part.grids) addTable(section, grid);
  for (const note of part.notes) addElement(section, "p", note, "note");
}

/** @type {(main: Element, data: PageData) => void} */
function showPage(main, data) {
  document.title = `${data.title}: fvslab report`;
  addElement(main, "h1", data.title);
  addElement(main, "p", data.description, "note");
  for (const answer of data.answers) fillPart(addElement(main, "section", "", "answer"), answer, "");
  // The first note says how the runs were made; any other is a reason for care.
  data.protocol.forEach((note, index) => addElement(main, "p", note, index === 0 ? "" : "caution"));
  const cut = data.protocol.find((note) => note.startsWith("Protocol cut")) || "";

  const contents = addElement(main, "nav");
  data.sections.forEach((part, index) => {
    const section = addElement(main, "section");
    section.id = `part-${index + 1}`;
    addElement(contents, "a", part.title).href = `#${section.id}`;
    fillPart(section, part, cut);
  });
}

showPage(document.getElementsByTagName("main")[0], JSON.parse(String(document.getElementsByTagName("script")[0].textContent)));
