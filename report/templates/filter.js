// Adds the filter, the search and opening by link. The page reads without it.
"use strict";

const form = document.getElementById("filter");
const { words, verdict, unfold, everything, status: tally } = form.elements;
const claims = [...document.querySelectorAll(".claim")];
const folds = claims.filter((claim) => !claim.open);
const texts = new Map();

const plain = (text) => text.toLowerCase().replaceAll("−", "-");

// A claim is also found by the title of its finding.
function textOf(claim) {
  if (!texts.has(claim)) {
    const finding = claim.closest(".finding")?.querySelector("h4");
    texts.set(claim, plain(`${claim.textContent} ${finding?.textContent ?? ""}`));
  }
  return texts.get(claim);
}

function filter() {
  const terms = plain(words.value).split(/\s+/).filter(Boolean);
  const isFiltered = terms.length > 0 || verdict.value !== "";
  for (const claim of claims) {
    // The counts beside the verdicts leave the supplements out, so the filter does too.
    const hasVerdict = claim.dataset.verdict === verdict.value && !("supplement" in claim.dataset);
    claim.hidden = (verdict.value !== "" && !hasVerdict) || !terms.every((term) => textOf(claim).includes(term));
  }
  for (const group of document.querySelectorAll(".group")) {
    group.hidden = isFiltered && !group.querySelector(".claim:not([hidden])");
  }
  document.body.classList.toggle("filtered", isFiltered);
  const shown = claims.filter((claim) => !claim.hidden).length;
  tally.value = isFiltered ? `${shown || "No"} claim${shown === 1 ? " matches" : "s match"}.` : "";
}

function clear() {
  words.value = verdict.value = "";
  filter();
}

function reveal(hash) {
  const target = document.getElementById(hash.slice(1));
  if (!target) return;
  if (target.offsetParent === null) clear();
  if (target.matches("details")) target.open = true;
  target.scrollIntoView();
}

for (const field of [words, verdict]) {
  field.addEventListener("input", () => {
    filter();
    scrollTo(0, 0);
  });
}
unfold.addEventListener("input", () => folds.forEach((claim) => (claim.open = unfold.checked)));
everything.addEventListener("click", clear);
form.addEventListener("submit", (event) => event.preventDefault());
addEventListener("hashchange", () => reveal(location.hash));
// Following the link that is already in the address bar changes no hash.
addEventListener("click", (event) => {
  if (event.target.closest("a")?.hash === location.hash) reveal(location.hash);
});
form.hidden = false;
reveal(location.hash);
