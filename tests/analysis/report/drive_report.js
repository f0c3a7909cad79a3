// drive_report.js JOURNEY FOLDER SCRATCH: asks a result folder's page what its reader would, on a
// desktop and on a phone. browser_test.cpp makes the folders.
/* eslint-env node */
"use strict";

const assert = require("assert").strict;
const {execFileSync} = require("child_process");
const fs = require("fs");
const {Browser} = require("./browser.js");

const [journey, folder, scratch] = process.argv.slice(2);
const browser = new Browser(scratch);
const stored = (name) => fs.readFileSync(`${folder}/${name}`, "utf8");

// Sent alone, as to a co-author.
const page = `${scratch}/alone.html`;
fs.copyFileSync(`${folder}/report.html`, page);

async function column(section, name) {
  const index = (await browser.texts(`${section} .scroll thead tr:last-child th`)).indexOf(name);
  assert(index >= 0, `${section} has no column ${name}`);
  return browser.texts(`${section} .scroll tbody td:nth-child(${index + 1})`);
}

async function isDrawnText(svg, text) {
  return browser.run((xml, wanted) => {
    const drawing = new DOMParser().parseFromString(xml, "image/svg+xml");
    if (drawing.querySelector("parsererror")) throw new Error("the saved chart is no XML");
    return Array.from(drawing.querySelectorAll("text"), (line) => line.textContent).join(" ").includes(wanted);
  }, svg, text);
}

async function assertTablesFitOnPaper() {
  await browser.send("Emulation.setEmulatedMedia", {media: "print"});
  await browser.resize(718);
  assert.equal(await browser.run(() => {
    window.dispatchEvent(new Event("beforeprint"));
    return Array.from(document.querySelectorAll(".printed table")).filter((table) => table.offsetWidth > innerWidth).length;
  }), 0);
  await browser.send("Emulation.setEmulatedMedia", {media: ""});
}

