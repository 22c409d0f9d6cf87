// The totals, the plot, the slowest problems, and the table by file and section.
const SLOWEST_SHOWN = 10;

function tally(group, run) {
  const counts = Object.fromEntries(Object.keys(kinds).map((kind) => [kind, 0]));
  const outcomes = group.map((row) => row.outcomes[run]).filter(Boolean);
  for (const outcome of outcomes) counts[outcome.kind]++;
  const solved = outcomes.filter((outcome) => outcome.status === "solved").length;
  const share = outcomes.length ? `${(Math.floor((1000 * solved) / outcomes.length) / 10).toFixed(1)}%` : "–";
  return { counts, solved, share, problems: outcomes.length };
}

function bar({ counts }) {
  return html("div", { class: "bar" }, Object.entries(counts).filter(([, count]) => count).map(([kind, count]) =>
    html("span", { class: kind, style: `flex: ${count}`, title: `${kinds[kind]}: ${count}` })));
}

const solvedTimes = runs.map((_, run) =>
  Float64Array.from(rows.filter((row) => row.outcomes[run]?.status === "solved"), (row) => row.outcomes[run].seconds).sort());

function showTotals() {
  fill("totals", runs.map((run, i) => {
    const all = tally(rows, i);
    const median = all.solved ? `, median ${duration(solvedTimes[i][all.solved >> 1])}` : "";
    return html("div", { class: "total", style: `border-color: ${run.colour}` }, run.name,
      html("strong", {}, `${all.share} solved`), bar(all),
      html("small", {}, `${counted(all.solved)} of ${counted(all.problems)}${median}`));
  }));
  fill("legend", Object.entries(kinds).map(([kind, label]) => [html("span", { class: `swatch ${kind}` }), label]));
}

function showPlot() {
  const [left, right, top, bottom] = [52, 620, 12, 226];
  const SHORTEST = 1e-6;
  const ends = solvedTimes.filter((times) => times.length).flatMap((times) => [times[0], times.at(-1)]);
  if (!ends.length) return fill("plot", "Nothing was solved.");
  const first = Math.floor(Math.log10(Math.max(SHORTEST, Math.min(...ends))));
  const last = Math.max(first + 1, Math.ceil(Math.log10(Math.max(SHORTEST, ...ends))));
  const x = (seconds) => left + ((Math.log10(Math.max(seconds, SHORTEST)) - first) / (last - first)) * (right - left);
  const y = (count) => bottom - (count / rows.length) * (bottom - top);

  const grid = [];
  for (let decade = first; decade <= last; decade++) {
    const at = x(10 ** decade);
    grid.push(svg("line", { x1: at, x2: at, y1: top, y2: bottom }),
      svg("text", { x: at, y: bottom + 16, "text-anchor": "middle" }, duration(10 ** decade)));
  }
  for (const count of new Set([0, 1, 2, 3, 4].map((quarter) => Math.round((rows.length * quarter) / 4)))) {
    grid.push(svg("line", { x1: left, x2: right, y1: y(count), y2: y(count) }),
      svg("text", { x: left - 6, y: y(count) + 4, "text-anchor": "end" }, counted(count)));
  }
  const curves = solvedTimes.map((times, run) => {
    const points = [];
    for (let at = left, count = 0; at <= right; at++) {
      while (count < times.length && x(times[count]) <= at) count++;
      points.push(`${at},${y(count).toFixed(1)}`);
    }
    return svg("polyline", { points: points.join(" "), stroke: runs[run].colour }, svg("title", {}, runs[run].name));
  });
  fill("plot", svg("svg", { viewBox: "0 0 645 250", role: "img", "aria-label": "Problems solved against time" }, grid, curves));
}

function showSlowest() {
  const timed = rows.filter((row) => row.outcomes[0]).sort((a, b) => b.outcomes[0].seconds - a.outcomes[0].seconds);
  fill("slowest", html("tr", {}, html("th", {}, "problem"), runs.map((run) => html("th", { class: "number" }, run.name))),
    timed.slice(0, SLOWEST_SHOWN).map((row) => html("tr", {},
      html("td", { title: `${row.file}:${row.line}` }, html("code", {}, row.problem)),
      row.outcomes.map((outcome) =>
        html("td", { class: "number", title: outcome?.status ?? "" }, outcome ? duration(outcome.seconds) : "–")))));
}

function groupRow(attributes, label, group) {
  const number = (text) => html("td", { class: "number" }, text);
  return html("tr", attributes, html("td", {}, label), number(counted(group.length)), runs.map((_, run) => {
    const counts = tally(group, run);
    const grades = ["A", "B", "C"].map((grade) => counts.counts[`grade-${grade}`]);
    return [number(counts.share), number(grades.some(Boolean) ? grades.join(" / ") : ""), html("td", {}, bar(counts))];
  }));
}

function fileRow(file, group) {
  let sections = [];
  const fold = html("button", { class: "fold", "aria-label": "Sections", "aria-expanded": false }, "▸");
  const row = groupRow({}, [fold, html("button", { title: file, onclick: () => narrowTo(file, null) }, baseName(file))], group);
  fold.onclick = () => {
    const opening = sections.length === 0;
    sections.forEach((section) => section.remove());
    sections = !opening ? [] : [...groupBy(group, "section")].map(([section, members]) =>
      groupRow({ class: "inner" }, html("button", { onclick: () => narrowTo(file, section) }, section || "no heading"), members));
    sections.reduce((above, section) => above.insertAdjacentElement("afterend", section), row);
    fold.textContent = opening ? "▾" : "▸";
    fold.setAttribute("aria-expanded", opening);
  };
  return row;
}

function showGroups() {
  const MOST_FILES_UNFOLDED = 5;
  fill("groups", html("tr", {}, html("th", {}, "file"), html("th", { class: "number" }, "problems"), runs.map((run) =>
    [html("th", { class: "number" }, "solved"), html("th", { class: "number" }, "A / B / C"), html("th", {}, run.name)])),
  [...files].map(([file, group]) => fileRow(file, group)));
  if (files.size <= MOST_FILES_UNFOLDED) byId("groups").querySelectorAll(".fold").forEach((fold) => fold.click());
}

showTotals();
showPlot();
showSlowest();
showGroups();
