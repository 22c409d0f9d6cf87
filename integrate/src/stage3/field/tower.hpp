#pragma once

#include <memory>

#include "cre/linear_system.hpp"
#include "cre/polynomial.hpp"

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

/// A differential field that holds an integrand: rational functions of generators, over constants.
class Tower {
public:
    enum class Kind {
        liouvillian,  ///< Exponentials and primitives only. Circular functions are complex exponentials.
        general,      ///< Every type of generator.
    };
    /// Null if `f` has a function that this kind of tower cannot hold.
    static std::unique_ptr<Tower> build(const Expr& f, const Expr& x, Kind kind);

    Ring& ring() { return ring_; }
    const Fraction& integrand() const { return integrand_; }
    Expr x() const { return ring_.kernels()[0]; }
    /// x comes first. The field at level n is that of the generators up to number n, and level -1 has the constants.
    const std::vector<Generator>& generators() const { return generators_; }
    int top_level() const { return static_cast<int>(generators_.size()) - 1; }
    /// The kernels of the generators.
    const std::vector<int>& variables() const { return variables_; }
    int level_of(const Fraction& f) const;
    bool is_constant(const Fraction& f) const { return level_of(f) < 0; }

    Fraction derive(const Fraction& f) const;
    /// The derivative of a polynomial in the generator of this level, a primitive or an exponential.
    Polynomial derive(const Polynomial& p, int level) const;

    /// The constant that f equals wherever the irreducible p is zero, if there is one.
    std::optional<Fraction> value_at(const Fraction& f, const Fraction& p) const;

    /// A primitive that is no generator: function = known + difference, a symbol for what is locally constant.
    struct Twin {
        Expr function;
        Fraction known;
        Expr difference;
    };
    const std::vector<Twin>& twins() const { return twins_; }
    /// What the ring's symbols stand for.
    const Replacements& meanings() const { return meanings_; }
    /// `e` in the functions of the integrand.
    Expr restore(const Expr& e) const { return substitute(e, meanings_); }

    bool has_algebraic_constants() const { return has_algebraic_constants_; }
    /// Whether the tower is elementary, and no relation among its generators or constants can have been missed,
    /// so that a failure to integrate is a proof.
    bool is_decisive() const { return is_decisive_; }
    void doubt() { is_decisive_ = false; }

private:
    friend class TowerBuilder;
    Ring ring_;
    Fraction integrand_;
    std::vector<Generator> generators_;
    std::vector<int> variables_;
    Replacements meanings_;
    std::vector<Twin> twins_;
    bool has_algebraic_constants_ = false;
    bool is_decisive_ = true;
};

/// The irreducible factors that are not constant in the denominators, each once.
FractionRow denominator_factors(const Tower& tower, const FractionRow& fractions);

}  // namespace antideriv
