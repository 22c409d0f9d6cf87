#pragma once

#include <deque>
#include <string>

#include "cre/ring.hpp"
#include "expr/expr_map.hpp"

namespace antideriv::proof {

/// The proof cannot go on.
struct Obstacle {
    std::string reason;
};
/// `e` for the reason of an Obstacle.
std::string quoted(const Expr& e);

/// The proof must start again, with the k-th angle that it meets divided by divisors[k].
struct FinerAngles {
    std::vector<Number> divisors;
};

/// Writes formulas as rational functions of few kernels, by identities that hold at every point on principal branches.
///
/// The kernels are symbols, logarithms, powers of the logarithms' arguments, exponentials, the tangents of half angles,
/// and other calls. The only relations between them are those of roots, r^n = b. So sqrt(x^2)/x is not 1 but a new
/// element whose square is 1, and what reduces to zero is zero whichever branch each root and logarithm takes.
class Field {
public:
    /// `divisors` are those of FinerAngles; `positive` formulas are assumed to be so.
    Field(std::vector<Number> divisors, const Exprs& positive);

    Fraction operator()(const Expr& e);
    bool is_zero(const Fraction& f) { return expanded(f).is_zero(); }
    /// Throws an Obstacle unless `e` is shown not to vanish on an interval.
    void require_regular(const Expr& e);
    bool is_real(const Fraction& f) { return range_of(f) != Range::complex; }

private:
    /// The kernel is log(argument).
    struct Logarithm {
        Fraction argument;
        int kernel;
        /// 1/argument, where it has a form with no new divisor.
        std::optional<Fraction> reciprocal;
        /// A basis, over the rationals, of the exponents of the argument.
        std::vector<Fraction> exponents{1};
    };
    /// exp(%i*angle) and its reciprocal.
    struct Turn {
        Fraction forward;
        Fraction back;
    };
    struct Call {
        Expr form;
        std::vector<Fraction> arguments;
        Fraction value;
    };
    /// What is known of a value, from least to most. A positive value may still vanish at isolated points.
    enum class Range { complex, real, positive };

    // field.cpp
    Fraction convert(const Expr& e);
    Fraction sum_of(Operands terms);
    Fraction power(const Expr& base, const Expr& exponent);
    Fraction function_value(const Expr& e);
    Fraction opaque(const Expr& e);
    Fraction over_roots(const Expr& e);
    int new_kernel(Range range);
    Fraction times(const Fraction& a, const Fraction& b) { return ring_.reduced(a * b); }
    /// With the numerator multiplied out, and reduced by the relations.
    Fraction expanded(const Fraction& f);
    Fraction raised(const Fraction& f, const Number& integer);
    Fraction inverse(const Fraction& f);
    /// The real and the imaginary part as written, if no divisor holds %i.
    std::pair<Fraction, Fraction> parts(const Fraction& f);

    // logarithms.cpp
    Fraction logarithm(const Fraction& argument);
    Fraction logarithm_by_factors(const Fraction& argument);
    std::optional<Fraction> logarithm_of_powers(const Fraction& argument);
    Fraction logarithm_of_whole(const Fraction& argument);
    bool have_opposite_arguments(const Fraction& p, const Fraction& q);
    Fraction area_logarithm(const Fraction& argument, const Fraction& reciprocal);
    std::optional<Fraction> known_logarithm(const Fraction& argument);
    std::optional<Fraction> logarithm_of_multiple(const Fraction& argument);
    std::optional<Fraction> logarithm_by_complement(const Fraction& argument);
    Fraction new_logarithm(const Fraction& argument, std::optional<Fraction> reciprocal = {});

    // exponentials.cpp
    Fraction exponential(Fraction w);
    Fraction power_of(Logarithm& logarithm, const Fraction& exponent);
    Fraction rotation(const Fraction& angle);
    Turn new_turn(const Fraction& angle);
    Fraction root_of_unity(const Number& half_turns);
    std::vector<Number> coordinates(const Fraction& f, std::vector<Fraction>& basis);
    Fraction kernel_power(const Expr& base, const Fraction& exponent, std::vector<Fraction>& basis);

    // ranges.cpp
    Range range_of(const Fraction& f);
    Range range_of_polynomial(const Fraction& p);
    Range range_of_kernel(int kernel);
    std::optional<int> as_kernel(const Fraction& p) const;

    Ring ring_;
    Fraction i_ = ring_(constants::i());
    Fraction pi_ = ring_(constants::pi());
    static constexpr int i_kernel = 0;
    ExprMap<Fraction> converted_;
    ExprMap<Range> ranges_;
    Exprs regular_;
    std::vector<Fraction> assumed_positive_;
    std::deque<Logarithm> logarithms_;
    std::vector<std::pair<Fraction, Fraction>> known_logarithms_;
    /// Those of them whose arguments are not positive, and have no positive factor.
    std::vector<std::pair<Fraction, Fraction>> wholes_;
    std::vector<Fraction> exponents_{1};
    std::vector<Number> divisors_;
    /// A basis of the angles over the integers, after %pi.
    std::vector<Fraction> angles_;
    std::vector<Turn> turns_;
    std::vector<Call> calls_;
};

}  // namespace antideriv::proof
