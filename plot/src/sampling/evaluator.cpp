#include "sampling/evaluator.hpp"

#include "canvas/range.hpp"
#include "numeric/arb.hpp"
#include "numeric/box.hpp"
#include "series/limit.hpp"

namespace antideriv::plot {
namespace {

constexpr int good_bits = 40;
constexpr double huge = 1e300;
/// What may be zero counts as zero if it is smaller.
constexpr double negligible = 1e-60;

double part_value(arb_srcptr part) {
    return arb_contains_zero(part) != 0 ? 0 : std::clamp(arf_get_d(arb_midref(part), ARF_RND_NEAR), -huge, huge);
}

double part_value(const IntervalOf<double>& part) {
    return part.contains_zero() ? 0 : std::clamp(part.mid, -huge, huge);
}

}  // namespace

Evaluator::Evaluator(const Expr& e, Exprs inputs)
    : program_(std::make_shared<Program>(std::move(inputs), Program::Options{.snap_to_real_axis = true})),
      slot_(program_->add(e)) {}

std::complex<double> Evaluator::complex_at(std::span<const double> inputs) const {
    if (!std::ranges::all_of(inputs, [](double input) { return std::isfinite(input); })) return no_value;
    if (const auto boxes = program_->run_in_doubles(inputs); !boxes.empty() && boxes[slot_].is_accurate_to(good_bits))
        return {part_value(boxes[slot_].real), part_value(boxes[slot_].imaginary)};
    const std::vector<Ball> balls(inputs.begin(), inputs.end());
    for (const long precision : {80, 320, 1280}) {
        program_->run(balls, precision);
        const Ball& value = (*program_)[slot_];
        if (!value.is_finite() && precision > 80) break;
        if (!value.is_finite()) continue;
        if (value.accurate_bits() >= good_bits || (precision > 80 && value.magnitude() < negligible))
            return {part_value(acb_realref(raw(value))), part_value(acb_imagref(raw(value)))};
    }
    return no_value;
}

double Evaluator::at(std::span<const double> inputs) const {
    const std::complex<double> value = complex_at(inputs);
    return value.imag() == 0 ? value.real() : no_value;
}

double real_value(const Expr& constant) {
    if (const int sign = infinite_sign(constant); sign != 0) return sign * endless;
    return is_constant(constant) && !part_without_value(constant) ? Evaluator(constant, {}).at({}) : no_value;
}

MaybeExpr part_without_value(const Expr& e) {
    const Exprs parts = collect(e, [](const Expr& part) { return part.is(Fn::user) || part.is(Fn::integral); });
    return parts.empty() ? std::nullopt : MaybeExpr(parts[0]);
}

}  // namespace antideriv::plot
