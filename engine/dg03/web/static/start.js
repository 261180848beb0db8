// The start page: a click opens or starts a spec, and the page then reloads as the workbench.

import { ask, tell } from "./server.js";

document.addEventListener("click", async ({ target }) => {
  const { action, ...parameters } = target.closest("[data-action]")?.dataset ?? {};
  if (!action) return;
  try {
    await ask(`change/${action}`, { ...parameters, revision: document.body.dataset.revision }, "");
  } catch (error) {
    if (!error.outdated) return tell(error.message);
  }
  location.reload();
});
