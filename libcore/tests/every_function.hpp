#pragma once

#include <random>

#include "expr/function_info.hpp"

namespace antideriv {

/// Seeded expressions over every built-in function, with names that mean something else in some syntax.
class EveryFunction {
public:
    Expr operator()(int depth) {
        while (true) {
            try {
                return depth == 0 ? atom() : compound(depth - 1);
            } catch (const Error&) {  // Undefined, as 1/0 is.
            }
        }
    }

private:
    int below(std::size_t bound) { return static_cast<int>(random_() % bound); }

    Expr atom() {
        constexpr const char* names[] = {"x",  "x",  "y",  "a",     "e",    "i",  "I", "E",
                                         "pi", "Pi", "C1", "theta", "sinx", "ln", "%t"};
        const Expr values[] = {constants::e(), constants::pi(), constants::i(), constants::euler_gamma()};
        const int kind = below(8);
        if (kind < 4) return symbol(names[below(std::size(names))]);
        if (kind == 4) return values[below(std::size(values))];
        const int numerator = below(13) - 6;
        return rational(numerator, 1 + below(4));
    }

    Exprs several(int count, int depth) {
        Exprs items;
        while (std::ssize(items) < count) items.push_back((*this)(below(depth + 1)));
        return items;
    }

    Expr compound(int depth) {
        const Expr x = symbol("x");
        const Exprs u = several(3, depth);
        switch (below(12)) {
            case 0:
            case 1: return sum(u);
            case 2: return product(u);
            case 3: return -u[0] / u[1];
            case 4: return pow(u[0], u[1]);
            case 5: return pow(u[0], rational(below(9) - 4, 2));
            case 6: return exp(u[0]);
            case 7: return diff(user_call("f", Exprs{u[0] + x}), x, below(3));
            case 8: return below(2) == 0 ? call(Fn::integral, {u[0], x}) : call(Fn::integral, {u[0], x, u[1], u[2]});
            default: return built_in(depth);
        }
    }

    Expr built_in(int depth) {
        const FunctionInfo& info = all_functions()[below(all_functions().size())];
        const bool is_plain = info.partial != nullptr;
        Exprs u =
            several(is_plain ? info.min_arguments + below(info.max_arguments - info.min_arguments + 1) : 1, depth);
        const Expr t = symbol("t");
        if (info.id == Fn::rootsum) return call(Fn::rootsum, {pow(t, 5) + t + 3, t, log(u[0] - t)});
        if (!is_plain) return u[0];
        if (info.id == Fn::hypergeometric) u = {list(several(below(3), 0)), list(several(below(3), 0)), u[2]};
        for (std::size_t i = 0; info.id == Fn::meijer_g && i < 4; ++i) u[i] = list(several(below(3), 0));
        return call(info.id, u);
    }

    std::mt19937 random_{8};
};

}  // namespace antideriv
