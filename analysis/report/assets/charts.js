// Draws the charts of analysis/charts/chart.hpp with Vega.
/* global addCopyButton, addElement, offerDownload, requireModule */
/* exported addCharts */

/**
 * @typedef {{title: string, scale: string, constant: number, range: number[], is_list: boolean,
 *            ticks: number[], texts: string[]}} Axis
 * @typedef {{colour: string, dashes: number[], marker: string, is_filled: boolean}} Pen
 * @typedef {{mark: string, pen: number, points: number[][], opacity?: number, text?: string}} Shape
 * @typedef {{label: string, pen: number, has_line: boolean, has_marker: boolean}} LegendKey
 * @typedef {{name: string, title: string, subject: string, x: Axis, y: Axis, right: Axis, height: number,
 *            shapes: Shape[], legend: LegendKey[], notes: string[]}} Chart
 * @typedef {{pens: Pen[], method: string, doubts: string[], cut: string}} ChartContext
 */

const MOST_CHARTS_SIDE_BY_SIDE = 3;
const PIXELS_PER_POINT = 1.9;
const ROW_HEIGHT = 17;

/**
 * XML has no way to write a control character.
 * @type {(text: string) => string}
 */
const printable = (text) => text.replace(/[\p{Cc}\uFFFE\uFFFF]/gu, " ");

/** @type {(type: string, fixed: object, bound?: object, data?: string) => object} */
function vegaMark(type, fixed, bound = {}, data = "") {
  const values = Object.fromEntries(Object.entries(fixed).map(([key, value]) => [key, {value}]));
  return {type, ...(data ? {from: {data}} : {}), encode: {enter: {...values, ...bound}}};
}

/** @type {(pen: Pen) => object} */
const lineStyle = (pen) => ({stroke: pen.colour, strokeWidth: 1.6, strokeDash: pen.dashes.map((length) => 2 * length)});

/** @type {(pen: Pen) => object} */
const markerStyle = (pen) => ({shape: pen.marker, size: 44, stroke: pen.colour, strokeWidth: 1.2, fill: pen.is_filled ? pen.colour : "#fff"});

/** @type {(shape: Shape, pen: Pen, data: string) => object} */
function shapeMark(shape, pen, data) {
  const place = {x: {scale: "x", field: "x"}, y: {scale: "y", field: "y"}};
  if (shape.mark === "line") return vegaMark("line", lineStyle(pen), place, data);
  if (shape.mark === "area") return vegaMark("line", {fill: pen.colour, fillOpacity: shape.opacity, strokeWidth: 0}, place, data);
  if (shape.mark === "points") return vegaMark("symbol", markerStyle(pen), place, data);
  const side = shape.mark === "text" ? {align: "center"} : shape.mark === "left_text" ? {align: "left", dx: 6} : {align: "right", dx: -6};
  return vegaMark("text", {text: shape.text, baseline: "middle", fontSize: 12, ...side}, place, data);
}

/** @type {(chart: Chart, pens: Pen[], width: number, top: number) => {marks: object[], end: number}} */
function legendMarks(chart, pens, width, top) {
  const columnWidth = 50 + 6.6 * Math.max(0, ...chart.legend.map((key) => key.label.length));
  const columns = Math.max(1, Math.floor(width / columnWidth));
  const marks = chart.legend.flatMap((key, index) => {
    const [x, y] = [(index % columns) * columnWidth, top + Math.floor(index / columns) * ROW_HEIGHT];
    return [
      ...(key.has_line ? [vegaMark("rule", {x, x2: x + 32, y, ...lineStyle(pens[key.pen])})] : []),
      ...(key.has_marker ? [vegaMark("symbol", {x: x + 16, y, ...markerStyle(pens[key.pen])})] : []),
      vegaMark("text", {x: x + 38, y, text: key.label, baseline: "middle", fontSize: 12}),
    ];
  });
  return {marks, end: top + Math.ceil(chart.legend.length / columns) * ROW_HEIGHT};
}

