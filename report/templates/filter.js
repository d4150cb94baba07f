// Adds the filter, the search and opening by link. The page reads without it.
"use strict";

const form = /** @type {HTMLFormElement} */ (document.getElementById("filter"));
const { words, verdict, unfold, everything, tally } = form;
const claims = [...document.querySelectorAll("details")].filter((one) => one.matches(".claim"));
const folded = claims.filter((claim) => !claim.open);

/** @param {string} text */
const plain = (text) => text.toLowerCase().replaceAll("−", "-");

// A claim is also found by the title of its finding.
const texts = claims.map((claim) => {
  const title = claim.closest(".finding")?.querySelector("h4")?.textContent ?? "";
  return plain(`${claim.textContent} ${title}`);
});

function filter() {
  const terms = plain(words.value).split(/\s+/).filter(Boolean);
  const isFiltered = terms.length > 0 || verdict.value !== "";
  claims.forEach((claim, index) => {
    // The counts beside the verdicts leave the supplements out, so the filter does too.
    const hasVerdict = claim.dataset.verdict === verdict.value && !("supplement" in claim.dataset);
    const hasTerms = terms.every((term) => texts[index].includes(term));
    claim.hidden = !hasTerms || (verdict.value !== "" && !hasVerdict);
  });
  for (const group of document.querySelectorAll(".group")) {
    group.toggleAttribute("hidden", isFiltered && !group.querySelector(".claim:not([hidden])"));
  }
  document.body.classList.toggle("filtered", isFiltered);
  const shown = claims.filter((claim) => !claim.hidden).length;
  tally.value = isFiltered ? `${shown || "No"} claim${shown === 1 ? " matches" : "s match"}.` : "";
}

function clear() {
  words.value = verdict.value = "";
  filter();
}

function revealTarget() {
  const target = document.getElementById(location.hash.slice(1));
  if (!target) return;
  if (target.offsetParent === null) clear();
  if (target.matches("details")) target.toggleAttribute("open", true);
  target.scrollIntoView();
}

for (const field of [words, verdict]) {
  field.addEventListener("input", () => {
    filter();
    window.scrollTo(0, 0);
  });
}
unfold.addEventListener("input", () => folded.forEach((claim) => (claim.open = unfold.checked)));
everything.addEventListener("click", clear);
form.addEventListener("submit", (event) => event.preventDefault());
window.addEventListener("hashchange", revealTarget);
// Following the link that is already in the address bar changes no hash.
window.addEventListener("click", ({ target }) => {
  if (target instanceof Element && target.closest("a")?.hash === location.hash) revealTarget();
});
form.hidden = false;
revealTarget();
