#pragma once

#include <memory>

#include "cre/univariate.hpp"
#include "fields/differential_field.hpp"

namespace antideriv {

/// A function of x that stands in a Tower's ring as a symbol.
struct Generator {
    enum class Type {
        variable,
        logarithm,    ///< log(argument)
        primitive,    ///< Any other function whose derivative lies lower in the tower.
        exponential,  ///< exp(argument)
        sine,         ///< sin(argument); the cosine follows it.
        cosine,
        root,      ///< argument^(1/degree), with a polynomial argument.
        general,   ///< Its derivative may hold itself and later generators.
        frontier,  ///< It occurs only in derivatives, and has none itself.
    };
    Type type;
    int kernel;
    Fraction derivative;
    Fraction argument;
    long degree = 0;
};

/// The differential field of one function of x, with a generator only for what the earlier ones cannot express.
/// See Bronstein, Symbolic Integration I, chapters 3 and 9.
///
/// Each generator, and each exponential among the constants, is a symbol of the ring with a meaning. Only laws that
/// hold on principal branches are used, so restore() gives back the same function, wherever no divisor is zero.
class Tower : public DifferentialField {
public:
    enum class Kind {
        liouvillian,  ///< Exponentials and primitives only. Circular functions are complex exponentials.
        general,      ///< Every type of generator.
    };
    /// Null if `f` has a function that this kind of tower cannot hold.
    /// Throws an undefined-value Error if a divisor is zero in the tower.
    static std::unique_ptr<Tower> build(const Expr& f, const Expr& x, Kind kind);

    /// The function for which the tower was built.
    const Fraction& element() const { return element_; }
    Expr x() const { return ring_.kernels()[0]; }
    /// By level, with x first.
    const std::vector<Generator>& generators() const { return generators_; }

    Fraction derive(const Fraction& f) { return derivative(f, x()); }
    /// The derivative of a polynomial in the generator of this level, a primitive or an exponential.
    Polynomial derive(const Polynomial& p, int level);

    /// The constant that f/g equals wherever the irreducible p is zero, if there is one.
    std::optional<Fraction> value_at(const Fraction& f, const Fraction& g, const Fraction& p) const;

    /// A primitive that is no generator: function = known + difference, a symbol for what is locally constant.
    struct Twin {
        Expr function;
        Fraction known;
        Expr difference;
    };
    const std::vector<Twin>& twins() const { return twins_; }
    /// What the ring's symbols stand for.
    const Replacements& meanings() const { return meanings_; }
    /// `e` in the functions that were given.
    Expr restore(const Expr& e) const { return substitute(e, meanings_); }

    bool has_algebraic_constants() const { return has_algebraic_constants_; }
    /// Whether the tower is elementary, and no relation among its generators or constants can have been missed. Then an
    /// element that is not zero in form is not the zero function, and a failure to integrate is a proof.
    /// This takes parameters to be generic, and Schanuel's conjecture to be true.
    bool is_decisive() const { return is_decisive_; }
    void doubt() { is_decisive_ = false; }

    /// Whether no divisor in the given function is a zero in disguise. False proves nothing.
    bool is_shown_defined() const;

private:
    friend class TowerBuilder;
    Fraction derivative_of_generator(int level, const Expr&) override { return generators_[level].derivative; }
    bool is_shown_nonzero(const Fraction& irreducible) const;

    Fraction element_;
    /// What was divided by, and the constants that were not looked into.
    FractionRow divisors_;
    std::vector<Generator> generators_;
    Replacements meanings_;
    std::vector<Twin> twins_;
    bool has_algebraic_constants_ = false;
    bool is_decisive_ = true;
};

/// Whether f is defined, and zero by the laws of exponentials and logarithms. False proves nothing.
bool is_zero_in_tower(const Expr& f, const Expr& x);

}  // namespace antideriv
