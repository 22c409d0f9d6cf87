#include "context/budget.hpp"
#include "cre/kernels.hpp"
#include "simplify/trigonometric/trig.hpp"

// The addition formulas, read in both directions.
namespace antideriv {
namespace {

/// A sine and a cosine, or any common multiple of them.
struct Rotation {
    Expr sine;
    Expr cosine;
};

/// By the binomial theorem for (cosine + j*sine)^n, where j^2 is the family's sign.
Rotation repeated(const Rotation& r, int n, int sign) {
    Exprs parts[2];
    Number binomial = 1;
    for (int k = 0; k <= n; ++k) {
        checkpoint(binomial.bits());
        parts[k % 2].push_back(binomial * (k % 4 < 2 ? 1 : sign) * pow(r.sine, k) * (k < n ? pow(r.cosine, n - k) : 1));
        binomial = binomial * (n - k) / (k + 1);
    }
    return {sum(parts[1]), sum(parts[0])};
}

Expr expand_call(const Expr& e) {
    const TrigFamily* family = trig_family_of(e);
    if (family == nullptr) return e;
    const bool in_tangents = e.is(family->tangent) || e.is(family->cotangent);
    const Expr angle = multiply_out(e[0]);
    if (!angle.is_sum() && (angle.is_number() || numeric_factor(angle).to_int().value_or(1) == 1)) return e;

    Rotation total{0, 1};
    for (const Expr& term : terms_of(angle)) {
        const int n = term.is_number() ? 1 : std::abs(numeric_factor(term).to_int().value_or(1));
        const Expr unit = term / n;
        Rotation step{call(family->sine, {unit}), call(family->cosine, {unit})};
        if (in_tangents && !step.cosine.is_zero()) step = {call(family->tangent, {unit}), 1};
        if (n > 1) step = repeated(step, n, family->sign);
        total = {multiply_out(total.sine * step.cosine + total.cosine * step.sine),
                 multiply_out(total.cosine * step.cosine + family->sign * total.sine * step.sine)};
    }
    return family->in_terms_of(e.function(), total.sine, total.cosine);
}

bool is_wave(const Expr& e, const TrigFamily& family) { return e.is(family.sine) || e.is(family.cosine); }

/// The product of two sines or cosines as a sum.
Expr product_to_sum(const Expr& f, const Expr& g, const TrigFamily& family) {
    if (f.is(family.cosine) && g.is(family.sine)) return product_to_sum(g, f, family);
    const Fn head = f.function() == g.function() ? family.cosine : family.sine;
    const Expr of_sum = call(head, {multiply_out(f[0] + g[0])});
    const Expr of_difference = call(head, {multiply_out(f[0] - g[0])});
    return g.is(family.sine) ? family.sign * of_sum / 2 - family.sign * of_difference / 2
                             : of_sum / 2 + of_difference / 2;
}

/// series * wave, where each term of the series holds at most one wave of the family.
Expr times_wave(const Expr& series, const Expr& wave, const TrigFamily& family) {
    Exprs terms;
    for (const Expr& term : terms_of(series)) {
        Expr result = term * wave;
        for (const Expr& factor : factors_of(term)) {
            if (is_wave(factor, family)) result = distribute(term / factor, product_to_sum(factor, wave, family));
        }
        terms.push_back(result);
    }
    return sum(terms);
}

Expr reduce_family(const Expr& e, const TrigFamily& family) {
    Exprs terms;
    for (const Expr& term : terms_of(e)) {
        Expr series = 1;
        Exprs others;
        for (const Expr& factor : factors_of(term)) {
            const int n = is_wave(factor.base(), family) ? factor.exponent().to_int().value_or(0) : 0;
            if (n <= 0) others.push_back(factor);
            for (int k = 0; k < n; ++k) series = times_wave(series, factor.base(), family);
        }
        terms.push_back(distribute(product(others), series));
    }
    return sum(terms);
}

}  // namespace

Expr trigexpand(const Expr& e) { return map_bottom_up(e, expand_call); }

Expr trigreduce(const Expr& e) {
    if (!contains(e, [](const Expr& part) { return trig_family_of(part) != nullptr; })) return e;
    if (e.is_call()) return map_operands(e, trigreduce);
    const bool multiplies_out = e.is_power() && e.exponent().to_int() > 0;
    if (e.is_power() && !multiplies_out) return map_operands(e, trigreduce);
    const Expr polynomial = multiply_out(map_operands(e, trigreduce));
    return reduce_family(reduce_family(polynomial, circular_family), hyperbolic_family);
}

}  // namespace antideriv
