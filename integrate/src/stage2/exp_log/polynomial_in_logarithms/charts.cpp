#include "stage2/exp_log/polynomial_in_logarithms/charts.hpp"

#include "algebraic_numbers/points.hpp"
#include "algebraic_numbers/roots.hpp"
#include "expr/ratios.hpp"
#include "shapes/shapes.hpp"
#include "stage2/exp_log/inverse_functions.hpp"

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
    const auto angle = inverse_angle(p.function);
    if (!angle || !p.argument) return std::nullopt;
    const Fn g = p.function.function();
    const bool circular = is_inverse_circular(g);
    const Expr unit = circular ? constants::i() : 1;
    const Expr turn = g == Fn::asin || g == Fn::acsc ? constants::i() : 1;
    const Expr sine = rational_form((z / turn - turn / z) / (2 * unit));
    const Expr cosine = rational_form((z / turn + turn / z) / 2);
    const auto in_z = [&](Fn f) { return ratio_from(ratio_of(f), cosine, sine); };
    const auto map = as_mobius(*p.argument, t);
    if (!map) return std::nullopt;
    const Expr t_of_z = map->inverse(in_z(g));
    const Expr v = dummy_symbol({*p.argument});
    const Expr y = substitute(call(angle->radical, {call(g, {v})}), v, *p.argument);
    // A symbol of the problem is displayed as its value, so the function is written through it.
    const Expr function = (p.symbol - p.offset) * p.function / (p.value - p.offset);
    return Chart{turn * exp(unit * function), t_of_z, y, in_z(angle->radical), 2, unit * p.function};
}

std::optional<Chart> chart_of_radical(TermAlgebra& algebra, const Expr& radical, const Expr& z) {
    const Expr& t = algebra.problem.t;
    const Hyperexponential& h = algebra.hyperexponential(radical);
    const long order = h.order();
    const Polynomial& points = h.branch_points();
    if (order == 0 || points.degree() > (order == 2 ? 2 : 1)) return std::nullopt;
    Expr base = points.to_expr(t);
    Polynomial q = points;
    for (const Expr& factor : factors_of(radical)) {
        const auto written = Polynomial::from(algebra.ring, factor.base(), t);
        if (!written || written->degree() != points.degree() || !(*written % points).is_zero()) continue;
        base = factor.base();
        q = *written;
    }
    const Expr y = pow(base, rational(1, order));
    if (q.degree() == 1) return Chart{y, (pow(z, order) - q[0].to_expr()) / q[1].to_expr(), y, z, order};
    // Euler's z = y + s, with s = sqrt(a) (t + b/(2a)) and y^2 = s^2 + d.
    const Expr root = any_root(q[2], 2);
    const Expr centre = (q[1] / (2 * q[2])).to_expr();
    const Expr d = (q[0] - q[1] * q[1] / (4 * q[2])).to_expr();
    return Chart{y + root * (t + centre), (z * z - d) / (2 * z * root) - centre, y, (z * z + d) / (2 * z), 2};
}

