#include "textbook/writing/limits.hpp"

#include <algorithm>

#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "cre/compact.hpp"
#include "expr/cost.hpp"
#include "logic/assumptions.hpp"
#include "simplify/trigonometric/trig.hpp"
#include "steps/limit_call.hpp"
#include "textbook/algebra/signs.hpp"

namespace antideriv::textbook {
namespace {

/// Throws an undefined-value Error if there is none.
Expr value_at(const Expr& e, const Expr& x, const Expr& point, const Context& context) {
    const Expr value = map_bottom_up(substitute(e, x, point), [&](const Expr& part) -> Expr {
        if (trig_family_of(part) != nullptr && contains(part[0], [](const Expr& u) { return u.is_call(); }))
            return trigexpand(part);
        if (!part.is_power() || !part.base().is_zero()) return part;
        if (is_positive(part.exponent(), context)) return 0;
        throw Error(Error::Cause::undefined, "a power of zero may be undefined");
    });
    const Expr refined = with_known_signs(with_neat_arguments(value), context);
    return is_constant(refined) ? multiply_out(refined) : smaller(refined, multiply_out(refined));
}

Expr in_new_variable(const Derived& derived, const Move& move, const Expr& point, const Context& context) {
    if (!move.change) return point;
    const Expr turn = is_negative(point, context) ? move.change->turn_below_zero : 0;
    return value_at(move.change->meaning, derived.x, point, context) + turn;
}

}  // namespace

bool has_value_at(const Expr& e, const Expr& x, const Expr& point, const Context& context) {
    return infinite_sign(point) == 0 && attempt([&] { return MaybeExpr(value_at(e, x, point, context)); }).has_value();
}

Exprs auxiliaries_of(const Derived& derived) {
    if (!derived.move) return {};
    const std::optional<Change>& change = derived.move->change;
    Exprs found =
        collect(derived.move->form, [&](const Expr& e) { return e.is(Fn::signum) && !free_of(e, derived.x); });
    if (change) found.push_back(change->meaning);
    for (const Derived& part : derived.parts) {
        for (const Expr& inner : auxiliaries_of(part))
            add_new(found, change ? substitute(inner, change->variable, change->meaning) : inner);
    }
    return found;
}

bool is_regular_at(const Derived& derived, const Expr& point, const Context& context) {
    if (infinite_sign(point) != 0) return false;
    if (!derived.move) return true;
    const Move& move = *derived.move;
    return attempt([&] {
        value_at(list(Exprs{derived.f, derived.value, finished_part(move.form)}), derived.x, point, context);
        const Expr inner = in_new_variable(derived, move, point, context);
        return std::ranges::all_of(derived.parts,
                                   [&](const Derived& part) { return is_regular_at(part, inner, context); });
    });
}

Expr write_between(Sheet& sheet, const Derived& derived, const Expr& low, const Expr& high, std::string_view name,
                   const Context& context, int depth) {
    const Expr& x = derived.x;
    const auto rise = [&](const Expr& e) { return value_at(e, x, high, context) - value_at(e, x, low, context); };
    const Expr integral = integral_of({derived.f, x, low, high});
    Expr value = rise(derived.value);
    if (!derived.move || !sheet.holds(integral)) return value;
    if (low == high) {
        sheet.write({depth, "equal limits", "an integral over a single point is zero", integral, x, 0}, integral, 0);
        return 0;
    }
    const Move& move = *derived.move;
    const Expr from = in_new_variable(derived, move, low, context);
    const Expr to = in_new_variable(derived, move, high, context);
    const auto between_limits = [&](const Expr& line) {
        const Expr finished = finished_part(line);
        return rise(finished) + replace(line - finished, [&](const Expr& part) {
                   return is_integral(part) ? MaybeExpr(integral_of({part[0], part[1], from, to})) : std::nullopt;
               });
    };

    Step step = step_for(move, depth, integral, x, value);
    if (move.change) step.detail += "; the limits change with the variable";
    if (const Expr finished = finished_part(move.form); !finished.is_zero()) {
        step.detail += move.form == finished ? "; put the limits into the antiderivative "
                                             : "; put the limits into the finished term ";
        step.detail += name;
        for (const Expr& point : {x, high, low})
            step.choices.push_back(
                equation(user_call(name, Exprs{point}), point == x ? finished : value_at(finished, x, point, context)));
    }
    sheet.write(step, integral, between_limits(move.form));
    for (const Derived& part : derived.parts) write_between(sheet, part, from, to, name, context, depth + 1);
    if (derived.recurrence && sheet.holds(integral)) {
        const Expr equality = equation(integral, between_limits(*derived.recurrence));
        Expr line = with_value(sheet.line(), integral, value);
        for (const Expr& open : collect(line, is_limit_call)) {
            const auto [constant, rest] = split_terms(open[0], open[1]);
            const Expr joined = compact(constant) + with_like_terms_joined(rest, open[1]);
            line = with_value(line, open, map_operands(open, [&](const Expr& e) { return e == open[0] ? joined : e; }));
        }
        sheet.write(step_for_recurrence(depth, integral, x, value, equality), line);
    }
    return value;
}

}  // namespace antideriv::textbook