const JOURNEYS = {
  awkward: {
    async "labels stay text"() {
      await browser.choose("#each-instance select", "All instances, as one table");
      await browser.type("#each-instance input", "torus/5 <script>");
      assert.deepEqual(await column("#each-instance", "label"), ["<script>console.error(1)</script>"]);
    },
    async "every chart is drawn, and those of an instance on request"() {
      assert.equal((await browser.texts("figure svg")).length, 12);
      await browser.choose("#each-instance select", "torus/6");
      const curve = await browser.save("#each-instance figure a", null, "convergence-torus-6.svg");
      assert(await isDrawnText(curve, "<script>console.error(1)</script>"));
      assert(await isDrawnText(curve, "Protocol cut"), "a cut protocol shows wherever its runs do");
    },
  },

  // "mine" is 1 above "rival" on g2, which is 100%, and 5 above it on g7, which is 25%.
  comparison: {
    async "where she stands, and her worst graph"() {
      const [headline, standing] = await browser.texts(".answer .lead");
      assert.match(headline, /^Over 9 instances, rival has the highest PACE score.* mine is in place 2 of 8/);
      assert(await browser.sees(".answer .lead"));
      assert.match(standing, /^mine is in place 2 of 8.* loses most on g2.gr, by 100.00% to rival/);
      assert.deepEqual(await column(".answer + .answer", "worst graphs"), ["g2.gr", "g3.gr", "g7.gr"]);
      await browser.choose(".answer select", "rival");
      assert.match((await browser.texts(".answer .lead"))[1], /^rival is in place 1 of 8.* loses most on g3.gr, by 100.00% to Old \(published\)/);
    },
    async "her worst graph is named in the chart"() {
      await browser.choose("#all-graphs-at-once select:not([hidden])", "mine against rival");
      const names = (await browser.texts("#all-graphs-at-once figure:last-child svg text")).filter((text) => text.endsWith(".gr"));
      assert.deepEqual(names, ["g2.gr"]);
    },
    async "sorting by the gap puts her worst graph first"() {
      await browser.choose("#each-instance select", "All instances, as one table");
      await browser.type("#each-instance input", "mine");
      for (const expected of ["g1.gr", "g2.gr"]) {
        await browser.click("#each-instance th button", "gap %");
        assert.equal((await column("#each-instance", "instance"))[0], expected);
      }
    },
    async "every row says who won it, even a published column"() {
      await browser.click("nav a", "Comparison");
      assert.deepEqual((await column("#comparison", "best mean")).slice(0, 5), ["mine and rival", "rival", "Old (published)", "mine and rival", "mine"]);
      assert(await browser.sees("#comparison td", "Old (published)"));
      assert.equal((await browser.texts("#comparison tbody tr:has(.best)")).length, 9);
    },
    async "filtered rows lose the totals"() {
      assert.equal((await browser.texts("#comparison tfoot tr")).length, 2);
      await browser.type("#comparison input", "g2");
      assert.deepEqual(await browser.texts("#comparison tfoot tr"), []);
    },
    async "the table for her paper"() {
      assert.equal(await browser.save("#comparison a", "Save as LaTeX", "comparison.tex"), stored("tables/comparison.tex"));
      assert.equal(await browser.save("#comparison a", "Save as CSV", "comparison.csv"), stored("tables/comparison.csv"));
      assert.equal(await browser.copy("#comparison .controls button", "Copy LaTeX"), stored("tables/comparison.tex"));
      assert.match((await browser.texts("footer"))[0], /tables\/.*charts\//s);
    },
    async "a chart for her paper, with its small print as a caption"() {
      const svg = await browser.save("#all-graphs-at-once a", "Save as SVG", "runtime-distribution.svg");
      assert(await isDrawnText(svg, "share of targets reached"));
      assert(!(await isDrawnText(svg, "five targets")));
      assert(!(await isDrawnText(svg, "Doubts")));
      assert.match(svg, /<desc>.*answer_only/s);
      assert.match(await browser.copy("figure button", "Copy caption"), /five targets.*Ours: 1 run/);
    },
    async "a link opens a folded section"() {
      await browser.open(page, "#provenance-of-contest");
      assert(await browser.sees("#provenance-of-contest .lead"));
      await browser.open(page);
      await browser.run(() => void (location.hash = "#provenance-of-contest"));
      await browser.settle();
      assert(await browser.sees("#provenance-of-contest .lead"));
    },
  },

  sweep: {
    async "the winner's long name fits beside the graph's"(width) {
      const room = await browser.run(() => {
        const [name, winner] = document.querySelector("#comparison tbody tr").children;
        return name.offsetWidth + winner.offsetWidth;
      });
      assert(room < width);
    },
    async "print has every setting"(width) {
      if (width === 1280) await assertTablesFitOnPaper();
    },
  },

  tuning: {
    async "the chosen setting, and whether it is better"() {
      assert.match((await browser.texts(".answer .lead"))[0], /^The race chose p=1\. Over 9 instances .* it beats the centre/);
      assert(await browser.sees(".answer .lead"));
      assert.deepEqual([await column(".answer", "tuned"), await column(".answer", "centre")], [["1"], ["2"]]);
      assert.match((await browser.texts(".answer .note")).join(), /"centre" stands in .* the middle of each/);
      await browser.click("nav a", "Tuning: every setting");
      assert.equal((await column("#tuning-every-setting", "leader"))[0], "true");
    },
  },

  // Only "accept all" was run, on nine graphs.
  paper: {
    async "the paper's mean and the verdict for one graph"() {
      await browser.click("nav a", "Tang et al. 2017, Table 4");
      const verdicts = await browser.texts("#tang-et-al-2017-table-4 tbody tr");
      assert.equal(verdicts.length, 9);
      assert.doesNotMatch(verdicts.join(), /not run/);
      await browser.type("#tang-et-al-2017-table-4 input", "P1000-3000");
      assert.deepEqual(await column("#tang-et-al-2017-table-4", "pardalos/"), ["P1000-3000"]);
      const row = JSON.parse(stored("tables/table4.json")).readings[1].rows.find((each) => each.instance === "pardalos/P1000-3000");
      for (const {paper, verdict} of Object.values(row.algorithms)) {
        const cells = await browser.texts("#tang-et-al-2017-table-4 td");
        const table = (await browser.texts(".list")).length > 0 ? ".list" : ".scroll";
        for (const text of [paper.avg.toFixed(2), cells.find((cell) => cell.startsWith(verdict))])
          assert(await browser.sees(`#tang-et-al-2017-table-4 ${table} td`, text), text);
      }
    },
    async "headings and names stay in view"() {
      const section = "#tang-et-al-2017-table-4-every-figure";
      await browser.click("nav a", "Tang et al. 2017, Table 4: every figure");
      await browser.run((which) => {
        window.find(which).scrollIntoView();
        window.find(which).scrollTo(1e4, 1e4);
      }, `${section} .scroll`);
      await browser.settle();
      for (const cell of ["thead tr:last-child th:last-child", "thead .group:last-child span", "tbody tr:last-child td:first-child", "tbody tr:last-child td:last-child"])
        assert(await browser.sees(`${section} ${cell}`), cell);
    },
    async "optimal sorts as the least distance from the bound"() {
      await browser.choose("#each-instance select", "All instances, as one table");
      await browser.click("#each-instance th button", "best above bound");
      const distances = await column("#each-instance", "best above bound");
      assert.equal(distances[0], "optimal");
      assert(distances.some((text) => Number(text) > 0));
    },
    async "print has every column, also of a folded table"(width) {
      if (width < 1280) return;  // Paper is as wide from a phone.
      const text = execFileSync("pdftotext", ["-layout", "-", "-"], {input: await browser.printOnA4(), encoding: "utf8"});
      const lines = text.slice(text.indexOf("Reading: as printed"), text.indexOf("Reading: accept all")).match(/^ *P1000-30000 .*$/gm);
      assert.match(lines.join(), /907\.95 .*not run.*918\.95 .*not run/);
      for (const sheet of text.split("\f").filter((each) => each.includes("not run\n"))) assert.match(sheet, /verdict|reproduced/, "a sheet has no headings");
      await assertTablesFitOnPaper();
    },
  },
};

async function travel() {
  await browser.start();
  for (const width of [1280, 375]) {
    for (const [question, ask] of Object.entries(JOURNEYS[journey])) {
      console.log(`At ${width} pixels: ${question}`);
      await browser.resize(width);
      await browser.open(page);
      await ask(width);
      assert(await browser.run(() => document.documentElement.scrollWidth <= innerWidth), "the page scrolls sideways");
      assert.deepEqual(browser.complaints, []);
    }
  }
}

travel().finally(() => browser.close());
