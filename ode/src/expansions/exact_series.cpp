#include "expansions/exact_series.hpp"

#include "algebra/forms.hpp"
#include "algebra/periods.hpp"
#include "calculus/partial.hpp"
#include "numeric/program.hpp"

namespace antideriv::odes {
namespace {

[[noreturn]] void throw_not_analytic() {
    throw Error(Error::Cause::undefined, "a function has no series at the point");
}

}  // namespace

ExactSeries::ExactSeries(Ring& ring, const Expr& x, const Expr& point) : ring_(ring) {
    append(x, ring(point));
    append(x, 1);
}

void ExactSeries::append(const Expr& input, const Fraction& coefficient) {
    if (!is_among(inputs_, input)) centre_.emplace_back(inputs_.emplace_back(input), coefficient.to_expr());
    known_[input].push_back(coefficient);
}

Fraction ExactSeries::coefficient(const Expr& e, long index) {
    TruncatedSeries& series = known_[e];
    while (std::ssize(series) <= index) {
        const Fraction next = next_coefficient(e, std::ssize(series));
        series.push_back(next);
    }
    return series[index];
}

Fraction ExactSeries::of_product(const Expr& a, const Expr& b, long k) {
    Fraction total;
    for (long j = 0; j <= k; ++j) {
        if (const Fraction first = coefficient(a, j); !first.is_zero()) total += first * coefficient(b, k - j);
    }
    return total;
}

/// w' = g u' gives k w_k = the sum of j u_j g_(k-j).
Fraction ExactSeries::of_primitive(const Expr& rate, const Expr& inner, long k) {
    Fraction total;
    for (long j = 1; j <= k; ++j) {
        if (const Fraction rise = coefficient(inner, j); !rise.is_zero()) total += j * rise * coefficient(rate, k - j);
    }
    return total / k;
}

Fraction ExactSeries::next_coefficient(const Expr& e, long k) {
    if (e.is_symbol() && is_among(inputs_, e)) return 0;
    if (!depends_on(e, inputs_)) return k == 0 ? ring_(e) : 0;
    Fraction total;
    if (e.is_sum()) {
        for (const Expr& term : e.operands()) total += coefficient(term, k);
        return total;
    }
    if (e.is_product()) return of_product(e[0], product(e.operands().subspan(1)), k);
    if (const int n = e.exponent().to_int().value_or(0); n > 1)
        return of_product(pow(e.base(), n / 2), pow(e.base(), n - n / 2), k);
    if (e.is(Fn::integral) || e.is(Fn::dirac_delta) || e.is(Fn::piecewise)) throw_not_analytic();
    if (is_defined_by_cases(e)) {
        const Expr u = substitute(e[0], centre_);
        if (!numeric_sign(is_staircase(e) ? sin(constants::pi() * u) : u)) throw_not_analytic();
        if (e.is(Fn::abs)) return coefficient(call(Fn::signum, {u}) * e[0], k);
    }
    if (k == 0) return ring_(substitute(e, centre_));
    if (is_defined_by_cases(e)) return 0;
    if (e.is_power() && depends_on(e.exponent(), inputs_)) return of_primitive(e, e.exponent() * log(e.base()), k);
    if (e.is_power()) {
        // u w' = v w u'.
        const Fraction v = ring_(e.exponent());
        for (long j = 1; j <= k; ++j) total += (v * j - (k - j)) * coefficient(e.base(), j) * coefficient(e, k - j);
        return total / (k * coefficient(e.base(), 0));
    }
    const Operands arguments = e.is(Fn::derivative) ? e[0].operands() : e.operands();
    for (std::size_t i = 0; i < arguments.size(); ++i) {
        if (depends_on(arguments[i], inputs_)) total += of_primitive(partial_derivative(e, i), arguments[i], k);
    }
    return total;
}

}  // namespace antideriv::odes
