#include "definite/mellin/product/reading.hpp"

#include <algorithm>

#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "cre/ring.hpp"
#include "definite/mellin/algebra/gammas.hpp"
#include "definite/mellin/algebra/powers.hpp"
#include "definite/mellin/table/rows.hpp"

namespace antideriv::mellin {
namespace {

constexpr std::size_t most_factors = 2;
constexpr std::size_t most_functions = 5;
constexpr int highest_logarithm = 8;

/// (1 + ratio * x^degree)^exponent
struct Binomial {
    Expr ratio;
    Number degree;
    Expr exponent;
};

/// The elementary part of a product, which the weights of rows may change, and the functions for the table.
struct Parts {
    Expr constant = 1;
    Expr power;
    std::vector<Term> exponentials;
    std::vector<Binomial> binomials;
    Exprs must_be_positive;
    Exprs functions;
};

bool add_binomial(Parts& parts, const Expr& base, const Expr& exponent, const Expr& x, const Context& context) {
    const auto [terms, others] = terms_by_degree(base, x);
    if (!others.empty() || terms.size() != 2) return false;
    const Expr& a = terms[0].coefficient;
    if (!is_integer_valued(exponent, context)) add_new(parts.must_be_positive, a);
    parts.constant *= split_power(a, exponent, context);
    parts.power += distribute(terms[0].degree, exponent);
    const Binomial next{rational_form(refine(terms[1].coefficient / a, context)), terms[1].degree - terms[0].degree,
                        exponent};
    const auto same = std::ranges::find_if(
        parts.binomials, [&](const Binomial& b) { return b.degree == next.degree && b.ratio == next.ratio; });
    if (same == parts.binomials.end()) {
        parts.binomials.push_back(next);
    } else if (same->exponent = expand(same->exponent + exponent); same->exponent.is_zero()) {
        parts.binomials.erase(same);
    }
    return true;
}

std::optional<Parts> parts_of(const Expr& term, const Expr& x, const Context& context) {
    Parts parts;
    for (const Expr& factor : factors_of(term)) {
        const Expr& base = factor.base();
        if (free_of(factor, x)) {
            parts.constant *= factor;
        } else if (is_exp(factor)) {
            const auto [monomials, others] = terms_by_degree(factor.exponent(), x);
            for (const Term& monomial : monomials) {
                if (monomial.degree == 0) parts.constant *= exp(monomial.coefficient);
                if (monomial.degree != 0) parts.exponentials.push_back(monomial);
            }
            for (const Expr& other : others) parts.functions.push_back(exp(other));
        } else if (!free_of(factor.exponent(), x)) {
            return std::nullopt;
        } else if (base == x) {
            parts.power += factor.exponent();
        } else if (base.is_call() && factor.exponent().to_int() > 0) {
            parts.functions.push_back(factor);
        } else if (!base.is_sum() || !add_binomial(parts, base, factor.exponent(), x, context)) {
            return std::nullopt;
        }
    }
    return parts.functions.size() <= most_functions ? std::optional(parts) : std::nullopt;
}

/// pFq(a; b; -z) has the transform gamma(s) gamma(a - s)/gamma(b - s), times gamma(b)/gamma(a).
std::optional<Factor> series_factor(Operands upper, Operands lower, const Term& z, const Context& context) {
    if (upper.size() > lower.size() + 1) return std::nullopt;
    Factor factor{{1, {{0, 1, 1}}}, negate_terms(z.coefficient), z.degree};
    for (const Expr& a : upper) {
        if (is_nonpositive_integer(expand(a))) return std::nullopt;
        if (const Expr n = expand(-a); is_whole(n, context)) {
            // gamma(-n - s)/gamma(-n) is (-1)^s n!/gamma(n + 1 + s) at the poles of gamma(s).
            factor.terminates = true;
            factor.scale = negate_terms(factor.scale);
            factor.transform = factor.transform * GammaQuotient{gamma(n + 1), {{n + 1, 1, -1}}};
            continue;
        }
        factor.transform = factor.transform * GammaQuotient{1 / gamma(expand(a)), {{expand(a), -1, 1}}};
    }
    for (const Expr& b : lower)
        factor.transform = factor.transform * GammaQuotient{gamma(expand(b)), {{expand(b), -1, -1}}};
    return factor;
}

/// (1 - x^degree)^exponent for x < 1, and then zero.
Factor cut_off(const Number& degree, const Expr& exponent) {
    return {{gamma(exponent + 1), {{0, 1, 1}, {exponent + 1, 1, -1}}}, 1, degree};
}

class Reader {
public:
    Reader(const Domain& domain, const Context& inside) : domain_(domain), x_(domain.x), inside_(inside) {}

    std::vector<Reading> readings;

