// Just enough of Chromium's DevTools protocol, over a pipe, to use a page as a reader does.
/* eslint-env node */
"use strict";

const assert = require("assert");
const {spawn} = require("child_process");
const fs = require("fs");
const path = require("path");
const {pathToFileURL} = require("url");

const OFFLINE = ["--headless", "--disable-gpu", "--no-first-run", "--disable-background-networking", "--disable-component-update",
                 "--disable-sync", "--host-resolver-rules=MAP * ~NOTFOUND", "--remote-debugging-pipe"];

async function eventually(what, condition) {
  for (const end = Date.now() + 30000; !(await condition());) {
    assert(Date.now() < end, `no sign of ${what}`);
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
}

/** These run in the page. A text is matched as a whole, and in the first element that has it. */
function pageHelpers() {
  window.find = (selector, text) => Array.from(document.querySelectorAll(selector)).find((e) => text == null || e.textContent === text);
  window.middleOf = (element) => {
    const box = element.getClientRects()[0];
    return {x: box.x + box.width / 2, y: box.y + box.height / 2};
  };
}

class Browser {
  constructor(scratch) {
    this.downloads = fs.mkdtempSync(path.join(scratch, "downloads"));
    this.complaints = [];
    this.waiting = new Map();
    this.sent = 0;
    const options = [...OFFLINE, `--user-data-dir=${scratch}/profile`, ...(process.getuid() === 0 ? ["--no-sandbox"] : [])];
    this.process = spawn("chromium", options, {stdio: ["ignore", "ignore", "inherit", "pipe", "pipe"]});
    this.ended = new Promise((resolve) => this.process.on("close", resolve));
    this.ended.then(() => this.waiting.forEach((settle) => settle({error: {message: "the browser has ended"}})));
    let unread = "";
    this.process.stdio[4].setEncoding("utf8").on("data", (text) => {
      const messages = (unread + text).split("\0");
      unread = messages.pop();
      for (const message of messages) this.receive(JSON.parse(message));
    });
  }

  receive(message) {
    this.waiting.get(message.id)?.(message);
    if (/^(Runtime.(exceptionThrown|consoleAPICalled)|Log.entryAdded)$/.test(message.method)) this.complaints.push(JSON.stringify(message.params));
  }

  send(method, params = {}, sessionId = this.session) {
    this.process.stdio[3].write(`${JSON.stringify({id: ++this.sent, method, params, sessionId: sessionId || undefined})}\0`);
    return new Promise((resolve, reject) => {
      this.waiting.set(this.sent, ({error, result}) => (error ? reject(new Error(`${method}: ${error.message}`)) : resolve(result)));
    });
  }

  async start() {
    const {targetId} = await this.send("Target.createTarget", {url: "about:blank"});
    await this.send("Browser.setDownloadBehavior", {behavior: "allow", downloadPath: this.downloads});
    await this.send("Browser.grantPermissions", {permissions: ["clipboardReadWrite", "clipboardSanitizedWrite"]});
    this.session = (await this.send("Target.attachToTarget", {targetId, flatten: true})).sessionId;
    for (const domain of ["Page", "Runtime", "Log"]) await this.send(`${domain}.enable`);
    await this.send("Page.addScriptToEvaluateOnNewDocument", {source: `(${pageHelpers})()`});
  }

  async close() {
    this.send("Browser.close", {}, null).catch(() => {});
    await this.ended;
  }

  async run(code, ...values) {
    const expression = `(${code})(...${JSON.stringify(values)})`;
    const {result, exceptionDetails} = await this.send("Runtime.evaluate", {expression, returnByValue: true, awaitPromise: true});
    assert(!exceptionDetails, `${result.description} for ${values}`);
    return result.value;
  }

  /** Waits for the charts, and for the frame that has them. */
  async settle() {
    await eventually("the charts", () => this.run(() => !!document.querySelector("h1") && !document.querySelector("figure > div:empty")));
    await this.run(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));
  }

  resize(width) {
    return this.send("Emulation.setDeviceMetricsOverride", {width, height: 800, deviceScaleFactor: 1, mobile: false});
  }

  async open(file, hash = "") {
    for (const url of ["about:blank", pathToFileURL(file) + hash]) await this.send("Page.navigate", {url});
    await this.settle();
  }

  /** With the mouse, so that an element under another is missed. */
  async click(selector, text) {
    const place = await this.run((...which) => {
      window.find(...which).scrollIntoView({block: "center", inline: "end"});
      return window.middleOf(window.find(...which));
    }, selector, text);
    for (const type of ["mousePressed", "mouseReleased"]) await this.send("Input.dispatchMouseEvent", {type, ...place, button: "left", clickCount: 1});
    await this.settle();
  }

  async type(selector, text) {
    await this.click(selector);
    await this.send("Input.insertText", {text});
  }

  async choose(selector, option) {
    await this.run((which, value) => {
      window.find(which).value = value;
      window.find(which).dispatchEvent(new Event("change"));
    }, selector, option);
    await this.settle();
  }

  texts(selector) {
    return this.run((which) => Array.from(document.querySelectorAll(which)).filter((e) => e.checkVisibility()).map((e) => e.textContent), selector);
  }

  /** Whether its middle is on the screen, and under nothing else. */
  sees(selector, text) {
    return this.run((...which) => {
      const {x, y} = window.middleOf(window.find(...which));
      return window.find(...which).contains(document.elementFromPoint(x, y));
    }, selector, text);
  }

  /** Returns what the click has saved under `name`. */
  async save(selector, text, name) {
    const file = path.join(this.downloads, name);
    await this.click(selector, text);
    await eventually(name, () => fs.existsSync(file) && fs.statSync(file).size > 0);
    const content = fs.readFileSync(file, "utf8");
    fs.unlinkSync(file);
    return content;
  }

  async copy(selector, text) {
    await this.click(selector, text);
    await eventually("the copy", async () => (await this.texts(selector)).includes("Copied"));
    return this.run(() => navigator.clipboard.readText());
  }

  async printOnA4() {
    return Buffer.from((await this.send("Page.printToPDF", {paperWidth: 8.27, paperHeight: 11.69})).data, "base64");
  }
}

module.exports = {Browser};
