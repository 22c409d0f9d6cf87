#pragma once

#include "series/asymptotics.hpp"

namespace antideriv {

/// The sum of coefficient * w^exponent for w -> 0+, with real exponents in rising order.
/// A coefficient may be a zero in disguise.
struct Series {
    struct Term {
        Expr exponent;
        Expr coefficient;
    };

    std::vector<Term> terms;
    /// The rest is O(w^order). Empty if the series is exact.
    MaybeExpr order;
};

/// Expands tractable expressions in w = asymptotics.small, keeping at most so many terms at each step.
class SeriesExpansion {
public:
    SeriesExpansion(Asymptotics& asymptotics, Expr log_of_small, std::size_t most_terms)
        : asymptotics_(asymptotics), log_of_small_(std::move(log_of_small)), most_terms_(most_terms) {}

    /// Its first coefficient, if it has one, is not zero.
    Series operator()(const Expr& e);

private:
    using Coefficients = FunctionRef<Expr(int k, const Expr& previous)>;

    int sign_of_exponent(const Expr& exponent) const;
    Series collected(std::vector<Series::Term> terms, MaybeExpr order) const;
    MaybeExpr lower(MaybeExpr a, MaybeExpr b) const;
    Series add(Series a, const Series& b) const;
    Series multiply(const Series& a, const Series& b) const;
    Series power_series(const Series& h, Coefficients coefficient) const;
    Series relative_rest(const Series& s) const;
    std::pair<Expr, Series> split_constant(Series s) const;
    bool is_below_cut(const Series& s) const;

    Series expand(const Expr& e);
    /// Without the first terms that seem zero, and whether the next is known not to be.
    std::pair<Series, bool> stripped(const Expr& e);
    Series power(const Expr& base, const Expr& exponent);
    Series logarithm(const Expr& u);
    Series analytic(const Expr& e);

    Asymptotics& asymptotics_;
    Expr log_of_small_;
    std::size_t most_terms_;
    std::unordered_map<Expr, Series> known_;
};

}  // namespace antideriv
