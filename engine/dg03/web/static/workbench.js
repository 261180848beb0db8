// What the page's buttons, keys and drops do.

import { ask, askForJson, tell } from "./server.js";
import {
  $, about, byId, calculateAgain, change, compare, complain, explainIfUnchecked, htmlAbout,
  isCurrent, isUnsaved, leave, showFormAlone,
} from "./sync.js";
import { rankCatalogue } from "./sizing.js";

let rulesInUse = $("#rules").value;
let isShifting = false; // a button's change is under way, so the rows may move

async function showDetail(title, route, parameters) {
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

function isTooLarge(file) {
  const most = $("#loads").dataset.mostMegabytes;
  if (file.size > most * 2 ** 20) tell(`${file.name} passes the limit of ${most} MB.`);
  return file.size > most * 2 ** 20;
}

async function upload(file, parameters = {}) {
  if (isTooLarge(file)) return false;
  const isDone = await change("upload", { ...parameters, name: file.name }, file);
  await showFormAlone();
  if (isDone && !parameters.table) $("#found")?.focus();
  return isDone;
}

// Highlights the dimension in the sketch that belongs to the focused field.
function markDimension() {
  const key = document.activeElement.closest("[data-key]")?.dataset.key;
  for (const measure of document.querySelectorAll("#sketch .measure")) {
    measure.classList.toggle("marked", Boolean(key) && measure.dataset.keys.split(" ").includes(key));
  }
}

// What a button does, by its data-do.
const actions = {
  async change({ do: _, action, ...parameters }) {
    // Until the form shows one removal, a second click could remove the wrong row.
    if (action === "remove" && isShifting) return;
    isShifting = true;
    await change(action, parameters);
    await showFormAlone();
    isShifting = false;
  },
  save: () => change("save", { name: $("#file-name").value }),
  close() {
    if (!isUnsaved() || confirm("Leave this bearing without saving it?")) return leave();
  },
  again: calculateAgain,
  cancel: () => ask("cancel", {}, ""),
  dismiss: (_, button) => button.closest("dialog").close(),
  derive: ({ name }) => showDetail(name, "derivation", { name }),
  solve: ({ key, title }) => showDetail(`What would pass? ${title}`, "solution", { key }),
  useValue({ target, value }) {
    actions.goTo({ target });
    byId(target).value = value;
    change("type", { field: target, value });
  },
  remedy: ({ name }) => showDetail(`What would pass? ${name}`, "remedies", { name }),
  set({ values }, button) {
    if (button.closest(".outdated")) return;
    $("#detail").close();
    return change("set", {}, values);
  },
  accept() {
    const ticked = [...document.querySelectorAll("#found :checked")].map(({ value }) => value);
    return ticked.length ? change("accept", {}, ticked.join(" ")) : tell("Tick what is to be used.");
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
  async download({ route, ending, short }) {
    const content = await about(route, short && { short });
    if (!content) return explainIfUnchecked();
    const link = document.createElement("a");
    link.href = URL.createObjectURL(content);
    link.download = $("#file-name").value.replace(/\.(ya?ml|json)$/i, "") + ending;
    link.click();
    if (isUnsaved()) tell("Save the spec too: the download records the hash of its file.");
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

document.addEventListener("focusin", markDimension);
document.addEventListener("shown", markDimension);
document.addEventListener("focusout", ({ target }) => {
  // Once it is left, a field shows its value as the spec has it, with the unit.
  if (target.matches("[data-field] input") && isCurrent()) target.value = target.defaultValue;
});

document.addEventListener("change", async ({ target }) => {
  if (target.id === "other-rules") compare();
  if (target.id === "loads-file" && target.files[0]) upload(target.files[0]);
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
  if (!event.target.closest("#sizing")) upload(file, group ? { table: group.dataset.table } : {});
  else if (!isTooLarge(file)) rankCatalogue(file);
});

calculateAgain();
