// Draws the charts of analysis/charts/charts.cpp with Vega.
/* global addElement, requireModule */
/* exported addChart */

/**
 * A curve's values are [x, low, middle, high] for each point. A box has one list of five values.
 * @typedef {{label: string, tick?: string, values: number[][]}} Item
 * @typedef {{x: string, y: string, value: number}} HeatCell
 * @typedef {{name: string, items: Item[], reference?: number,
 *            axes: {title: string, levels: string[]}[], cells: HeatCell[]}} Panel
 * @typedef {{kind: "curves" | "lines" | "steps" | "boxes" | "heat", title: string, x: string, y: string,
 *            log: boolean, note?: string, panels: Panel[]}} Chart
 */

const MOST_PANELS_SIDE_BY_SIDE = 4;
const DASHES = [[1, 0], [7, 3], [2, 2], [8, 3, 2, 3], [12, 4]];

/** @type {(scale: string, field: string) => object} */
const scaled = (scale, field) => ({scale, field});

/** @type {(type: string, data: string, enter: object) => object} */
const mark = (type, data, enter) => ({type, from: {data}, encode: {enter}});

/** @type {(chart: Chart, panel: Panel, width: number) => object} */
function curveSpec(chart, panel, width) {
  const labels = panel.items.map((item) => item.label);
  const points = panel.items.flatMap(({label, values}) => values.map(([x, low, y, high]) => ({label, x, low, y, high, alone: values.length === 1})));
  const reference = panel.reference === undefined ? [] : [{y: panel.reference}];
  const interpolate = {value: chart.kind === "lines" ? "linear" : "step-after"};
  const colour = scaled("colour", "label");
  const x = scaled("x", "x");
  /** @type {object[]} */
  const axes = [
    {scale: "x", orient: "bottom", title: chart.x, tickCount: 5, labelOverlap: true, format: ".6~g"},
    {scale: "y", orient: "left", title: chart.y, grid: true, tickCount: 6},
  ];
  if (panel.reference) axes.push({scale: "share", orient: "right", title: "share of the best known", tickCount: 5});
  const share = `[domain('y')[0] / ${Number(panel.reference) || 1}, domain('y')[1] / ${Number(panel.reference) || 1}]`;
  return {
    data: [{name: "points", values: points}, {name: "reference", values: reference}],
    scales: [
      {name: "x", type: chart.log ? "log" : "linear", zero: false, range: "width", domain: {data: "points", field: "x"}},
      {name: "y", zero: false, nice: true, range: "height",
       domain: {fields: [{data: "points", field: "low"}, {data: "points", field: "high"}, {data: "reference", field: "y"}]}},
      {name: "share", zero: false, range: "height", domain: {signal: share}},
      {name: "colour", type: "ordinal", range: {scheme: "category10"}, domain: labels},
      {name: "dash", type: "ordinal", range: DASHES, domain: labels},
    ],
    axes,
    legends: [{stroke: "colour", strokeDash: "dash", symbolType: "stroke", symbolSize: 600, orient: "bottom",
               direction: "horizontal", columns: width < 480 ? 1 : 2, labelLimit: 220}],
    marks: [
      mark("rule", "reference", {y: scaled("y", "y"), x2: {signal: "width"}, stroke: {value: "#777"}}),
      {type: "group", from: {facet: {name: "curve", data: "points", groupby: "label"}}, marks: [
        mark("area", "curve", {x, y: scaled("y", "low"), y2: scaled("y", "high"), fill: colour, fillOpacity: {value: 0.18}, interpolate}),
        mark("line", "curve", {x, y: scaled("y", "y"), stroke: colour, strokeDash: scaled("dash", "label"), interpolate}),
        mark("symbol", "curve", {x, y: scaled("y", "y"), fill: colour, size: {signal: "datum.alone ? 80 : 0"}}),
      ]},
    ],
  };
}

/** @type {(chart: Chart, panel: Panel) => object} */
function boxSpec(chart, panel) {
  const ticks = panel.items.map((item) => item.tick || item.label);
  const boxes = panel.items.flatMap(({label, values: [all]}, index) => {
    // A value that too few runs reached is null; the box then ends at the last one there is.
    const known = all.filter((value) => value !== null).map((value) => (chart.log ? Math.max(value, 1e-6) : value));
    if (known.length === 0) return [];
    const [low, lower, middle, upper, high] = all.map((_, i) => known[Math.min(i, known.length - 1)]);
    return [{tick: ticks[index], label, low, lower, middle, upper, high, hasMiddle: all[2] !== null}];
  });
  const across = {x: scaled("x", "tick"), width: {scale: "x", band: 1}};
  return {
    height: 400,
    data: [{name: "boxes", values: boxes}],
    scales: [
      {name: "x", type: "band", range: "width", padding: 0.35, domain: ticks},
      {name: "y", type: chart.log ? "log" : "linear", zero: false, nice: true, padding: 6, range: "height",
       domain: {data: "boxes", fields: ["low", "high"]}},
      {name: "colour", type: "ordinal", range: {scheme: "category10"}, domain: panel.items.map((item) => item.label)},
    ],
    axes: [
      {scale: "x", orient: "bottom", labelAngle: -40, labelAlign: "right", labelLimit: 190},
      {scale: "y", orient: "left", title: chart.y, grid: true, tickCount: 6, format: ".6~g"},
    ],
    marks: [
      mark("rule", "boxes", {x: {scale: "x", field: "tick", band: 0.5}, y: scaled("y", "low"), y2: scaled("y", "high")}),
      mark("rect", "boxes", {...across, y: scaled("y", "lower"), y2: scaled("y", "upper"), fill: scaled("colour", "label"), fillOpacity: {value: 0.75}}),
      mark("rect", "boxes", {...across, yc: scaled("y", "middle"), height: {signal: "datum.hasMiddle ? 2 : 0"}, fill: {value: "#111"}}),
    ],
  };
}

