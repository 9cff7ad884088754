import { Explorer } from "./explorer.js";
import { InteractiveTable } from "./tables.js";

for (const block of document.querySelectorAll(".table")) new InteractiveTable(block);
if (document.getElementById("explorer-data")) new Explorer();

// A printout cannot be clicked, so it gets the short folds too. The long ones print if they are open.
let openedForPrint = [];
addEventListener("beforeprint", () => {
  openedForPrint = [...document.querySelectorAll("details.printed:not([open])")];
  for (const fold of openedForPrint) fold.open = true;
});
addEventListener("afterprint", () => {
  for (const fold of openedForPrint) fold.open = false;
});
