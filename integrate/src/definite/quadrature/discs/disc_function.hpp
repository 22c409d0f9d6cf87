#pragma once

#include <memory>
#include <unordered_map>

#include "definite/quadrature/discs/disc.hpp"
#include "expr/tree.hpp"

namespace antideriv::discs {

class SpecialFunction;

Disc value_of_constant(const Expr& e);

/// An expression in x alone, compiled for discs.
class DiscFunction {
public:
    struct Options {
        /// The value is finite only if none of these touches zero or the negative real axis.
        Operands guards = {};
        /// Whether Arb evaluates the calls that discs cannot. Then only the guards show that the function is analytic.
        bool may_call_arb = false;
        /// Of the identities that have led to this formula.
        int depth = 0;
    };

    DiscFunction(const Expr& e, Expr x, const Options& options);
    ~DiscFunction();

    Disc operator()(const Disc& x);
    long calls_of_arb() const { return calls_of_arb_; }

private:
    enum class Operation {
        constant,
        add,
        multiply,
        integer_power,
        square_root,
        exponential,
        exponential_less_one,
        logarithm,
        logarithm_of_successor,
        call,
        guard
    };
    struct Step {
        Operation operation;
        std::vector<int> operands;
        long exponent = 0;
        Expr call;
        std::unique_ptr<SpecialFunction> special;
    };

    int slot_of(const Expr& e);
    int compile(const Expr& e);
    int compile_power(const Expr& base, const Expr& exponent);
    int emit(Step step, const Disc& value = {});
    Disc execute(const Step& step);
    Disc value_of_call(const Step& step);

    Expr x_;
    bool may_call_arb_;
    int depth_;
    /// Each step writes the value of its own index. The first is x.
    std::vector<Step> steps_;
    std::vector<Disc> values_;
    std::unordered_map<Expr, int> slots_;
    int result_ = 0;
    long calls_of_arb_ = 0;
};

}  // namespace antideriv::discs
