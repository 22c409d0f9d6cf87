#include "stage3/risch/bounds.hpp"

#include <algorithm>

#include "algebraic_numbers/root_kernels.hpp"
#include "stage3/risch/differential_equation.hpp"

namespace antideriv {
namespace {

constexpr long highest_degree = 2000;

std::optional<long> as_degree(const Fraction& f) {
    if (!is_integer(f)) return std::nullopt;
    if (f.number().abs() > highest_degree) throw Error(Error::Cause::limit, "a degree bound passes 2,000");
    return f.number().to_int();
}

/// The residue of f at a simple pole p, in the sense that n p'/p has the residue n; empty unless it is an integer.
std::optional<long> integer_residue(Tower& tower, const Fraction& f, const Fraction& p) {
    const auto residue = tower.value_at(f * p, tower.derive(p), p);
    if (!residue && tower.has_algebraic_constants())
        tower.doubt();  // p may split, with an integer residue at a factor.
    return residue ? as_degree(*residue) : std::nullopt;
}

/// The parametric logarithmic derivative: the integer n for which f + n t'/t = z'/z with z below the exponential t.
/// Such a z is a product of powers of exponentials and of factors of the denominators in sight.
std::optional<long> cancelling_power(Tower& tower, int level, const Fraction& f) {
    if (f.is_zero()) return 0;
    FractionRow in_sight{f};
    FractionRow basis;
    for (int k = level; k > 0; --k) {
        const Generator& t = tower.generators()[k];
        const bool is_exponential = t.type == Generator::Type::exponential;
        in_sight.push_back(is_exponential ? t.derivative / tower.ring().generator(t.kernel) : t.derivative);
        if (is_exponential) basis.push_back(in_sight.back());
    }
    bool may_split = false;
    for (const Fraction& p : tower.poles_of(in_sight)) {
        basis.push_back(tower.derive(p) / p);
        const Degrees degrees = p.expanded_numerator().degrees();
        may_split = may_split || std::none_of(tower.kernels().begin(), tower.kernels().end(),
                                              [&](int v) { return v < std::ssize(degrees) && degrees[v] == 1; });
    }
    const auto multiples = rational_combination(tower.ring(), f, basis);
    if (!multiples && may_split && tower.has_algebraic_constants()) tower.doubt();
    return multiples ? as_degree(-multiples->front()) : std::nullopt;
}

struct Ends {
    long order;   ///< At t = 0.
    long degree;  ///< At infinity.
    Polynomial numerator;
    Polynomial denominator;
};

long lowest_degree(const Polynomial& p) {
    long degree = 0;
    while (degree < p.degree() && p[degree].is_zero()) ++degree;
    return degree;
}

Ends ends_of(const Fraction& f, int kernel) {
    Polynomial top = polynomial_in(f.numerator(), kernel);
    Polynomial bottom = polynomial_in(f.denominator(), kernel);
    return {lowest_degree(top) - lowest_degree(bottom), top.degree() - bottom.degree(), std::move(top),
            std::move(bottom)};
}

/// For f = f0 + f1/t + ... at infinity, a solution z t^n + ... of higher degree than the right side needs
/// z' + f0 z = 0, and then from the next term that f1 + n t' is a derivative.
std::optional<long> cancelling_degree(Tower& tower, int level, const Ends& f) {
    const long top = f.denominator.degree();
    const Fraction scale = f.denominator.leading().inverse();
    const Fraction f0 = f.numerator[top] * scale;
    const Fraction f1 = (f.numerator[top - 1] - f0 * f.denominator[top - 1]) * scale;
    if (f1.is_zero()) return 0;
    if (!f0.is_zero() && solve_parametric(tower, level - 1, f0, {}).empty()) return std::nullopt;
    const auto solution = solve_for_first(tower, level - 1, 0, {f1, tower.generators()[level].derivative});
    return solution ? as_degree(canonical(solution->multiples[1])) : std::nullopt;
}

}  // namespace

Fraction denominator_bound(Tower& tower, int level, const Fraction& f, const FractionRow& g) {
    const Generator& t = tower.generators()[level];
    const Fraction right = common_denominator(g);
    const Fraction left = f.denominator();
    Fraction bound = 1;
    for (const auto& [p, total] : (left * right).factors()) {
        if (!p.depends_on(t.kernel)) continue;
        if (t.type == Generator::Type::exponential && p == tower.ring().generator(t.kernel)) continue;
        const long in_f = multiplicity(left, p);
        long order = std::max(0L, total - in_f - std::max(in_f, 1L));
        if (in_f == 1) order = std::max(order, integer_residue(tower, f, p).value_or(0));
        if (in_f > 1 && tower.has_algebraic_constants()) {
            const Polynomial numerator = polynomial_in(f.numerator(), t.kernel);
            if (gcd(numerator, polynomial_in(p, t.kernel)).degree() > 0) tower.doubt();
        }
        bound *= p.pow(order);
    }
    return bound;
}

DegreeRange degree_range(Tower& tower, int level, const Fraction& f, const FractionRow& g) {
    const Generator& t = tower.generators()[level];
    const bool is_exponential = t.type == Generator::Type::exponential;
    const Ends left = ends_of(f, t.kernel);
    const long pole_order = f.is_zero() ? 0 : std::max(0L, -left.order);
    const long excess = f.is_zero() ? 0 : std::max(0L, left.degree);

    std::optional<long> lowest;
    std::optional<long> highest;
    const auto lower_to = [&](std::optional<long> n) { lowest = n && (!lowest || *n < *lowest) ? n : lowest; };
    const auto raise_to = [&](std::optional<long> n) { highest = std::max(highest, n); };
    for (const Fraction& right : g) {
        if (right.is_zero()) continue;
        const Ends ends = ends_of(right, t.kernel);
        lower_to(ends.order + pole_order);
        raise_to(ends.degree - excess + (is_exponential || excess > 0 ? 0 : 1));
    }
    if (!is_exponential) {
        if (excess == 0) raise_to(cancelling_degree(tower, level, left));
        return {0, highest.value_or(-1)};
    }
    if (pole_order == 0) {
        const long k = lowest_degree(left.denominator);
        lower_to(cancelling_power(tower, level, left.numerator[k] / left.denominator[k]));
    }
    if (excess == 0) {
        const long k = left.denominator.degree();
        raise_to(cancelling_power(tower, level, left.numerator[k] / left.denominator[k]));
    }
    if (!lowest || !highest || *highest < *lowest) return {0, -1};
    return {*lowest, *highest};
}

}  // namespace antideriv