/// Rewrites the problem of one term in a chart. A radical is a power of y times a locally constant factor.
std::optional<Problem> in_chart(TermAlgebra& algebra, const Term& term, const Chart& chart, const Expr& z) {
    const Problem source = algebra.problem.with_integrand(algebra.to_expr(term));
    const Expr& t = source.t;
    Problem names = algebra.problem;
    names.meanings.emplace_back(z, z);
    const std::size_t first_constant = names.meanings.size();
    const Expr slope = rational_form(diff(chart.t_of_z, z));

    const auto rewritten = [&](const Term& part) -> MaybeExpr {
        for (long power = 0; power < chart.order; ++power) {
            Term rest = algebra.times(part, algebra.term_of(pow(chart.y_of_t, -power)));
            const Hyperexponential& h = algebra.hyperexponential(rest.radical);
            if (!h.is_rational()) continue;
            Expr constant = 1;
            if (!rest.radical.is_one()) {
                constant = names.unused_symbol();
                names.meanings.emplace_back(constant, source.display(rest.radical * h.unit().to_expr()));
            }
            const Expr rational = algebra.to_expr({rest.powers, 1, rest.coefficient / h.unit()});
            return constant * pow(chart.y_of_z, power) * substitute(rational, t, chart.t_of_z);
        }
        return std::nullopt;
    };
    const auto differential = [&](const Expr& e) -> MaybeExpr {
        const auto parts = e == source.integrand ? Terms{term} : algebra.terms(e);
        if (!parts) return std::nullopt;
        Exprs terms;
        for (const Term& part : *parts) {
            const MaybeExpr g = rewritten(part);
            if (!g) return std::nullopt;
            terms.push_back(*g * slope);
        }
        return sum(terms);
    };
    auto problem = source.in_variable(
        z, algebra.problem.display(chart.z_of_t), [](const Expr&) { return MaybeExpr(); }, differential);
    if (!problem) return std::nullopt;
    problem->meanings.insert(problem->meanings.end(), names.meanings.begin() + static_cast<long>(first_constant),
                             names.meanings.end());
    problem->logarithm = chart.logarithm;
    return problem;
}

/// Poles of higher degree are split first, since in z their degree would double.
std::optional<Terms> pieces_of(TermAlgebra& algebra, const Term& term, PartialFractions remainder, const Chart& chart) {
    const Hyperexponential& h = algebra.hyperexponential(term.radical);
    const Fraction t = algebra.ring.generator(algebra.variable);
    const Polynomial& branch_points = algebra.hyperexponential(algebra.term_of(chart.y_of_t).radical).branch_points();
    std::vector<PolarPart> to_split;
    for (PolarPart& pole : std::exchange(remainder.poles, {})) {
        const bool stays =
            pole.base.degree() == 1 || branch_points.degree() == 1 || (branch_points % pole.base).is_zero();
        (stays ? remainder.poles : to_split).push_back(std::move(pole));
    }
    const auto poles = simple_poles(algebra.ring, to_split);
    if (!poles) return std::nullopt;
    Terms pieces;
    for (const auto& [residue, point] : *poles) {
        pieces.push_back({term.powers, term.radical, h.unit() * simplified(residue) / point(t)});
    }
    if (!is_zero(remainder)) pieces.push_back({term.powers, term.radical, h.multiple(remainder)});
    return pieces;
}

std::vector<Chart> charts_for(TermAlgebra& algebra, const Term& term, const Expr& z) {
    std::vector<Chart> charts;
    Exprs radicals{term.radical};
    for (std::size_t i = 0; i < term.powers.size(); ++i) {
        if (term.powers[i] == 0) continue;
        const Primitive& p = algebra.problem.primitives[i];
        if (auto chart = chart_of_inverse(p, algebra.problem.t, z)) charts.push_back(*chart);
        for (const Term& part : algebra.derivative(i)) radicals.push_back(part.radical);
    }
    for (const Expr& radical : radicals) {
        if (algebra.hyperexponential(radical).is_rational()) continue;
        if (auto chart = chart_of_radical(algebra, radical, z)) charts.push_back(*chart);
        break;
    }
    return charts;
}

}  // namespace

std::optional<std::vector<Problem>> rationalized_problems(TermAlgebra& algebra, const Term& term,
                                                          const PartialFractions& remainder) {
    const Expr z = algebra.problem.unused_symbol();
    for (const Chart& chart : charts_for(algebra, term, z)) {
        const auto pieces = pieces_of(algebra, term, remainder, chart);
        if (!pieces) continue;
        std::vector<Problem> problems;
        for (const Term& piece : *pieces) {
            if (auto problem = in_chart(algebra, piece, chart, z)) problems.push_back(*std::move(problem));
        }
        if (problems.size() == pieces->size()) return problems;
    }
    return std::nullopt;
}

}  // namespace antideriv::transcendental
