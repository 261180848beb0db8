// The server holds the spec and writes all HTML. This sends what the user does, in order, and keeps
// one promise: from the first keystroke until the answer to the last, the result is marked stale.

import { morph } from "./morph.js";
import { ask, askForJson, tell } from "./server.js";

const TYPING_PAUSE = 250; // ms, as are the other pauses
const FIGURES_PAUSE = 500;
const PROGRESS_PAUSE = 400;
const WATCHING_PAUSE = 2000;
const $ = (selector) => document.querySelector(selector);
const byId = (id) => document.getElementById(id);

let revision = document.body.dataset.revision;
let serial = null; // of the result that is shown, while that is current
let typing = null; // the field whose text is not sent yet, and its timer
let changes = Promise.resolve();
let unanswered = 0; // changes
let version = 0; // goes up with everything that the user changes
let calculation = null;
let longRequests = 0;
let isLeaving = false;

function markStale(text = "Calculating…", hasStopped = false) {
  serial = null;
  document.body.classList.add("stale");
  $("#waiting-text").textContent = text;
  $("#spoken").textContent = hasStopped ? text : "";
  $("[data-do=again]").hidden = !hasStopped;
  for (const part of [$("#figures"), $("#comparison")]) part.classList.add("outdated");
}

function change(action, parameters = {}, body = "") {
  sendTyping();
  markStale();
  version++;
  unanswered++;
  changes = changes.then(async () => {
    try {
      ({ revision } = await askForJson(`change/${action}`, { ...parameters, revision }, body));
      if (action !== "type") tell("");
      return true;
    } catch (error) {
      complain(error);
      // What was typed is not in the spec, so the field must not go on showing it.
      if (action === "type") document.activeElement.blur();
      return false;
    } finally {
      unanswered--;
      calculate();
    }
  });
  return changes;
}

function complain(error) {
  if (error.outdated) tell("The spec was changed in another window. Reload this page to go on.");
  else if (!error.cancelled) tell(error.message);
}

function sendTyping() {
  if (!typing) return;
  const { field, timer } = typing;
  typing = null;
  clearTimeout(timer);
  const controls = [...field.querySelectorAll("[name]")].map(({ name, value }) => [name, value]);
  change("type", { field: field.dataset.field, ...Object.fromEntries(controls) });
}

function calculate() {
  calculation ??= calculateUntilCurrent().finally(() => (calculation = null));
  return calculation;
}

async function calculateUntilCurrent() {
  while (!typing && !unanswered && !isLeaving) {
    const asked = version;
    // If the result takes long, the form does not wait for it.
    let hasEnded = false;
    const showForm = async () => {
      const reply = await askForJson("form", { revision }).catch(() => null);
      if (reply && asked === version && !(hasEnded && isCurrent())) showParts(reply.parts);
    };
    const timer = setTimeout(() => isCurrent() || showForm(), 2 * PROGRESS_PAUSE);
    try {
      const reply = await withProgress(askForJson("result", { revision }));
      if (asked === version) return showResult(reply);
    } catch (error) {
      if (asked === version) {
        markStale(error.cancelled ? "Cancelled" : "Not calculated", true);
        complain(error);
        return void showForm();
      }
    } finally {
      hasEnded = true;
      clearTimeout(timer);
    }
  }
}

const isCurrent = () => !document.body.classList.contains("stale");

function showParts(parts) {
  for (const [id, html] of Object.entries(parts)) morph(byId(id), html);
}

function showResult(reply) {
  const isNew = reply.serial !== serial;
  if (isNew && serial) $("#detail").close();
  serial = reply.serial;
  showParts(reply.parts);
  document.body.classList.remove("stale");
  document.body.classList.toggle("unchecked", !serial);
  $("#spoken").textContent = $("#verdict").textContent;
  if (!isNew || !serial) return;
  for (const part of [$("#figures"), $("#comparison")]) part.classList.add("outdated");
  compare();
  setTimeout(() => reply.serial === serial && follow("figures"), FIGURES_PAUSE);
}

