// Appended to a report by report_test.cpp. It uses the page as a reader would, and logs what it saw.
"use strict";

window.addEventListener("error", (event) => console.error(event.message));
window.addEventListener("unhandledrejection", (event) => console.error(String(event.reason)));

setTimeout(() => {
  const section = Array.from(document.querySelectorAll("section")).find((s) => s.firstChild.textContent === "Each instance");
  const figuresBefore = document.querySelectorAll("figure").length;
  const choose = (index) => {
    section.querySelector("select").selectedIndex = index;
    section.querySelector("select").dispatchEvent(new Event("change"));
  };
  choose(1);
  const column = (index) => Array.from(section.querySelectorAll("tbody tr"), (row) => row.children[index].textContent);
  const mean = Array.from(section.querySelectorAll("th button")).find((button) => button.textContent === "mean");
  const rises = (values) => values.every((value, i) => i === 0 || Number(values[i - 1]) <= Number(value));
  const seen = {figuresBefore, sortedBefore: rises(column(5))};
  mean.click();
  seen.ascending = rises(column(5));
  mean.click();
  seen.descending = rises(column(5).reverse());

  const filter = section.querySelector("input");
  filter.value = "torus/5 <script>";
  filter.dispatchEvent(new Event("input"));
  seen.filtered = column(1);
  seen.first = Array.from(document.querySelectorAll("section[id] > h2"), (heading) => heading.textContent).slice(0, 2);
  seen.bold = document.querySelectorAll("td.best").length;
  choose(2);
  setTimeout(() => {
    seen.figures = document.querySelectorAll("figure").length;
    seen.drawn = document.querySelectorAll("figure svg").length;
    seen.savable = document.querySelectorAll("figure a[download$='.svg'][href^='data:image/svg+xml']").length;
    console.log(`SEEN ${JSON.stringify(seen)} END`);
  }, 3000);
}, 3000);
