/** The static site's search. It reads a query as `store/listing-words.ts` does. */
export const SEARCH_SCRIPT = /* js */ String.raw`
const query = new URLSearchParams(location.search).get("q") ?? "";
const words = query.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().match(/\S+/g) ?? [];
const sought = words.map((word) => (/^#\d+$/.test(word) ? " " + word + " " : word));
const found = document.getElementById("found");
for (const row of found.querySelectorAll("[data-words]")) {
  if (!sought.every((word) => (" " + row.dataset.words + " ").includes(word))) row.remove();
}
const total = found.querySelectorAll("[data-words]").length;
found.querySelector(".count").textContent = total.toLocaleString("en-US");
found.querySelector(".empty").hidden = total > 0;
document.querySelector("[name=q]").value = query;
`;