async function withProgress(request) {
  const box = $("#progress");
  const timer = setInterval(async () => {
    const { label, done, count } = await askForJson("progress").catch(() => ({}));
    if (!label || !longRequests) return;
    box.querySelector("span").textContent = count ? `${label}: ${done} of ${count}` : label;
    if (count) box.querySelector("progress").value = done / count;
    else box.querySelector("progress").removeAttribute("value");
    box.hidden = false;
  }, PROGRESS_PAUSE);
  longRequests++;
  try {
    return await request;
  } finally {
    clearInterval(timer);
    if (!--longRequests) box.hidden = true;
  }
}

// Asks something about the current result. It gives nothing if that has gone stale meanwhile.
async function about(route, parameters) {
  sendTyping();
  await changes;
  await calculation;
  const asked = serial;
  if (!asked) return null;
  try {
    const request = ask(`${asked}/${route}`, parameters);
    // Nobody is waiting for the figures, so they are drawn quietly.
    const response = await (route === "figures" ? request : withProgress(request));
    const content = await response.blob();
    return asked === serial ? content : null;
  } catch (error) {
    if (asked !== serial) return null;
    const isAskedFor = !["figures", "comparison"].includes(route);
    if (!error.cancelled && (isAskedFor || !error.outdated)) tell(error.message);
    if (error.outdated) actions.again();
    return null;
  }
}

async function htmlAbout(route, parameters) {
  const asked = version;
  const content = await about(route, parameters);
  const html = content && JSON.parse(await content.text()).html;
  return asked === version ? html : null;
}

async function follow(route, parameters, isStillWanted = () => true) {
  const html = await htmlAbout(route, parameters);
  if (html === null || !isStillWanted()) return;
  morph(byId(route), html);
  byId(route).classList.remove("outdated");
}

function compare() {
  const rules = $("#other-rules").value;
  $("#comparison").classList.add("outdated");
  if (rules) follow("comparison", { rules }, () => rules === $("#other-rules").value);
  else $("#comparison").replaceChildren();
}

function explainIfUnchecked() {
  if (isCurrent() && !serial) tell("There is no result yet. Mend the inputs first.");
}

async function showDetail(title, route, parameters) {
  sendTyping();
  const html = await htmlAbout(route, parameters);
  if (html === null) return explainIfUnchecked();
  $("#detail-title").textContent = title;
  $("#detail").className = route;
  $("#detail .content").innerHTML = html;
  $("#detail").showModal();
  $("#detail .content").scrollTop = 0;
}

async function offerLoads(group, way, pasted = "") {
  const dialog = $("#loads");
  Object.assign(dialog.dataset, { table: group.dataset.table, source: way });
  $("#loads-title").textContent = group.ariaLabel;
  for (const part of dialog.querySelectorAll("[data-way]")) {
    part.hidden = !part.dataset.way.includes(way);
  }
  [$("#pasted").value, $("#upload").value, $("#keep").checked] = [pasted, "", false];
  $("#files").innerHTML = way === "paste" ? "" : (await askForJson("files", { source: way })).html;
  dialog.showModal();
  dialog.querySelector("[data-way]:not([hidden]) :is(textarea, input)")?.focus();
}

function upload(file, parameters) {
  const most = $("#loads").dataset.mostMegabytes;
  if (file.size > most * 2 ** 20) return tell(`${file.name} passes the limit of ${most} MB.`);
  return change("upload", { ...parameters, name: file.name }, file);
}

