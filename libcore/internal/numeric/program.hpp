#pragma once

#include <memory>

#include "expr/tree.hpp"
#include "numeric/ball.hpp"
#include "numeric/widest_real.hpp"

namespace antideriv {

template <class Float>
struct BoxOf;

/// Expressions compiled once, with shared subexpressions, for evaluation on Arb at many points.
///
/// An arbitrary function f and its derivatives stand for a fixed entire function chosen by the name.
/// What cannot be evaluated gives a ball that is not finite.
class Program {
public:
    using Slot = int;
    struct Options {
        /// Treat a tiny imaginary part that contains zero as zero before a branch cut. Not rigorous.
        bool snap_to_real_axis = false;
        /// Give an arbitrary value to each call that is defined by a quadrature with a known derivative (erf, Ei,
        /// polylog, elliptic integrals, 2F1 and F1 with c = a+1). An identity that holds this way holds for the true
        /// values too. Unevaluated indefinite integrals are always treated so.
        bool arbitrary_quadratures = false;
        /// Likewise for each call that is_higher_series().
        bool arbitrary_series = false;
    };

    /// `inputs` are the symbols, or any other subexpressions, whose values run() is given.
    explicit Program(Exprs inputs) : Program(std::move(inputs), Options{}) {}
    Program(Exprs inputs, Options options);
    ~Program();

    Slot add(const Expr& e);
    /// The derivative of `e` by the symbol x, without building it as an expression.
    Slot add_derivative(const Expr& e, const Expr& x);

    /// Whether any step has a branch cut or cases. If none has, one point decides an identity.
    bool has_branches() const;
    /// Whether any call was given an arbitrary value.
    bool has_arbitrary_quadratures() const;

    void run(std::span<const Ball> inputs, long precision);
    const Ball& operator[](Slot slot) const;

    /// The same in hardware ball arithmetic (numeric/box.hpp): the value of each slot, until the next run.
    /// Empty if any step was not finite there, which may only mean that it needs Arb. numeric/batch.hpp runs many
    /// points.
    std::span<const BoxOf<WidestReal>> run_in_hardware(std::span<const double> inputs);
    /// Likewise in doubles, which is several times quicker. Empty also if a step is a call that only Arb evaluates.
    std::span<const BoxOf<double>> run_in_doubles(std::span<const double> inputs);

private:
    class Compiler;
    std::unique_ptr<Compiler> compiler_;
};

/// Whether `e` is a hypergeometric series beyond 2F1. Those are slow to sum, and mostly cancel from a derivative.
bool is_higher_series(const Expr& e);

/// The value of `e` with numbers put for symbols.
Ball evaluate(const Expr& e, const std::vector<std::pair<Expr, Ball>>& values = {}, long precision = 64);
/// The sign of a real expression without symbols, if ball arithmetic proves it non-zero.
std::optional<int> numeric_sign(const Expr& e);

}  // namespace antideriv
