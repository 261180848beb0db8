// Choosing a size. The map or the ranking is fetched again for each new result, as the figures are.

import { askForJson } from "./server.js";
import { $, complain, follow } from "./sync.js";

let asked = null; // the ranges or the catalogue to show, if any

function show(parameters) {
  asked = parameters;
  $("#sizes").classList.add("outdated");
  if (asked) follow("sizes", asked, () => asked === parameters);
  else $("#sizes").replaceChildren();
}

export async function rankCatalogue(file) {
  try {
    const { name } = await askForJson("catalogue", { name: file.name }, file);
    $("#ranges").reset();
    show({ catalogue: name });
  } catch (error) {
    complain(error);
  }
}

$("#ranges").addEventListener("change", () => {
  const ranges = Object.fromEntries(new FormData($("#ranges")));
  show(ranges.across || ranges.down ? ranges : null);
});

$("#catalogue").addEventListener("change", ({ target }) => {
  if (target.files[0]) rankCatalogue(target.files[0]);
  target.value = "";
});

document.addEventListener("calculated", () => {
  // The inputs that can be varied depend on the design's choices and on the rules.
  for (const select of $("#ranges").querySelectorAll("select")) {
    const chosen = select.value;
    select.replaceChildren(select.options[0], ...$("#numbers").cloneNode(true).options);
    select.value = [...select.options].some(({ value }) => value === chosen) ? chosen : "";
  }
  show(asked);
});