// What a button does, by its data-do.
const actions = {
  change({ do: _, action, ...parameters }, button) {
    // Until the form has followed one removal, a second could hit another row.
    if (action === "remove" && button.closest(".shifting")) return;
    if (action === "remove") $("main").classList.add("shifting");
    change(action, parameters).then(async () => {
      const reply = await askForJson("form", { revision }).catch(() => null);
      if (reply && !isCurrent() && !typing && !unanswered) showParts(reply.parts);
      $("main").classList.remove("shifting");
    });
  },
  save: () => change("save", { name: $("#file-name").value }),
  async close() {
    const isUnsaved = $("[data-unsaved]") || typing || unanswered;
    if (isUnsaved && !confirm("Leave this bearing without saving it?")) return;
    isLeaving = true;
    if (await change("close")) return location.reload();
    isLeaving = false;
    calculate();
  },
  again() {
    $("#detail").close();
    markStale();
    calculate();
  },
  cancel: () => ask("cancel", {}, ""),
  dismiss: (_, button) => button.closest("dialog").close(),
  derive: ({ name }) => showDetail(name, "derivation", { name }),
  solve: ({ key, title }) => showDetail(`What would pass? ${title}`, "solution", { key }),
  useValue({ target, value }) {
    actions.goTo({ target });
    byId(target).value = value;
    change("type", { field: target, value });
  },
  goTo({ target }) {
    $("#detail").close();
    byId(target).closest(".idle")?.classList.remove("idle");
    byId(target).focus();
    byId(target).scrollIntoView({ block: "center" });
  },
  loads: ({ way }, button) => offerLoads(button.closest(".loads"), way),
  async useLoads() {
    const { table, source } = $("#loads").dataset;
    const parameters = { table, source, keep: $("#keep").checked };
    const [file] = $("#upload").files;
    const chosen = [...document.querySelectorAll("#files [name=file]:checked")];
    let isDone;
    if (source === "paste") isDone = change("paste", parameters, $("#pasted").value);
    else if (file) isDone = upload(file, parameters);
    else isDone = change("pick", parameters, chosen.map(({ value }) => value).join("\n"));
    if (await isDone) $("#loads").close();
  },
  async download({ route, ending }) {
    const content = await about(route);
    if (!content) return explainIfUnchecked();
    const link = document.createElement("a");
    link.href = URL.createObjectURL(content);
    link.download = $("#file-name").value.replace(/\.(ya?ml|json)$/i, "") + ending;
    link.click();
    if ($("[data-unsaved]")) tell("Save the spec too: the download records the hash of its file.");
  },
};

document.addEventListener("click", async ({ target }) => {
  const button = target.closest("[data-do]");
  try {
    if (button) await actions[button.dataset.do]({ ...button.dataset }, button);
  } catch (error) {
    complain(error);
  }
});

document.addEventListener("input", ({ target }) => {
  const field = target.closest("[data-field]");
  if (!field) return;
  if (typing?.field !== field) sendTyping();
  clearTimeout(typing?.timer);
  typing = { field, timer: setTimeout(sendTyping, target.matches("select") ? 0 : TYPING_PAUSE) };
  version++;
  markStale();
});

document.addEventListener("focusout", ({ target }) => {
  // Once it is left, a field shows its value as the spec has it, with the unit.
  if (target.matches("[data-field] input") && isCurrent()) target.value = target.defaultValue;
});

document.addEventListener("change", async ({ target }) => {
  if (target.id === "other-rules") compare();
  if (target.id === "rules") {
    if (await change("rules", { name: target.value })) rulesInUse = target.value;
    else target.value = rulesInUse;
  }
  if (target.matches(".all-files")) {
    for (const box of target.closest("fieldset").elements) box.checked = target.checked;
  }
});

document.addEventListener("keydown", (event) => {
  const isShortcut = (event.ctrlKey || event.metaKey) && event.key === "s";
  if (!isShortcut && !(event.key === "Enter" && event.target.id === "file-name")) return;
  event.preventDefault();
  actions.save();
});

document.addEventListener("paste", (event) => {
  const text = event.clipboardData.getData("text/plain");
  const group = event.target.closest(".loads");
  if (!group || !text.trim().includes("\t")) return;
  event.preventDefault();
  offerLoads(group, "paste", text);
});

document.addEventListener("dragover", (event) => event.preventDefault());
document.addEventListener("drop", (event) => {
  const [file] = event.dataTransfer.files;
  if (!file || event.target.id === "upload") return;
  event.preventDefault();
  const group = event.target.closest(".loads");
  if (group) upload(file, { table: group.dataset.table });
  else tell("Drop the file on the table of loads that it is for.");
});

// The user may have been away to edit a spreadsheet that the spec reads.
window.addEventListener("focus", () => isCurrent() && calculate());
setInterval(() => {
  const asked = serial;
  if (asked) ask(`${asked}/still`).catch(() => asked === serial && actions.again());
}, WATCHING_PAUSE);

let rulesInUse = $("#rules").value;
calculate();
