#include "check/joints.hpp"

#include <algorithm>

#include "algebra/forms.hpp"
#include "algebra/periods.hpp"
#include "algebra/probe.hpp"
#include "check/crossing.hpp"
#include "check/landmarks.hpp"
#include "check/residual.hpp"
#include "cre/kernels.hpp"

namespace antideriv::odes {
namespace {

constexpr int joints_on_a_side = 5;

bool is_continuous_in(const Expr& variable, const Expr& part, const Exprs& functions, Replacements values,
                      const Context& context) {
    std::erase_if(values, [&](const auto& value) { return value.first == variable; });
    Sample sample(values);
    Lookout lookout(variable, sample, context);
    const auto values_at = [&](const Ball& point) {
        Approach::Values found;
        for (const Expr& f : functions) found.push_back(sample.value(f, {{variable, point}}));
        return found;
    };
    const Number start(1, 1009);
    for (const int direction : {1, -1}) {
        std::optional<Landmark> joint = Landmark{start, Ball(start, Sample::precision)};
        for (int count = 0; count < joints_on_a_side; ++count) {
            joint = lookout.next_break(sample.fix(part), *joint, direction);
            if (!joint) break;
            // At a joint that has no formula, only functions without cases are sure not to jump.
            if (!joint->is_exact) return cases_in(list(functions), Exprs{variable}).empty();
            const Approach left(joint->value, -1, values_at);
            const Approach right(joint->value, 1, values_at);
            if (left.converges() && right.converges() && !left.meets(right)) return false;
        }
    }
    return true;
}

}  // namespace

bool is_continuous_at_joints(const Curve& curve, const Ode& ode, const Context& context) {
    if (curve.parametric) return cases_in(list(curve.jet), Exprs{curve_parameter()}).empty();
    Exprs functions(curve.jet.begin() + 1, curve.jet.end() - 1);
    if (curve.relation) functions[0] = *curve.relation;
    const Exprs inputs = sampled_inputs(list(Exprs{ode.lhs, list(functions)}));
    SamplePoint point;
    point.respect(context, symbols_of(list(inputs)));
    Replacements values;
    for (const Expr& input : inputs) values.emplace_back(input, point.value(input));
    // A case under a root changes at a singular point, where solutions end.
    const Expr regular = replace(ode.lhs, [](const Expr& e) { return is_radical(e) ? MaybeExpr(1) : std::nullopt; });
    for (const Expr& variable : curve.relation ? Exprs{ode.x, ode.y} : Exprs{ode.x}) {
        for (const Expr& part : cases_in(regular, Exprs{variable})) {
            if (!is_continuous_in(variable, part, functions, values, context)) return false;
        }
    }
    return true;
}

}  // namespace antideriv::odes