/** @type {(chart: Chart, panel: Panel) => object} */
function heatSpec(_chart, panel) {
  const [across, up] = panel.axes;
  const reach = Math.max(0.01, ...panel.cells.map((cell) => Math.abs(cell.value)));
  return {
    data: [{name: "cells", values: panel.cells}],
    scales: [
      {name: "x", type: "band", range: "width", domain: across.levels},
      {name: "y", type: "band", range: "height", domain: up.levels, reverse: true},
      {name: "colour", range: ["#6aa9dc", "#f7f7f7", "#f0a04b"], domain: [-reach, 0, reach]},
    ],
    axes: [{scale: "x", orient: "bottom", title: across.title, labelOverlap: true}, {scale: "y", orient: "left", title: up.title}],
    marks: [
      mark("rect", "cells", {x: scaled("x", "x"), y: scaled("y", "y"), width: {scale: "x", band: 1}, height: {scale: "y", band: 1},
                             fill: scaled("colour", "value"), stroke: {value: "#fff"}}),
      mark("text", "cells", {x: {scale: "x", field: "x", band: 0.5}, y: {scale: "y", field: "y", band: 0.5},
                             text: {signal: "format(datum.value, '+.2f')"}, align: {value: "center"}, baseline: {value: "middle"}}),
    ],
  };
}

/** @type {(chart: Chart, panel: Panel, width: number, footnote: string) => Promise<string>} */
function drawPanel(chart, panel, width, footnote) {
  if (requireModule("vega-dataflow") !== requireModule("vega-view")) {
    Object.assign(requireModule("vega-dataflow").transforms, ...["vega-transforms", "vega-view-transforms", "vega-encode"].map(requireModule));
  }
  const specOf = {curves: curveSpec, lines: curveSpec, steps: curveSpec, boxes: boxSpec, heat: heatSpec}[chart.kind];
  const spec = {
    width, height: 400, padding: 4, background: "#fff", autosize: {type: "fit", contains: "padding"},
    title: {text: panel.name, subtitle: footnote, subtitleColor: "#8a4b00", limit: width},
    ...specOf(chart, panel, width),
  };
  const View = requireModule("vega-view").View;
  return new View(requireModule("vega-parser").parse(spec), {renderer: "none"}).toSVG();
}

/**
 * One figure, with a menu if it has several panels. `footnote` travels with a saved picture.
 * @type {(parent: Element, chart: Chart, panels: Panel[], footnote: string) => void}
 */
function addFigure(parent, chart, panels, footnote) {
  const figure = addElement(parent, "figure", "", panels[0].items.length > 14 ? "wide" : "");
  addElement(figure, "h3", chart.title);
  const controls = addElement(figure, "div", "", "controls");
  const menu = addElement(controls, "select");
  const save = addElement(controls, "a", "Save as SVG");
  const picture = addElement(figure, "div");
  if (chart.note) addElement(figure, "p", chart.note, "note");
  for (const panel of panels) addElement(menu, "option", panel.name);
  menu.hidden = panels.length === 1;
  menu.setAttribute("aria-label", "Panel");

  async function draw() {
    const panel = panels[menu.selectedIndex];
    const svg = await drawPanel(chart, panel, Math.max(figure.clientWidth, 320), footnote);
    picture.replaceChildren(new DOMParser().parseFromString(svg, "image/svg+xml").documentElement);
    save.href = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
    save.download = `${`${chart.kind} ${panel.name}`.trim().replace(/\W+/g, "-")}.svg`;
  }
  menu.onchange = draw;
  setTimeout(draw);  // Once the page is laid out, so that the width is known.
}

/** @type {(parent: Element, chart: Chart, footnote: string) => void} */
function addChart(parent, chart, footnote) {
  const groups = chart.panels.length > MOST_PANELS_SIDE_BY_SIDE ? [chart.panels] : chart.panels.map((panel) => [panel]);
  for (const panels of groups) addFigure(parent, chart, panels, footnote);
}
