#include "stage2/exp_log/charts.hpp"

#include "algebraic_numbers/roots.hpp"
#include "expr/function_info.hpp"
#include "shapes/shapes.hpp"
#include "stage2/exp_log/inverse_functions.hpp"
#include "stage2/exp_log/poles.hpp"

namespace antideriv::transcendental {
namespace {

/// A variable z in which t and a radical y are rational.
struct Chart {
    Expr z_of_t;
    Expr t_of_z;
    Expr y_of_t;
    Expr y_of_z;
    /// The least power of y that is rational in t.
    long order;
    MaybeExpr logarithm;
};

/// z = exp(g) or exp(%i*g). For the sine and cosecant it is %i times that, which keeps t free of %i.
std::optional<Chart> chart_of_inverse(const Primitive& p, const Expr& t, const Expr& z) {
    const Fn g = p.function.function();
    const bool circular = is_inverse_circular(g);
    const Expr unit = circular ? constants::i() : 1;
    const Expr turn = g == Fn::asin || g == Fn::acsc ? constants::i() : 1;
    const Expr sine = rational_form((z / turn - turn / z) / (2 * unit));
    const Expr cosine = rational_form((z / turn + turn / z) / 2);
    const Expr ratios[] = {sine, cosine, sine / cosine, cosine / sine, 1 / cosine, 1 / sine};
    const auto in_z = [&](Fn f) { return ratios[static_cast<int>(ratio_of(f))]; };
    const auto angle = inverse_angle(p.function);
    const auto map = as_mobius(*p.argument, t);
    if (!angle || !map) return std::nullopt;
    const Expr t_of_z = map->inverse(in_z(inverse_of(g)));
    const Expr v = dummy_symbol({*p.argument});
    const Expr y = substitute(call(angle->radical, {call(g, {v})}), v, *p.argument);
    // A symbol of the tower is displayed as its value, so the function is written through it.
    const Expr function = (p.symbol - p.offset) * p.function / (p.value - p.offset);
    return Chart{turn * exp(unit * function), t_of_z, y, in_z(angle->radical), 2, unit * p.function};
}

std::optional<Chart> chart_of_radical(TowerField& field, const Expr& radical, const Expr& z) {
    const Expr& t = field.tower.t;
    const Hermite& hermite = field.hermite(radical);
    const long order = hermite.order();
    const Polynomial& points = hermite.branch_points();
    if (order == 0 || points.degree() > (order == 2 ? 2 : 1)) return std::nullopt;
    Expr base = points.to_expr(t);
    for (const Expr& factor : factors_of(radical)) {
        const auto written = Polynomial::from(field.ring, factor.base(), t);
        if (written && written->degree() == points.degree() && (*written % points).is_zero()) base = factor.base();
    }
    const Polynomial q = Polynomial::from(field.ring, base, t).value_or(points);
    const Expr y = pow(base, rational(1, order));
    if (q.degree() == 1) return Chart{y, (pow(z, order) - q[0].to_expr()) / q[1].to_expr(), y, z, order};
    // Euler's z = y + s, with s = sqrt(a) (t + b/(2a)) and y^2 = s^2 + d.
    const Expr root = any_root(q[2], 2);
    const Expr centre = (q[1] / (2 * q[2])).to_expr();
    const Expr d = (q[0] - q[1] * q[1] / (4 * q[2])).to_expr();
    return Chart{y + root * (t + centre), (z * z - d) / (2 * z * root) - centre, y, (z * z + d) / (2 * z), 2};
}

/// Rewrites the tower of one term in a chart. A radical is a power of y times a locally constant factor.
std::optional<Tower> in_chart(TowerField& field, const Term& term, const Chart& chart, const Expr& z) {
    const Tower source = field.tower.with_integrand(field.to_expr(term));
    const Expr& t = source.t;
    Tower names = field.tower;
    names.meanings.emplace_back(z, z);
    const std::size_t first_constant = names.meanings.size();
    const Expr slope = rational_form(diff(chart.t_of_z, z));

    const auto rewritten = [&](const Term& part) -> MaybeExpr {
        for (long power = 0; power < chart.order; ++power) {
            Term rest = field.times(part, *field.single_term(pow(chart.y_of_t, -power)));
            const Hermite& hermite = field.hermite(rest.radical);
            if (!hermite.is_rational()) continue;
            Expr constant = 1;
            if (!rest.radical.is_one()) {
                constant = names.unused_symbol();
                names.meanings.emplace_back(constant, source.display(rest.radical * hermite.unit().to_expr()));
            }
            const Expr rational = field.to_expr({rest.powers, 1, rest.coefficient / hermite.unit()});
            return constant * pow(chart.y_of_z, power) * substitute(rational, t, chart.t_of_z);
        }
        return std::nullopt;
    };
    const auto differential = [&](const Expr& e) -> MaybeExpr {
        const auto parts = e == source.integrand ? Terms{term} : field.terms(e);
        if (!parts) return std::nullopt;
        Exprs terms;
        for (const Term& part : *parts) {
            const MaybeExpr g = rewritten(part);
            if (!g) return std::nullopt;
            terms.push_back(*g * slope);
        }
        return sum(terms);
    };
    auto tower = source.in_variable(
        z, field.tower.display(chart.z_of_t), [](const Expr&) { return MaybeExpr(); }, differential);
    if (!tower) return std::nullopt;
    tower->meanings.insert(tower->meanings.end(), names.meanings.begin() + static_cast<long>(first_constant),
                           names.meanings.end());
    tower->logarithm = chart.logarithm;
    return tower;
}

/// Poles of higher degree are split first, since in z their degree would double.
std::optional<Terms> pieces_of(TowerField& field, const Term& term, Hermite::Reduction reduction, const Chart& chart) {
    const Hermite& hermite = field.hermite(term.radical);
    const Fraction t = field.ring.generator(field.variable);
    const Polynomial& branch_points = field.hermite(field.single_term(chart.y_of_t)->radical).branch_points();
    Terms pieces;
    for (auto pole = reduction.poles.begin(); pole != reduction.poles.end();) {
        if (pole->base.degree() == 1 || branch_points.degree() == 1 || (branch_points % pole->base).is_zero()) {
            ++pole;
            continue;
        }
        const auto simple = simple_poles(field.ring, pole->numerators[0], pole->base);
        if (!simple) return std::nullopt;
        for (const auto& [place, residue] : *simple) {
            pieces.push_back({term.powers, term.radical, hermite.unit() * residue / (t - place)});
        }
        pole = reduction.poles.erase(pole);
    }
    if (!reduction.is_exact()) pieces.push_back({term.powers, term.radical, hermite.remainder(reduction)});
    return pieces;
}

std::vector<Chart> charts_for(TowerField& field, const Term& term, const Expr& z) {
    std::vector<Chart> charts;
    Exprs radicals{term.radical};
    for (std::size_t i = 0; i < term.powers.size(); ++i) {
        if (term.powers[i] == 0) continue;
        const Primitive& p = field.tower.primitives[i];
        if (auto chart = p.argument ? chart_of_inverse(p, field.tower.t, z) : std::nullopt) charts.push_back(*chart);
        for (const Term& part : field.derivative(i)) radicals.push_back(part.radical);
    }
    for (const Expr& radical : radicals) {
        if (field.hermite(radical).is_rational()) continue;
        if (auto chart = chart_of_radical(field, radical, z)) charts.push_back(*chart);
        break;
    }
    return charts;
}

}  // namespace

std::optional<std::vector<Tower>> rationalized_towers(TowerField& field, const Term& term,
                                                      const Hermite::Reduction& reduction) {
    const Expr z = field.tower.unused_symbol();
    for (const Chart& chart : charts_for(field, term, z)) {
        const auto pieces = pieces_of(field, term, reduction, chart);
        if (!pieces) continue;
        std::vector<Tower> towers;
        for (const Term& piece : *pieces) {
            if (auto tower = in_chart(field, piece, chart, z)) towers.push_back(*std::move(tower));
        }
        if (towers.size() == pieces->size()) return towers;
    }
    return std::nullopt;
}

}  // namespace antideriv::transcendental
