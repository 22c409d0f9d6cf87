#pragma once

#include <map>

#include "fields/tower.hpp"

namespace antideriv {

/// Converts expressions into a Tower, adding a generator only for what the earlier ones cannot express.
class TowerBuilder {
public:
    static constexpr int most_generators = 14;

    /// For an exponential, angle or radicand as it was first met: the n for which the generator is taken at
    /// an n-th of the exponent or angle, so that the others are its powers or multiples.
    using Subdivisions = std::map<Expr, Number, ExprLess>;
    /// Thrown when the tower must be built afresh because a subdivision has grown.
    struct Refined {};
    /// Thrown at a function that the tower cannot hold.
    struct Unsupported {};

    TowerBuilder(Tower& tower, Tower::Kind kind, Subdivisions& subdivisions, Expr f, Expr x);
    void run();

private:
    struct CosineSine {
        Fraction cosine;
        Fraction sine;
    };

    /// value = exp(exponent), a symbol of the ring.
    struct ConstantExponential {
        Fraction exponent;
        Fraction value;
        Expr origin;
    };

    Fraction convert(const Expr& e);
    Fraction convert_kernel(const Expr& e);
    Fraction convert_sum(Operands terms);
    /// Notes f among the tower's divisors, and returns it.
    Fraction as_divisor(const Fraction& f);

    // tower_constants.cpp
    Fraction constant(const Expr& e);
    Fraction opaque_constant(const Expr& e);
    Fraction constant_exponential(const Fraction& exponent);
    Fraction exponential_of_term(const Fraction& term);
    Fraction constant_logarithm(const Expr& e);

    // tower_functions.cpp
    Fraction exponential(const Expr& base, const Expr& exponent);
    std::optional<Fraction> known_exponential(const Fraction& exponent);
    Fraction primitive(const Expr& e, const Fraction& derivative);
    Fraction trigonometric(const Expr& e);
    CosineSine cosine_sine(const Expr& angle);
    Fraction root(const Expr& base, const Number& exponent);
    /// A Bessel function in terms of the two of neighbouring orders, if both are in the tower.
    std::optional<Fraction> by_bessel_recurrence(const Expr& e);
    Fraction other_function(const Expr& e);
    Fraction convert_derivative(const Expr& derivative);

    /// A new symbol in the ring that stands for `meaning`.
    Fraction named(const Expr& meaning);
    /// Adds a generator whose derivative is yet to be set. `origin` is its key among the subdivisions.
    Fraction adjoin(Generator::Type type, const Expr& meaning, const Fraction& argument, const Expr& origin = 0);
    Number subdivision(const Expr& origin) const;
    /// Whether the multiple is no integer, in which case the subdivision grows to make it one.
    bool refine(const Expr& origin, const Number& multiple);
    /// Throws Refined unless each multiple of the generator at the same place in `levels` is an integer.
    void require_integers(const std::vector<int>& levels, const std::vector<Number>& multiples);
    std::vector<int> levels_of(Generator::Type type) const;

    Tower& tower_;
    Ring& ring_;
    std::vector<Generator>& generators_;
    Tower::Kind kind_;
    Subdivisions& subdivisions_;
    Expr f_;
    Expr x_;
    Exprs origins_;
    std::vector<ConstantExponential> constant_exponentials_;
    std::map<Expr, Fraction, ExprLess> known_;
    int derivative_depth_ = 0;
    int general_depth_ = 0;
};

}  // namespace antideriv
