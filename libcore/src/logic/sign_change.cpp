#include <algorithm>

#include "logic/facts.hpp"
#include "numeric/box.hpp"
#include "numeric/program.hpp"

namespace antideriv {

bool takes_both_signs(const Expr& e, std::span<const Fact> facts) {
    constexpr double values[] = {0.31, -1.43, 2.9, 0.93, -0.27, 0.017, 1.27, -4.6, 5.3, 37, -41};
    Exprs symbols = symbols_of(e);
    for (const Fact& fact : facts) {
        for (const Expr& symbol : symbols_of(fact.value)) add_new(symbols, symbol);
    }
    Program program(symbols);
    const Program::Slot slot = program.add(e);
    std::vector<std::pair<Program::Slot, Sign>> demands;
    for (const Fact& fact : facts) demands.emplace_back(program.add(fact.value), fact.sign);

    std::vector<double> point(symbols.size());
    Sign seen = Sign::zero;
    for (std::size_t i = 0; i < std::size(values) && seen != Sign::real; ++i) {
        // Each symbol runs through the values at its own pace.
        for (std::size_t k = 0; k < point.size(); ++k) point[k] = values[(i + (i + 2) * k) % std::size(values)];
        const auto boxes = program.run_in_doubles(point);
        if (boxes.empty()) continue;
        const auto sign_in = [&](Program::Slot place) {
            if (!boxes[place].is_real() || boxes[place].real.contains_zero()) return Sign::unknown;
            return boxes[place].real.mid > 0 ? Sign::positive : Sign::negative;
        };
        const auto is_met = [&](const auto& demand) { return implies(sign_in(demand.first), demand.second); };
        if (sign_in(slot) != Sign::unknown && std::ranges::all_of(demands, is_met)) seen = seen | sign_in(slot);
    }
    return seen == Sign::real;
}

}  // namespace antideriv
