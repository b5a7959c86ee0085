"use strict";
// Follows links to steps. A step that is not on the page is built when asked for, in a panel.
(() => {
  const panel = document.getElementById("panel");
  let hidden;

  function markupOf(id) {
    hidden ??= JSON.parse(document.getElementById("hidden-steps").textContent);
    if (!Object.hasOwn(hidden.steps, id)) return null;
    const [shape, ...numbers] = hidden.steps[id].split(" ");
    return hidden.shapes[shape].map((piece, index) => piece + (numbers[index] ?? "")).join("");
  }

  function follow() {
    const id = location.hash.slice(1);
    const markup = id ? markupOf(id) : null;
    panel.lastElementChild.innerHTML = markup ?? "";
    panel.hidden = markup === null;
    document.getElementById(id)?.querySelector("details")?.setAttribute("open", "");
  }

  function close() {
    history.pushState(null, "", location.href.split("#")[0]);
    follow();
  }

  addEventListener("hashchange", follow);
  addEventListener("keydown", (event) => event.key === "Escape" && !panel.hidden && close());
  panel.querySelector("button").addEventListener("click", close);
  follow();
})();
