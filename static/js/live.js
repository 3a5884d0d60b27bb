// What htmx leaves to us. Every page works without this file.
"use strict";

function showOffline(offline) {
  document.getElementById("offline").hidden = !offline;
  document.body.classList.toggle("stale", offline);
}

// An old verdict must not pass for the answer to what has just been typed.
document.addEventListener("input", (event) => {
  if (event.target.closest(".live")) document.body.classList.add("stale");
});
// After Back, the browser restores what was typed, which the server has yet to see.
window.addEventListener("pageshow", () => setTimeout(() => {
  const inputs = [...document.querySelectorAll(".live input:not([type=hidden]), .live option")];
  const edited = inputs.find((e) => (e.form && "defaultValue" in e ? e.value !== e.defaultValue : e.defaultSelected && !e.selected));
  edited?.dispatchEvent(new Event("input", { bubbles: true }));
}));

// A link, such as the language switch, would drop what has been typed but not sent.
let unsaved = false;
document.addEventListener("input", (event) => {
  unsaved ||= Boolean(event.target.closest("[data-unsaved-warning]"));
});
document.addEventListener("submit", () => { unsaved = false; });
window.addEventListener("beforeunload", (event) => { if (unsaved) event.preventDefault(); });

document.addEventListener("focusin", (event) => {
  for (const part of document.querySelectorAll(".machine-diagram [data-part]")) {
    part.classList.toggle("lit", part.dataset.part.split(" ").includes(event.target.name));
  }
});

document.addEventListener("htmx:sendError", () => showOffline(true));
document.addEventListener("htmx:responseError", () => showOffline(true));

document.addEventListener("htmx:afterSwap", () => {
  showOffline(false);
  for (const error of document.querySelectorAll(".error[id]")) {
    const inputs = error.parentElement.querySelectorAll("input, select");
    for (const input of inputs) {
      const named = inputs.length === 1 || error.textContent.includes(`${input.ariaLabel}:`);
      input.ariaInvalid = String(named && error.textContent !== "");
    }
  }
});
