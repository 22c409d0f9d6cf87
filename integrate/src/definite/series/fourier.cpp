// Parseval's theorem on (0, 1), with the series of DLMF 1.8, 24.8 and 25.11.9, and Kummer's for log_gamma.
#include "antideriv/algebra.hpp"
#include "complex_plane/cartesian.hpp"
#include "complex_plane/open_sign.hpp"
#include "cre/compact.hpp"
#include "definite/exponentials/terms.hpp"
#include "definite/series/series.hpp"
#include "logic/assumptions.hpp"
#include "rewriting/table.hpp"
#include "sums/infinite_sum.hpp"

namespace antideriv {
namespace {

using constants::pi;

/// mean + the sum over k > 0 of cosine * cos(w x) + sine * sin(w x), where w = (2 k - shift) pi.
struct FourierSeries {
    Expr mean;
    Expr cosine;
    Expr sine;
    Expr shift;
};

std::optional<FourierSeries> fourier_series(const Expr& g, const Expr& x, const Expr& k, const Context& context) {
    // The last item must be positive, for a function whose square is integrable.
    // clang-format off
    static const RuleSet table = rule_table({{"c m", when::free_of("x")}}, {
        {"log(c*sin(%pi*x))", "[log(c/2), -1/k, 0, 0, c]"},
        {"log(c*sin(%pi*x)^2)", "[log(c/4), -2/k, 0, 0, c]"},
        {"log(c*cos(%pi*x)^2)", "[log(c/4), -2*(-1)^k/k, 0, 0, c]"},
        {"log_gamma(x)", "[log(2*%pi)/2, 1/(2*k), (%gamma + log(2*%pi*k))/(%pi*k), 0, 1]"},
        {"log(gamma(x))", "[log(2*%pi)/2, 1/(2*k), (%gamma + log(2*%pi*k))/(%pi*k), 0, 1]"},
        {"zeta(m, x)", "[0, 2*gamma(1 - m)*sin(%pi*m/2)*(2*%pi)^(m - 1)*k^(m - 1),"
                       " 2*gamma(1 - m)*cos(%pi*m/2)*(2*%pi)^(m - 1)*k^(m - 1), 0, 1/2 - m]"},
        {"bernpoly(x, m)", "[0, -2*gamma(m + 1)*cos(%pi*m/2)*(2*%pi)^(-m)*k^(-m),"
                           " -2*gamma(m + 1)*sin(%pi*m/2)*(2*%pi)^(-m)*k^(-m), 0, m]"},
        {"eulerpoly(x, m)", "[0, -4*gamma(m + 1)*sin(%pi*m/2)*%pi^(-m - 1)*(2*k - 1)^(-m - 1),"
                            " 4*gamma(m + 1)*cos(%pi*m/2)*%pi^(-m - 1)*(2*k - 1)^(-m - 1), 1, m + 1]"},
    });
    // clang-format on
    const MaybeExpr row = apply_first(table, g, {{"x", x}, {"k", k}}, context);
    if (!row || known_sign((*row)[4], context) <= 0) return std::nullopt;
    if ((g.is(Fn::bernpoly) || g.is(Fn::eulerpoly)) && !is_integer_valued(g[1], context)) return std::nullopt;
    return FourierSeries{(*row)[0], (*row)[1], (*row)[2], (*row)[3]};
}

MaybeExpr against_waves(const FourierSeries& series, const Expr& waves, const Expr& x, const Expr& k,
                        const Context& context) {
    Exprs terms;
    for (const auto& [rate, amplitude] : modes_of(waves, x)) {
        const Expr half_turns = expand(rate / (constants::i() * pi()));
        if (!free_of(amplitude, x) || !is_integer_valued(expand((half_turns + series.shift) / 2), context))
            return std::nullopt;
        const int sign = known_sign(half_turns, context);
        const Expr coefficient = (series.cosine + sign * constants::i() * series.sine) / 2;
        const Expr index = expand((sign * half_turns + series.shift) / 2);
        terms.push_back(amplitude * (sign == 0 ? series.mean : substitute(coefficient, k, index)));
    }
    return real_if_possible(multiply_out(sum(terms)), context);
}

MaybeExpr by_parseval(const Expr& f, const Expr& x, const Context& context) {
    const Expr k = dummy_symbol({f, x});
    std::vector<FourierSeries> known;
    Expr rest = 1;
    for (const Expr& factor : factors_of(f)) {
        const bool is_candidate = factor.base().is_call() && (factor.exponent().is_one() || factor.exponent() == 2);
        const auto series = is_candidate ? fourier_series(factor.base(), x, k, context) : std::nullopt;
        series ? void(known.insert(known.end(), factor.is_power() ? 2 : 1, *series)) : void(rest *= factor);
    }
    if (known.size() == 1) return against_waves(known[0], rest, x, k, context);
    if (known.size() != 2 || !free_of(rest, x) || known[0].shift != known[1].shift) return std::nullopt;
    const auto [c, term] =
        split_factors(with_common_factor(known[0].cosine * known[1].cosine + known[0].sine * known[1].sine), k);
    const MaybeExpr total = c.is_zero() ? 0 : infinite_sum(term, k, 1, context);
    return total ? MaybeExpr(rest * (known[0].mean * known[1].mean + smaller(c, trigreduce(c)) * *total / 2))
                 : std::nullopt;
}

}  // namespace

MaybeExpr integrate_fourier_series(const Definite& integral, const Context& context) {
    const auto& [f, x, low, high] = integral;
    if (infinite_sign(low) != 0 || infinite_sign(high) != 0) return std::nullopt;
    const auto stretched = [&](const Expr& start, const Expr& length) {
        return map_bottom_up(substitute(integral.f, integral.x, start + length * integral.x),
                             [](const Expr& e) { return e.is_call() ? map_operands(e, expand) : e; });
    };
    const Expr length = high - low;
    if (const MaybeExpr value = by_parseval(stretched(low, length), x, context)) return length * *value;
    // Half of a period, from an end to the middle, or back.
    for (const int direction : {1, -1}) {
        const Expr g = stretched(direction > 0 ? low : high, 2 * direction * length);
        const MaybeExpr value = contains(g, Fn::log) ? by_parseval(refine(g, context), x, context) : std::nullopt;
        if (value && is_invariant(g, x, 1 - x, context)) return length * *value;
    }
    return std::nullopt;
}

}  // namespace antideriv
