// Maxima syntax to MathML, done only for the rows on show.
const TOKEN = /\d+\.?\d*|[%\p{L}_][%\p{L}\w]*'*|[<>!]=|\S/gu;
const GLYPHS = new Map(Object.entries({
  "%e": "e", "%pi": "π", "%i": "i", "%gamma": "γ", "%t": "t", inf: "∞", "%inf": "∞", "-": "−", "!=": "≠", "<=": "≤",
  ">=": "≥", expintegral_ei: "Ei", expintegral_si: "Si", expintegral_ci: "Ci", expintegral_shi: "Shi",
  expintegral_chi: "Chi", expintegral_li: "li", gamma: "Γ", gamma_incomplete: "Γ", lambert_w: "W", elliptic_f: "F",
  elliptic_e: "E", elliptic_pi: "Π", fresnel_s: "S", fresnel_c: "C",
}));
const SUBSCRIPTED = new Map(Object.entries({
  polylog: "Li", expintegral_e: "E", bessel_j: "J", bessel_y: "Y", bessel_i: "I", bessel_k: "K",
}));

const m = (tag, ...children) => mathml(tag, {}, children);
const operator = (text) => m("mo", GLYPHS.get(text) ?? text);
const thinSpace = () => mathml("mspace", { width: "0.17em" });
const separated = (items, separator) => items.flatMap((item, i) => (i ? [separator(), item] : [item]));
const fenced = (open, items, close) => m("mrow", m("mo", open), separated(items, () => m("mo", ",")), m("mo", close));

function identifier(name) {
  const indexed = /^(\p{L})(\d+)$/u.exec(name);
  if (indexed) return m("msub", m("mi", indexed[1]), m("mn", indexed[2]));
  return m("mi", GLYPHS.get(name) ?? name.replaceAll("'", "′"));
}

function integral(f, variable, lower, upper) {
  const sign = lower ? m("msubsup", m("mo", "∫"), lower, upper) : m("mo", "∫");
  return m("mrow", sign, f, thinSpace(), m("mi", "d"), variable);
}

function application(name, items) {
  if (name === "sqrt") return m("msqrt", items);
  if (name === "abs") return fenced("|", items, "|");
  if (name === "integrate" && items.length % 2 === 0) return integral(...items);
  const head = SUBSCRIPTED.has(name) && items.length === 2
    ? m("msub", m("mi", SUBSCRIPTED.get(name)), items.shift()) : identifier(name);
  return m("mrow", head, fenced("(", items, ")"));
}

// Each step gives {node, grouped}: brackets are added only where the layout does not make them needless.
class Typesetter {
  constructor(text) {
    this.tokens = text.match(TOKEN) ?? [];
    this.at = 0;
  }

  take(...wanted) {
    return wanted.includes(this.tokens[this.at]) ? this.tokens[this.at++] : null;
  }

  // The terms and relation signs of a formula, between which a line may break.
  pieces() {
    const pieces = [];
    let sign = this.take("-", "+");
    do {
      const relation = sign && !"+-".includes(sign) && this.take("-");
      const form = pieces.length ? "infix" : "prefix";
      const signs = [sign && mathml("mo", { form }, GLYPHS.get(sign) ?? sign), relation && mathml("mo", { form: "prefix" }, "−")];
      pieces.push(m("mrow", signs.filter(Boolean), this.product()));
    } while ((sign = this.take("+", "-", "=", "!=", "<", ">", "<=", ">=", ";")));
    return pieces;
  }

  product() {
    const above = [this.power()];
    const below = [];
    for (let sign; (sign = this.take("*", "/"));) (sign === "*" ? above : below).push(this.power());
    const side = (factors) => m("mrow", separated(factors.map(Typesetter.bracketed), thinSpace));
    const bare = (factors) => (factors.length === 1 ? factors[0].node : side(factors));
    return below.length ? m("mfrac", bare(above), bare(below)) : side(above);
  }

  static bracketed({ node, grouped }) {
    return grouped ? fenced("(", [node], ")") : node;
  }

  power() {
    if (this.take("-")) return { node: m("mrow", operator("-"), Typesetter.bracketed(this.power())), grouped: true };
    const base = this.atom();
    return this.take("^") ? { node: m("msup", Typesetter.bracketed(base), this.power().node) } : base;
  }

  items(close) {
    const items = [];
    while (!this.take(close)) {
      if (items.length && !this.take(",")) throw new SyntaxError();
      items.push(m("mrow", this.pieces()));
    }
    return items;
  }

  atom() {
    this.take("'");
    if (this.take("(")) return { node: m("mrow", separated(this.items(")"), () => m("mo", ","))), grouped: true };
    if (this.take("[")) return { node: fenced("[", this.items("]"), "]") };
    const token = this.tokens[this.at++] ?? "";
    if (/^\d/.test(token)) return { node: m("mn", token) };
    if (!/^[%\p{L}_]/u.test(token)) throw new SyntaxError();
    let node = this.take("(") ? application(token, this.items(")")) : identifier(token);
    while (this.take("(")) node = m("mrow", node, fenced("(", this.items(")"), ")"));
    return { node };
  }
}

function piecesOf(text) {
  const typesetter = new Typesetter(text);
  const pieces = typesetter.pieces();
  if (typesetter.at < typesetter.tokens.length) throw new SyntaxError();
  return pieces;
}

// Shows the pieces that `layout` makes, or the text itself if it is not a formula.
function formula(text, asText, layout = piecesOf) {
  let content = html("code", {}, text);
  try {
    if (!asText) content = separated(layout(text).map((piece) => m("math", piece)), () => html("wbr", {}));
  } catch (error) {
    if (!(error instanceof SyntaxError || error instanceof RangeError)) throw error;
  }
  return html("div", { class: "formula", title: text }, content);
}

function problemPieces(row) {
  const pieces = piecesOf(row.problem);
  if (row.problem.includes("=") || !row.variable) return pieces;
  const limits = row.lower ? [row.lower, row.upper].map((limit) => m("mrow", piecesOf(limit))) : [];
  const integrand = pieces.length > 1 ? fenced("(", [m("mrow", pieces)], ")") : pieces[0];
  return [integral(integrand, identifier(row.variable), ...limits)];
}
