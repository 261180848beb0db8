// Sends the user's changes, in order, to the server, which holds the spec and writes all HTML.
// From the first keystroke until the reply to the last, the result is marked stale.

import { morph } from "./morph.js";
import { ask, askForJson, tell } from "./server.js";

const TYPING_PAUSE = 250; // ms, as are the other pauses
const FIGURES_PAUSE = 500;
const PROGRESS_PAUSE = 400;
const WATCHING_PAUSE = 2000;
export const $ = (selector) => document.querySelector(selector);
export const byId = (id) => document.getElementById(id);

let revision = document.body.dataset.revision;
let serial = null; // of the result that is shown, while that is current
let typing = null; // the field whose text is not sent yet, and its timer
let changes = Promise.resolve(); // the end of the queue of changes
let unanswered = 0; // how many changes await their reply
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
  markFollowersOutdated();
}

// The followers are the parts that are fetched separately after each result.
function markFollowersOutdated() {
  for (const id of ["figures", "comparison", "sizes"]) byId(id).classList.add("outdated");
}

// Queues a change to the spec. The promise tells whether the server accepted it.
export function change(action, parameters = {}, body = "") {
  sendTyping();
  markStale();
  version++;
  unanswered++;
  changes = changes.then(async () => {
    try {
      const request = askForJson(`change/${action}`, { ...parameters, revision }, body);
      ({ revision } = await withProgress(request));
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

export function complain(error) {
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
    const timer = setTimeout(showFormAlone, 2 * PROGRESS_PAUSE);
    try {
      const reply = await withProgress(askForJson("result", { revision }));
      if (asked === version) return showResult(reply);
    } catch (error) {
      if (asked === version) {
        markStale(error.cancelled ? "Cancelled" : "Not calculated", true);
        complain(error);
        return void showFormAlone();
      }
    } finally {
      clearTimeout(timer);
    }
  }
}

export function calculateAgain() {
  $("#detail").close();
  markStale();
  calculate();
}

// Updates the form without the result, which may take long or never come.
export async function showFormAlone() {
  if (isCurrent() || typing || unanswered) return;
  const asked = version;
  const reply = await askForJson("form", { revision }).catch(() => null);
  if (reply && asked === version && !isCurrent()) showParts(reply.parts);
}

export async function leave() {
  isLeaving = true;
  if (await change("close")) return location.reload();
  isLeaving = false;
  calculate();
}

export const isUnsaved = () => Boolean($("[data-unsaved]") || typing || unanswered);
export const isCurrent = () => !document.body.classList.contains("stale");

function showParts(parts) {
  for (const [id, html] of Object.entries(parts)) morph(byId(id), html);
  document.dispatchEvent(new Event("shown"));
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
  markFollowersOutdated();
  document.dispatchEvent(new Event("calculated"));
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

// Fetches a route of the current result as a Blob, or null on failure or if the result is stale.
export async function about(route, parameters) {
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
    const isAskedFor = !["figures", "comparison", "sizes"].includes(route);
    if (!error.cancelled && (isAskedFor || !error.outdated)) tell(error.message);
    if (error.outdated) calculateAgain();
    return null;
  }
}

export async function htmlAbout(route, parameters) {
  sendTyping();
  const asked = version;
  const content = await about(route, parameters);
  const html = content && JSON.parse(await content.text()).html;
  return asked === version ? html : null;
}

// Fetches the HTML of a follower, into the element whose id is the route.
export async function follow(route, parameters, isStillWanted = () => true) {
  const html = await htmlAbout(route, parameters);
  if (html === null || !isStillWanted()) return;
  morph(byId(route), html);
  byId(route).classList.remove("outdated");
}

export function compare() {
  const rules = $("#other-rules").value;
  $("#comparison").classList.add("outdated");
  if (rules) follow("comparison", { rules }, () => rules === $("#other-rules").value);
  else $("#comparison").replaceChildren();
}

export function explainIfUnchecked() {
  if (isCurrent() && !serial) tell("There is no result yet. Mend the inputs first.");
}

document.addEventListener("input", ({ target }) => {
  const field = target.closest("[data-field]");
  if (!field) return;
  if (typing?.field !== field) sendTyping();
  clearTimeout(typing?.timer);
  typing = { field, timer: setTimeout(sendTyping, target.matches("select") ? 0 : TYPING_PAUSE) };
  version++;
  markStale();
});

// The user may have been away to edit a spreadsheet that the spec reads.
window.addEventListener("focus", () => isCurrent() && calculate());
setInterval(() => {
  const asked = serial;
  if (asked) ask(`${asked}/still`).catch(() => asked === serial && calculateAgain());
}, WATCHING_PAUSE);