/** @type {(chart: Chart, pens: Pen[], width: number, cut: string) => Promise<string>} */
function drawChart(chart, pens, width, cut) {
  if (requireModule("vega-dataflow") !== requireModule("vega-view")) {
    Object.assign(requireModule("vega-dataflow").transforms, ...["vega-transforms", "vega-view-transforms", "vega-encode"].map(requireModule));
  }
  const height = chart.height * PIXELS_PER_POINT;
  const plotWidth = width - (chart.right.ticks.length > 0 ? 130 : 80);
  const legend = legendMarks(chart, pens, plotWidth, height + 54);
  const lines = cut.match(new RegExp(`\\S.{0,${Math.floor(plotWidth / 5.4)}}(?=\\s|$)|\\S+`, "g")) || [];
  /** @type {(name: string, axis: Axis, range: string) => object} */
  const scale = (name, axis, range) => ({name, type: axis.scale, domain: axis.range, range, zero: false, ...(axis.scale === "symlog" ? {constant: axis.constant} : {})});
  /** @type {[string, string, Axis][]} */
  const sides = [["x", "bottom", chart.x], ["y", "left", chart.y], ["y", "right", chart.right]];
  const spec = {
    width: plotWidth, height, padding: 6, background: "#fff",
    data: chart.shapes.map((shape, index) => ({name: `shape${index}`, values: shape.points.map(([x, y]) => ({x, y}))})),
    scales: [scale("x", chart.x, "width"), scale("y", chart.y, "height"),
             ...sides.map(([, orient, axis]) => ({name: orient, type: "ordinal", domain: axis.ticks, range: axis.texts}))],
    axes: sides.filter(([, , axis]) => axis.ticks.length > 0).map(([name, orient, axis]) => ({
      scale: name, orient, title: axis.title, values: axis.ticks, grid: orient === "left" && !axis.is_list, gridColor: "#e8e8e8",
      labelFontSize: 11, titleFontSize: 12, titleFontWeight: "normal",
      encode: {labels: {update: {text: {scale: orient, field: "value"}}}},
    })),
    marks: [...chart.shapes.map((shape, index) => shapeMark(shape, pens[shape.pen], `shape${index}`)), ...legend.marks,
            ...lines.map((text, index) => vegaMark("text", {text, x: 0, y: legend.end + 4 + 13 * index, fontSize: 10.5, fill: "#566170"}))],
  };
  const View = requireModule("vega-view").View;
  return new View(requireModule("vega-parser").parse(spec), {renderer: "none"}).toSVG();
}

/**
 * One figure, with a menu if it has several charts. A picture has small print only if the protocol
 * was cut. Its notes and doubts are for a caption, which a saved file has as its description.
 * @type {(parent: Element, charts: Chart[], context: ChartContext) => void}
 */
function addFigure(parent, charts, context) {
  /** @type {(chart: Chart) => string} */
  const heading = (chart) => [chart.title, chart.subject].filter(Boolean).join(": ");
  const figure = addElement(parent, "figure");
  const controls = addElement(figure, "div", "", "controls");
  addElement(controls, "h3", charts.length === 1 ? heading(charts[0]) : charts[0].title);
  const menu = addElement(controls, "select");
  const save = addElement(controls, "a", "Save as SVG");
  /** @type {(chart: Chart) => string} */
  const caption = (chart) => [`${heading(chart)}.`, ...chart.notes, context.method, ...context.doubts].join(" ");
  addCopyButton(controls, "Copy caption", () => caption(charts[menu.selectedIndex]));
  const picture = addElement(figure, "div");
  const note = addElement(figure, "p", "", "note");
  for (const chart of charts) addElement(menu, "option", chart.subject);
  menu.hidden = charts.length === 1;
  menu.setAttribute("aria-label", "Chart");

  async function draw() {
    const chart = charts[menu.selectedIndex];
    const width = Math.max(figure.clientWidth, 320);
    const svg = await drawChart(chart, context.pens, width, context.cut);
    const drawing = new DOMParser().parseFromString(printable(svg), "image/svg+xml").documentElement;
    drawing.appendChild(document.createElementNS(drawing.namespaceURI, "desc")).textContent = printable(caption(chart));
    offerDownload(save, `${chart.name}.svg`, new XMLSerializer().serializeToString(drawing));
    picture.replaceChildren(drawing);
    note.textContent = chart.notes.join(" ");
  }
  menu.onchange = draw;
  setTimeout(draw);  // Once the page is laid out, so that the width is known.
}

/**
 * Where there are many charts, those of one title share a figure.
 * @type {(parent: Element, charts: Chart[], context: ChartContext) => void}
 */
function addCharts(parent, charts, context) {
  const box = addElement(parent, "div", "", "charts");
  if (charts.length <= MOST_CHARTS_SIDE_BY_SIDE) {
    for (const chart of charts) addFigure(box, [chart], context);
    return;
  }
  for (const title of new Set(charts.map((chart) => chart.title))) addFigure(box, charts.filter((chart) => chart.title === title), context);
}
