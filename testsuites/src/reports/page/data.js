// The results as objects, and what the views share. Text from a suite only ever becomes text nodes.
const data = JSON.parse(document.getElementById("data").textContent);
const runs = data.runs.map((run, i) => ({
  name: run.name,
  colour: ["#2563eb", "#e0691b", "#0d9488", "#b5379b", "#8a6d1f", "#64748b"][i % 6],
}));

const kinds = {
  "grade-A": "A", "grade-B": "B", "grade-C": "C", solved: "solved, no reference", proved: "nonelementary or divergent",
  unsolved: "unsolved", stopped: "timeout or limit", error: "error",
};

function kindOf(status, grade) {
  if (status === "solved") return `grade-${grade}` in kinds ? `grade-${grade}` : "solved";
  return { nonelementary: "proved", divergent: "proved", timeout: "stopped", limit: "stopped" }[status] ?? status;
}

function outcomeOf(entry) {
  if (!entry) return null;
  const [status, grade, seconds, answer, note] = entry;
  const { texts } = data;
  return { status: texts[status], kind: kindOf(texts[status], texts[grade]), seconds, answer, note: texts[note] };
}

const rows = data.problems.map(([file, line, section, problem, variable, lower, upper], i) => ({
  file: data.texts[file], line, section: data.texts[section], problem,
  variable: data.texts[variable], lower: data.texts[lower], upper: data.texts[upper],
  outcomes: data.runs.map((run) => outcomeOf(run.outcomes[i])),
}));

function build(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node[name] = value;
    else node.setAttribute(name, value);
  }
  for (const child of children.flat(Infinity)) node.append(child);
  return node;
}
const html = (tag, attributes, ...children) => build(document.createElement(tag), attributes, children);
const inNamespace = (namespace) => (tag, attributes, ...children) =>
  build(document.createElementNS(namespace, tag), attributes, children);
const svg = inNamespace("http://www.w3.org/2000/svg");
const mathml = inNamespace("http://www.w3.org/1998/Math/MathML");
const byId = (id) => document.getElementById(id);

function fill(id, ...children) {
  byId(id).replaceChildren();
  build(byId(id), {}, children);
}

function groupBy(items, key) {
  const groups = new Map();
  for (const item of items) {
    if (!groups.has(item[key])) groups.set(item[key], []);
    groups.get(item[key]).push(item);
  }
  return groups;
}

const files = groupBy(rows, "file");
const baseName = (path) => path.slice(path.lastIndexOf("/") + 1) || "(no file)";
const counted = (count) => count.toLocaleString("en");
const longest = (row) => Math.max(...row.outcomes.map((outcome) => outcome?.seconds ?? 0));

function duration(seconds) {
  const [value, unit] = seconds >= 1 ? [seconds, "s"] : seconds >= 1e-3 ? [seconds * 1e3, "ms"] : [seconds * 1e6, "µs"];
  return `${Number(value.toPrecision(3))} ${unit}`;
}
