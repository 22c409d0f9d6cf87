// Bounds on the denominator and the degree leave a polynomial unknown. Its coefficients are found from the highest
// down, each by an equation of the same kind one level lower, so the cancellation cases need no code of their own.
#include "stage3/risch/differential_equation.hpp"

#include <algorithm>
#include <functional>

#include "algebraic_numbers/root_kernels.hpp"
#include "context/budget.hpp"
#include "stage3/risch/bounds.hpp"

namespace antideriv {
namespace {

using SolutionBasis = std::vector<RischSolution>;

/// a z' + b z = the sum of multiples[i] * c[i] - residual.
struct Partial {
    Polynomial z;
    FractionRow multiples;
    Polynomial residual;
};

FractionRow unit_row(std::size_t size, std::size_t index) {
    FractionRow row(size);
    row[index] = 1;
    return row;
}

Partial combine(const std::vector<Partial>& partials, const FractionRow& weights, std::size_t unknowns) {
    Partial total{{}, FractionRow(unknowns), {}};
    for (std::size_t i = 0; i < partials.size(); ++i) {
        if (weights[i].is_zero()) continue;
        checkpoint(static_cast<long>(unknowns));
        total.z += partials[i].z * weights[i];
        total.residual += partials[i].residual * weights[i];
        for (std::size_t k = 0; k < unknowns; ++k) total.multiples[k] += partials[i].multiples[k] * weights[i];
    }
    return total;
}

/// f y = the sum of multiples[i] * g[i], for f other than zero.
SolutionBasis quotients(const Fraction& f, const FractionRow& g) {
    const Fraction inverse = rationalized(f.inverse());
    SolutionBasis solutions;
    for (std::size_t i = 0; i < g.size(); ++i) solutions.push_back({g[i] * inverse, unit_row(g.size(), i)});
    return solutions;
}

SolutionBasis solve_in_constants(Tower& tower, const Fraction& f, const FractionRow& g) {
    if (!f.is_zero()) return quotients(f, g);
    SolutionBasis solutions{{1, FractionRow(g.size())}};
    for (FractionRow& relation : tower.relations(g)) solutions.push_back({0, std::move(relation)});
    return solutions;
}

/// The solutions of a z' + b z = the sum of multiples[i] * c[i] that are polynomials of at most this degree.
SolutionBasis solve_in_polynomials(Tower& tower, int level, const Polynomial& a, const Polynomial& b,
                                   const std::vector<Polynomial>& c, long degree) {
    const Generator& t = tower.generators()[level];
    const Fraction variable = tower.ring().generator(t.kernel);
    const Fraction growth = t.type == Generator::Type::exponential ? t.derivative / variable : 0;
    const long shift = std::max(a.degree(), b.degree());
    const Fraction scale = a[shift].is_zero() ? 1 : rationalized(a[shift].inverse());

    std::vector<Partial> partials;
    for (std::size_t i = 0; i < c.size(); ++i) partials.push_back({{}, unit_row(c.size(), i), c[i]});
    for (long n = degree; n >= 0; --n) {
        FractionRow leading;
        for (const Partial& partial : partials) leading.push_back(partial.residual[n + shift] * scale);
        const SolutionBasis coefficients =
            a[shift].is_zero() ? quotients(b[shift], leading)
                               : solve_parametric(tower, level - 1, b[shift] * scale + growth * n, leading);
        std::vector<Partial> next;
        for (const auto& [coefficient, weights] : coefficients) {
            Partial& partial = next.emplace_back(combine(partials, weights, c.size()));
            if (coefficient.is_zero()) continue;
            const Polynomial term = Polynomial::monomial(coefficient, n);
            partial.z += term;
            partial.residual -= tower.derive(term, level) * a + term * b;
        }
        partials = std::move(next);
    }

    FractionRow residuals;
    for (const Partial& partial : partials) residuals.push_back(partial.residual(variable));
    SolutionBasis solutions;
    for (const FractionRow& weights : tower.relations(residuals)) {
        Partial partial = combine(partials, weights, c.size());
        solutions.push_back({partial.z(variable), std::move(partial.multiples)});
    }
    return solutions;
}

/// For a y that is a polynomial in the generator, or in an exponential and its reciprocal.
SolutionBasis solve_without_poles(Tower& tower, int level, Fraction f, FractionRow g) {
    const Generator& t = tower.generators()[level];
    const auto range = degree_range(tower, level, f, g);
    const Fraction lowest_power = tower.ring().generator(t.kernel).pow(range.lowest);
    f += tower.derive(lowest_power) / lowest_power;
    for (Fraction& right : g) right /= lowest_power;

    FractionRow all = g;
    all.push_back(f);
    const Fraction denominator = common_denominator(all);
    const Fraction a = denominator / content_in(denominator, t.kernel);
    const auto times_a = [&](const Fraction& h) { return polynomial_in(h * a, t.kernel); };
    std::vector<Polynomial> c;
    std::transform(g.begin(), g.end(), std::back_inserter(c), times_a);
    SolutionBasis solutions =
        solve_in_polynomials(tower, level, times_a(1), times_a(f), c, range.highest - range.lowest);
    for (RischSolution& solution : solutions) solution.y *= lowest_power;
    return solutions;
}

}  // namespace

SolutionBasis solve_parametric(Tower& tower, int level, const Fraction& given_f, const FractionRow& given_g) {
    checkpoint(10);
    const bool is_homogeneous = std::all_of(given_g.begin(), given_g.end(), std::mem_fn(&Fraction::is_zero));
    if (level < 0 || (is_homogeneous && given_f.is_zero())) return solve_in_constants(tower, given_f, given_g);
    Fraction f = given_f;
    FractionRow g = given_g;
    if (tower.has_algebraic_constants()) {
        f = rationalized(f);
        for (Fraction& right : g) right = rationalized(right);
    }

    // y = z/h gives z' + (f - h'/h) z = h g.
    const Fraction h = denominator_bound(tower, level, f, g);
    for (Fraction& right : g) right *= h;
    SolutionBasis solutions = solve_without_poles(tower, level, f - tower.derive(h) / h, std::move(g));
    for (RischSolution& solution : solutions) solution.y /= h;
    return solutions;
}

std::optional<RischSolution> solve_for_first(Tower& tower, int level, const Fraction& f, const FractionRow& g) {
    // Relations are found in order, so with g[0] last the solution uses the earliest of the others.
    FractionRow rotated(g.begin() + 1, g.end());
    rotated.push_back(g[0]);
    for (RischSolution& solution : solve_parametric(tower, level, f, rotated)) {
        if (solution.multiples.back().is_zero()) continue;
        const Fraction scale = rationalized(solution.multiples.back().inverse());
        std::rotate(solution.multiples.begin(), solution.multiples.end() - 1, solution.multiples.end());
        solution.y *= scale;
        for (Fraction& multiple : solution.multiples) multiple *= scale;
        return std::move(solution);
    }
    return std::nullopt;
}

}  // namespace antideriv
