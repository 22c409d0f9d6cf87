#include "pieces/unwinding.hpp"

#include "algebra/forms.hpp"
#include "context/budget.hpp"
#include "cre/polynomial.hpp"
#include "presentation/presentation.hpp"

namespace antideriv::odes {

/// atan(a + b tan(u)) falls by signum(b) pi wherever u passes an odd multiple of pi/2.
Exprs unwound_forms(const Expr& value, const Expr& x, const Expr& start, Sample& sample, const Context& context) {
    const Expr& pi = constants::pi();
    const auto unwound = [&](const Expr& part) {
        if (!part.is(Fn::atan)) return part;
        const Exprs tangents = collect(part, [&](const Expr& e) { return e.is(Fn::tan) && !free_of(e, x); });
        const Expr t = dummy_symbol({part});
        const auto line = tangents.size() == 1 ? as_linear(substitute(part[0], tangents[0], t), t) : std::nullopt;
        if (!line || !free_of(line->slope, x)) return part;
        sample.watch(line->slope);
        const Expr turns = call(Fn::floor, {multiply_out(tangents[0][0] / pi) + rational(1, 2)});
        return part + sign_of_ball(sample.value(line->slope)).value_or(0) * pi * (turns - substitute(turns, x, start));
    };
    Exprs forms;
    attempt([&] {
        const Expr with_steps = map_bottom_up(value, unwound);
        if (with_steps == value) return false;
        forms = {with_steps};
        const Expr smooth = present(value, diff(value, x), x, context);
        forms.insert(forms.begin(), smooth + neat(substitute(value - smooth, x, start)));
        return true;
    });
    return forms;
}

}  // namespace antideriv::odes