    void read(const Expr& term, const Reading& so_far) {
        const auto parts = parts_of(term, x_, inside_);
        if (!parts) return;
        if (parts->functions.empty()) return finish(*parts, so_far);
        const Expr& first = parts->functions[0];
        const Expr& function = is_exp(first) ? first : first.base();
        if (function.is(Fn::hypergeometric)) {
            const auto z = as_term(function[2], x_);
            if (z && free_of(function[0], x_) && free_of(function[1], x_)) {
                if (const auto factor = series_factor(function[0].operands(), function[1].operands(), *z, inside_))
                    go_on(term / function, so_far, *factor);
            }
        }
        for (const Row& row : transform_rows()) {
            if (!row.second) {
                if (const auto match = row.match(function, x_, inside_)) apply(row, *match, term / function, so_far);
                continue;
            }
            for (const Expr& other : parts->functions) {
                if (other == function) continue;
                const auto match = pair(row, function, other.base());
                if (match) apply(row, *match, term / (function * other.base()), so_far);
            }
        }
        const int k = first.exponent().to_int().value_or(0);
        if (function.is(Fn::log) && k <= highest_logarithm) {
            Reading next = so_far;
            const Expr epsilon = next.needs.infinitesimal();
            next.derivatives.emplace_back(epsilon, k);
            read(term / first * pow(function[0], epsilon), next);
        }
    }

private:
    std::optional<Bindings> pair(const Row& row, const Expr& a, const Expr& b) const {
        for (const auto& [one, other] : {std::pair(a, b), std::pair(b, a)}) {
            const auto first = row.match(one, x_, inside_);
            if (auto both = first ? row.match_second(other, *first, inside_) : first) return both;
        }
        return std::nullopt;
    }

    void go_on(const Expr& rest, Reading so_far, const Factor& factor) {
        if (so_far.factors.size() == most_factors || (factor.is_cut_off() && !ends_at_one(factor))) return;
        so_far.factors.push_back(factor);
        read(rest, so_far);
    }

    /// Whether a factor that is cut off lives on the unit range.
    bool ends_at_one(const Factor& factor) const {
        const bool lives_below = !factor.transform.first_poles(Poles::left, inside_).empty();
        return domain_.range == Range::unit && lives_below == (factor.degree > 0) &&
               factor.scale == factor.transform.radius();
    }

    void apply(const Row& row, Bindings match, const Expr& rest, const Reading& so_far) {
        match.set("s", transform_variable());
        const MaybeExpr formula = attempt([&] { return MaybeExpr(row.formula(match)); });
        if (!formula || formula->is_zero()) return;
        if (!row.is_transform) return read(rest * standard_form(*formula, x_, inside_), so_far);
        const auto z = as_term(match["z"], x_);
        // A constant that is zero or infinite at whole parameters only makes up for a path that is pinched there.
        const auto may_be_pole = [&](const Expr& e) {
            return e.is(Fn::gamma) && is_often_integer(expand(e[0]), inside_) && !is_positive(e[0], inside_);
        };
        if (!z || contains(*formula, may_be_pole)) return;
        go_on(rest / standard_form(row.weight(match), x_, inside_), so_far,
              {GammaQuotient::of(*formula), z->coefficient, z->degree});
    }

    void finish(Parts parts, Reading reading) {
        std::vector<Factor>& factors = reading.factors;
        if (domain_.range == Range::unit && std::ranges::none_of(factors, &Factor::is_cut_off)) {
            const auto end = std::ranges::find(parts.binomials, Expr(-1), &Binomial::ratio);
            if (end == parts.binomials.end()) {
                factors.push_back(cut_off(1, 0));
            } else {
                // At a pole of gamma(exponent + 1), only other terms can save the integral.
                const bool is_pole = is_nonpositive_integer(end->exponent + 1);
                factors.push_back(
                    cut_off(end->degree, is_pole ? end->exponent + reading.needs.infinitesimal() : end->exponent));
                parts.binomials.erase(end);
            }
        }
        if (factors.size() + parts.exponentials.size() + parts.binomials.size() > most_factors) return;
        for (const Term& z : parts.exponentials)
            factors.push_back(series_factor({}, {}, z, inside_).value_or(Factor{}));
        for (const auto& [ratio, degree, exponent] : parts.binomials) {
            const auto factor =
                series_factor(Exprs{negate_terms(exponent)}, {}, {negate_terms(ratio), degree}, inside_);
            if (!factor) return;
            factors.push_back(*factor);
        }
        for (const Expr& u : parts.must_be_positive) {
            if (!reading.needs.positive(u)) return;
        }
        reading.constant = parts.constant;
        reading.exponent = expand(parts.power + 1);
        readings.push_back(std::move(reading));
    }

    const Domain& domain_;
    const Expr& x_;
    const Context& inside_;
};

}  // namespace

GammaQuotient Factor::in_x() const {
    GammaQuotient result = transform.at(0, 1 / degree);
    result.factor *= pow(scale, -transform_variable() / degree) / degree.abs();
    return result;
}

std::vector<Reading> readings_of(const Expr& term, const Domain& domain, const Needs& needs, const Context& inside) {
    Reader reader(domain, inside);
    reader.read(term, {.needs = needs});
    std::ranges::stable_sort(reader.readings, {}, [](const Reading& reading) { return reading.factors.size(); });
    return std::move(reader.readings);
}

}  // namespace antideriv::mellin
