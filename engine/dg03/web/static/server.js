// Requests to the workbench's server, and the notice that says why one was refused.

const notice = document.querySelector("#notice");
notice.querySelector("button").addEventListener("click", () => tell(""));
document.addEventListener("close", () => document.body.append(notice), { capture: true });

// Shows a message in the notice. An empty one hides it.
export function tell(message) {
  // Behind an open dialog the notice could be neither read nor dismissed.
  (document.querySelector("dialog[open]") ?? document.body).append(notice);
  notice.querySelector("p").textContent = message.charAt(0).toUpperCase() + message.slice(1);
  notice.hidden = !message;
}

// Sends a request and returns its response: a POST if there is a body, or else a GET.
// A failure throws an object with a `message`, and perhaps `outdated` or `cancelled`.
export async function ask(route, parameters = {}, body = undefined) {
  const method = body === undefined ? "GET" : "POST";
  let response;
  try {
    response = await fetch(`${route}?${new URLSearchParams(parameters)}`, { method, body });
  } catch {
    throw new Error("The workbench does not answer. Is dg03 serve still running?");
  }
  if (response.ok) return response;
  throw await response.json().catch(() => new Error(`Refused: ${response.statusText}.`));
}

export const askForJson = async (...request) => (await ask(...request)).json();
