// What htmx leaves to us. Every page works without this file.
"use strict";

function showOffline(offline) {
  document.getElementById("offline").hidden = !offline;
  document.body.classList.toggle("stale", offline);
}

// An old verdict must not pass for the answer to what has just been typed.
document.addEventListener("input", (event) => {
  if (event.target.closest("#duty-form")) document.body.classList.add("stale");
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
