#pragma once

#include <random>

#include "context/budget.hpp"
#include "expr/function_info.hpp"
#include "numeric/program.hpp"

namespace antideriv {

/// Seeded elementary expressions in x and a.
class RandomFormulas {
public:
    explicit RandomFormulas(unsigned seed) : engine_(seed) {}

    Expr operator()(int depth) {
        return attempt([&] { return MaybeExpr(depth == 0 ? leaf() : node(depth)); }).value_or(symbol("x"));
    }

private:
    int below(int bound) { return static_cast<int>(engine_() % bound); }

    Expr leaf() {
        if (below(4) != 0) return symbol(below(3) == 0 ? "a" : "x");
        const int numerator = 2 * below(6) - 5;
        return rational(numerator, 1 + below(3));
    }

    Fn elementary_function() {
        using enum Family;
        constexpr Family families[] = {circular, hyperbolic, inverse_circular, inverse_hyperbolic};
        const int drawn = below(25) - 1;
        return drawn < 0 ? Fn::log : function_with(families[drawn / 6], static_cast<Ratio>(drawn % 6));
    }

    Expr node(int depth) {
        const Expr u = (*this)(depth - 1);
        const Expr v = (*this)(below(depth));
        switch (below(8)) {
            case 0: return u + v;
            case 1: return u - 2 * v;
            case 2: return u * v;
            case 3: return u / v;
            case 4: return pow(u, rational(below(2) == 0 ? 1 : -3, 2 + below(2)));
            case 5: return below(2) == 0 ? exp(u) : pow(u, v);
            default: return call(elementary_function(), {u});
        }
    }

    std::mt19937 engine_;
};

/// The value at a point where x is negative and a positive.
inline Ball at_sample(const Expr& e) {
    return evaluate(e, {{symbol("x"), Ball(-0.71875)}, {symbol("a"), Ball(1.40625)}}, 128);
}

}  // namespace antideriv
