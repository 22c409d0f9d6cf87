#include "definite/quadrature/quadrature.hpp"

#include <algorithm>
#include <exception>

#include "definite/quadrature/analytic_function.hpp"
#include "definite/quadrature/panels.hpp"
#include "expr/function_info.hpp"
#include "numeric/program.hpp"

#include ANTIDERIV_ARB_HEADER(acb_calc.h)
#include ANTIDERIV_ARB_HEADER(arb_calc.h)

namespace antideriv {
namespace {

/// Such functions are kept off the real axis on wide intervals. Steps need real arguments.
bool is_slow_on_real_intervals(const Expr& f) {
    using enum Family;
    return contains(f, [](const Expr& e) { return is_in(e, bessel, confluent, whittaker, hypergeometric); }) &&
           !contains(f, [](const Expr& e) { return is_in(e, sign, rounding); });
}

/// f as acb_calc_integrate() asks for it.
class Sampler {
public:
    Sampler(const Expr& f, const Expr& x, const Continuation& continuation, const Accuracy& accuracy)
        : accuracy_(accuracy),
          on_line_({x}),
          slot_(on_line_.add(f)),
          in_plane_(continuation, x),
          avoids_real_intervals_(is_slow_on_real_intervals(f)) {}

    static int callback(acb_ptr result, const acb_t point, void* self, slong order, slong /*precision*/) {
        auto& sampler = *static_cast<Sampler*>(self);
        // An exception must not pass through C. Zeros bring the integration to a quick end.
        acb_zero(result);
        if (sampler.failure) return 0;
        try {
            Ball ball;
            acb_set(raw(ball), point);
            acb_set(result, raw(order == 0 ? sampler.value(ball)
                                           : sampler.in_plane_(ball, precision_at(ball, sampler.accuracy_.precision))));
        } catch (...) {
            sampler.failure = std::current_exception();
        }
        return 0;
    }

    std::exception_ptr failure;

private:
    Ball value(Ball point) {
        constexpr int most_raises = 2;
        const bool is_node = point.accurate_bits() > accuracy_.bits && !point.contains_zero();
        long precision = precision_at(point, accuracy_.precision);
        if (!is_node && avoids_real_intervals_) blur_off_axis(point, precision);
        for (int raise = 0;; ++raise, precision *= 2) {
            on_line_.run({&point, 1}, precision);
            if (!is_node || raise == most_raises || is_sharp(on_line_[slot_], point)) return on_line_[slot_];
        }
    }

    bool is_sharp(const Ball& value, const Ball& point) const {
        const long negligible = accuracy_.scale - accuracy_.bits - std::max(0L, octave_of(point));
        return value.accurate_bits() >= accuracy_.bits ||
               (mag_cmp_2exp_si(arb_radref(acb_realref(raw(value))), negligible) < 0 &&
                mag_cmp_2exp_si(arb_radref(acb_imagref(raw(value))), negligible) < 0);
    }

    const Accuracy& accuracy_;
    Program on_line_;
    Program::Slot slot_;
    AnalyticFunction in_plane_;
    bool avoids_real_intervals_;
};

}  // namespace

Ball quadrature(const Expr& f, const Expr& x, const Ball& from, const Ball& to, const Accuracy& accuracy) {
    constexpr long spare_bits_of_nodes = 128;
    constexpr long extra_degree = 70;
    const long precision = std::max(accuracy.precision, accuracy.bits + spare_bits_of_nodes);
    const Ball generic_share(0.41421356);
    Ball inside = difference(to, from, precision);
    acb_mul(raw(inside), raw(inside), raw(generic_share), precision);
    acb_add(raw(inside), raw(inside), raw(from), precision);
    const Continuation continuation = continuation_of(f, x, inside, precision);
    if (continuation.is_void()) return bounds::indeterminate();
    if (const auto area = quadrature_in_doubles(continuation, x, from, to, accuracy)) return *area;
    Sampler sampler(f, x, continuation, accuracy);

    acb_calc_integrate_opt_t options;
    acb_calc_integrate_opt_init(options);
    options->eval_limit = accuracy.most_evaluations;
    options->depth_limit = accuracy.most_evaluations;
    // Special functions are much overestimated on wide balls, which rules of a higher degree make up for.
    const auto is_special = [](const Expr& e) {
        return e.is_call() && function_info(e.function()).function_class > FunctionClass::elementary;
    };
    if (contains(f, is_special)) options->deg_limit = accuracy.bits + extra_degree;
    mag_t tolerance;
    mag_init(tolerance);
    mag_set_ui_2exp_si(tolerance, 1, accuracy.scale - accuracy.bits);
    Ball result;
    const int status = acb_calc_integrate(raw(result), Sampler::callback, &sampler, raw(from), raw(to), accuracy.bits,
                                          tolerance, options, precision);
    mag_clear(tolerance);
    if (sampler.failure) std::rethrow_exception(sampler.failure);
    return status == ARB_CALC_SUCCESS ? result : bounds::indeterminate();
}

bool is_analytic_at(const Expr& f, const Expr& x, const Ball& point, long precision) {
    constexpr long disc_bits = 24;
    Ball disc = bounds::unit_disc();
    acb_mul_2exp_si(raw(disc), raw(disc), -disc_bits);
    acb_add(raw(disc), raw(disc), raw(point), precision);
    Ball beside = point;
    arb_add(acb_realref(raw(beside)), acb_realref(raw(point)), acb_realref(raw(Ball(0x1p-25))), precision);
    return AnalyticFunction(continuation_of(f, x, beside, precision), x)(disc, precision).is_finite();
}

}  // namespace antideriv
