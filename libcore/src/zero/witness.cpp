#include <algorithm>

#include "context/budget.hpp"
#include "logic/assumptions.hpp"
#include "logic/properties.hpp"
#include "numeric/program.hpp"
#include "zero/zero.hpp"

namespace antideriv {
namespace {

constexpr int points_with_branches = 12;
constexpr int most_draws = 200;
constexpr long precision = 128;

/// A fixed sequence of rationals, of both signs and of several sizes.
class Draws {
public:
    Number next(int round) {
        constexpr long denominators[] = {401, 1531, 97, 7, 9973, 1};
        state_ = state_ * 6364136223846793005U + 1442695040888963407U;
        const long numerator = 101 + static_cast<long>((state_ >> 33) % 1000);
        const bool negative = round > 0 && (round == 1 || (state_ >> 63) != 0);
        const std::size_t size = round < 2 ? 0 : (state_ >> 20) % (round < points_with_branches ? 4 : 6);
        return {negative ? -numerator : numerator, denominators[size]};
    }

private:
    std::uint64_t state_ = 1;
};

Number as_declared(const Number& value, const Expr& x, const Context& context) {
    if (has_property(context, x.name(), Property::even)) return 2 * value.floor();
    if (has_property(context, x.name(), Property::odd)) return 2 * value.floor() + 1;
    return has_property(context, x.name(), Property::integer) ? value.floor() : value;
}

/// Draws each value again until the relations that it completes hold. The point is short if that fails.
Replacements draw_point(const Exprs& symbols, Exprs relations, Draws& draws, int round, const Context& context) {
    constexpr int most_redraws = 24;
    const Context nothing_assumed;
    Replacements point;
    for (const Expr& x : symbols) {
        Expr value;
        const auto allows_value = [&](const Expr& relation) {
            return free_of(relation, x) || attempt([&] {
                       const Expr instance = substitute(relation, x, value);
                       return !symbols_of(instance).empty() || decide(instance, nothing_assumed) == true;
                   });
        };
        for (int redraw = 0;; ++redraw) {
            if (redraw == most_redraws) return point;
            value = as_declared(draws.next(redraw == 0 ? round : round + redraw + 1), x, context);
            if (std::all_of(relations.begin(), relations.end(), allows_value)) break;
        }
        for (Expr& relation : relations) relation = substitute(relation, x, value);
        point.emplace_back(x, value);
    }
    return point;
}

/// The evaluator's stand-ins are true instances only of functions of which nothing is declared or assumed.
bool has_no_instance(const Expr& part, const Context& context) {
    if (part.is(Fn::user)) return has_any_property(context, part.name());
    return part.is(Fn::integral) || part == constants::infinity();
}

}  // namespace

bool is_proved_nonzero(const Expr& e, const Context& context) {
    if (e.is_number()) return !e.is_zero();
    if (contains(e, [&](const Expr& part) { return has_no_instance(part, context); })) return false;
    Exprs relations;
    for (const Expr& relation : assumed_relations(context)) {
        // An equation between a symbol and a number is met by refine(); the others must hold at the point.
        relations.push_back(relation.is(Fn::equal) ? refine(relation, context) : relation);
    }
    const Expr value = relations.empty() ? e : refine(e, context);
    const Exprs symbols = symbols_of(list(Exprs{value, list(relations)}));
    Program program(symbols);
    const Program::Slot slot = program.add(value);
    int points_left = symbols.empty() ? 1 : program.has_branches() ? points_with_branches : 2;

    Draws draws;
    for (int round = 0; round < most_draws && points_left > 0; ++round) {
        const Replacements point = draw_point(symbols, relations, draws, round, context);
        if (point.size() < symbols.size()) continue;
        for (const long bits : {precision, 16 * precision}) {
            std::vector<Ball> inputs;
            for (const auto& [x, number] : point) inputs.emplace_back(number.number(), bits);
            program.run(inputs, bits);
            if (program[slot].is_finite() && !program[slot].contains_zero()) return true;
            if (!symbols.empty()) break;  // Only a constant, with no other point to try, is worth more bits.
        }
        --points_left;
    }
    return false;
}

}  // namespace antideriv
