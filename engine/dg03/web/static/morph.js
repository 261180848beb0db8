// Brings a part of the page in line with new HTML from the server. Elements that are still there
// are kept, and with them the focus, the caret, and what is scrolled or unfolded.

export function morph(target, html) {
  const template = document.createElement("template");
  template.innerHTML = html;
  morphChildren(target, template.content);
  // The Content-Security-Policy forbids style attributes, so widths are set here.
  for (const bar of target.querySelectorAll("[data-width]")) bar.style.width = bar.dataset.width;
}

function morphChildren(old, wanted) {
  const identity = (node) => `${node.nodeName}#${node.id ?? ""}`;
  const spare = Map.groupBy(old.childNodes, identity);
  const pairs = [...wanted.childNodes].map((node) => [spare.get(identity(node))?.shift(), node]);
  for (const node of [...spare.values()].flat()) node.remove();
  let next = old.firstChild;
  for (const [kept, node] of pairs) {
    if (kept && kept === next) next = next.nextSibling;
    else old.insertBefore(kept ?? node, next);
    if (kept) morphNode(kept, node);
  }
}

function morphNode(old, wanted) {
  if (old.nodeType !== Node.ELEMENT_NODE) {
    if (old.nodeValue !== wanted.nodeValue) old.nodeValue = wanted.nodeValue;
    return;
  }
  const value = wanted.value;
  for (const name of old.getAttributeNames()) {
    if (!wanted.hasAttribute(name) && name !== "open") old.removeAttribute(name);
  }
  for (const { name, value } of wanted.attributes) {
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
  morphChildren(old, wanted);
  const isTypedIn = old.nodeName === "INPUT" && old === document.activeElement;
  if (old.matches("input, select") && !isTypedIn) old.value = value;
}
