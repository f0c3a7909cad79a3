// Just enough of CommonJS to load Vega's modules from this one file.
/* exported defineModule, requireModule */
"use strict";

/** @typedef {(exports: object, module: object, require: (name: string) => any) => void} ModuleBody */

/** @type {Map<string, {body: ModuleBody, exports: object | null}>} */
const definedModules = new Map();

/** @type {(name: string, body: ModuleBody) => void} */
function defineModule(name, body) {
  definedModules.set(name, {body, exports: null});
}

/** @type {(name: string) => any} */
function requireModule(name) {
  // One module's file is named in the singular. Vega as a whole stands for all its modules.
  const defined = definedModules.get(name) || definedModules.get(name.replace(/s$/, "")) || definedModules.get("vega");
  if (!defined) throw new Error(`no module ${name}`);
  if (!defined.exports) {
    defined.exports = {};
    defined.body(defined.exports, {exports: defined.exports}, requireModule);
  }
  return defined.exports;
}
