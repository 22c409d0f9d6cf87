#include "cells/vanishing.hpp"

#include "cells/cells.hpp"
#include "numeric/program.hpp"

namespace antideriv {

std::optional<bool> vanishes_on_a_cell(const Expr& e, const Context& context) {
    constexpr long precision = 512;
    const Cover cover = cover_cells(symbols_of(e), switches_of(e, Switches::branches), context);
    bool is_shown = cover.is_complete;
    for (const Replacements& point : cover.points) {
        std::vector<std::pair<Expr, Ball>> values;
        for (const auto& [symbol, value] : point) values.emplace_back(symbol, evaluate(value, {}, precision));
        const Ball ball = evaluate(e, values, precision);
        if (ball.is_finite() && ball.contains_zero()) return true;
        is_shown = is_shown && ball.is_finite();
    }
    return is_shown ? std::optional(false) : std::nullopt;
}

}  // namespace antideriv
