// The table of problems. Only one page of it is ever in the document.
const PAGE_SIZE = 40;
const view = { rows, page: 0, section: null };

const filters = new Map([
  ["any outcome", () => true],
  ["solved", (row) => row.outcomes.some((outcome) => outcome?.status === "solved")],
  ["not solved", (row) => row.outcomes.some((outcome) => outcome && outcome.status !== "solved")],
  ...Object.entries(kinds).map(([kind, label]) =>
    [label.length === 1 ? `grade ${label}` : label, (row) => row.outcomes.some((outcome) => outcome?.kind === kind)]),
]);
if (runs.length > 1) {
  filters.set("the runs differ", (row) => row.outcomes.some((outcome) => outcome?.kind !== row.outcomes[0]?.kind));
}

function searchText(row) {
  row.searchText ??= [
    row.problem, row.section, `${baseName(row.file)}:${row.line}`,
    ...row.outcomes.flatMap((outcome) => (outcome ? [outcome.answer, outcome.note] : [])),
  ].join("\n").toLowerCase();
  return row.searchText;
}

function outcomeCell(outcome, asText) {
  if (!outcome) return html("td", {}, html("small", {}, "not run"));
  const label = outcome.kind.startsWith("grade") ? kinds[outcome.kind] : outcome.status;
  return html("td", {}, outcome.answer ? formula(outcome.answer, asText) : [],
    html("small", {}, html("span", { class: `badge ${outcome.kind}` }, label),
      [duration(outcome.seconds), outcome.note].filter(Boolean).join(" · ")));
}

function showPage() {
  const asText = byId("source").checked;
  const first = view.page * PAGE_SIZE;
  const shown = view.rows.slice(first, first + PAGE_SIZE);
  fill("problems", html("tr", {}, html("th", {}, "problem"), runs.map((run) => html("th", {}, run.name))),
    shown.map((row) => html("tr", {},
      html("td", {}, formula(row.problem, asText, () => problemPieces(row)),
        html("small", { title: `${row.file}\n${row.section}` }, `${baseName(row.file)}:${row.line}`)),
      row.outcomes.map((outcome) => outcomeCell(outcome, asText)))));
  fill("count", shown.length ? `${counted(first + 1)}–${counted(first + shown.length)} of ${counted(view.rows.length)}` : "none");
  byId("previous").disabled = view.page === 0;
  byId("next").disabled = first + PAGE_SIZE >= view.rows.length;
}

function applyFilters() {
  const words = byId("search").value.toLowerCase().split(/\s+/).filter(Boolean);
  const passes = filters.get(byId("outcome").value);
  const candidates = byId("file").selectedIndex === 0 ? rows : files.get(byId("file").value);
  view.rows = candidates.filter((row) => (view.section === null || row.section === view.section) && passes(row) &&
    words.every((word) => searchText(row).includes(word)));
  if (byId("order").selectedIndex === 1) {
    view.rows = view.rows.map((row) => [longest(row), row]).sort((a, b) => b[0] - a[0]).map(([, row]) => row);
  }
  view.page = 0;
  byId("section").hidden = view.section === null;
  fill("section", `${view.section || "no heading"} ✕`);
  showPage();
}

function narrowTo(file, section) {
  byId("file").selectedIndex = [...files.keys()].indexOf(file) + 1;
  view.section = section;
  applyFilters();
  byId("listing").scrollIntoView();
}

function turnPage(step) {
  view.page += step;
  showPage();
}

fill("file", html("option", {}, "all files"), [...files.keys()].map((file) => html("option", { value: file }, baseName(file))));
fill("outcome", [...filters.keys()].map((label) => html("option", {}, label)));
byId("search").oninput = byId("outcome").onchange = byId("order").onchange = applyFilters;
byId("file").onchange = byId("section").onclick = () => {
  view.section = null;
  applyFilters();
};
byId("source").onchange = showPage;
byId("previous").onclick = () => turnPage(-1);
byId("next").onclick = () => turnPage(1);
applyFilters();
