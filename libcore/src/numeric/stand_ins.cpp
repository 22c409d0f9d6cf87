#include "numeric/stand_ins.hpp"

#include "cre/ring.hpp"
#include "expr/function_info.hpp"
#include "numeric/program.hpp"
#include "support/hash.hpp"

namespace antideriv {
namespace {

Number number_from(std::uint64_t hash) {
    constexpr long resolution = 1L << 20;
    return {resolution / 2 + static_cast<long>(hash % resolution), resolution};
}

/// a times the integral over (0, 1) of t^(a-1) times the product of (1 - z t)^-b.
struct EulerIntegral {
    Expr a;
    Exprs b;
    Exprs z;
};

std::optional<EulerIntegral> as_euler_integral(const Expr& e) {
    const auto is_next = [](const Expr& a, const Expr& c) {
        const bool is_pole = a.is_integer() && a.number().sign() <= 0;
        return !is_pole && (c == a + 1 || (!c.is_number() && is_rationally_zero(c - a - 1)));
    };
    if (e.is(Fn::appell_f1) && is_next(e[0], e[3])) return EulerIntegral{e[0], {e[1], e[2]}, {e[4], e[5]}};
    if (!e.is(Fn::hypergeometric) || e[0].operands().size() != 2 || e[1].operands().size() != 1) return std::nullopt;
    for (const std::size_t i : {0, 1}) {
        if (is_next(e[0][i], e[1][0])) return EulerIntegral{e[0][i], {e[0][1 - i]}, {e[2]}};
    }
    return std::nullopt;
}

/// The b of 2F1(1, b; c; z).
MaybeExpr beside_unit_parameter(const Expr& e) {
    if (!e.is(Fn::hypergeometric) || e[0].operands().size() != 2 || e[1].operands().size() != 1) return std::nullopt;
    const Expr& c = e[1][0];
    if (c.is_integer() && c.number().sign() <= 0) return std::nullopt;
    return e[0][0].is_one() ? MaybeExpr(e[0][1]) : e[0][1].is_one() ? MaybeExpr(e[0][0]) : std::nullopt;
}

}  // namespace

Expr arbitrary_function(const Expr& e) {
    const bool is_derivative = e.is(Fn::derivative);
    const Expr& f = is_derivative ? e[0] : e;
    std::uint64_t hash = hash_of_name(f.name());
    const auto draw = [&] { return number_from(hash = mix(hash, 1)); };
    const Number weights[] = {Number(2), Number(-3), Number(1, 2)};
    const Number rates[] = {Number(2, 3), Number(1, 11), Number(-1, 2)};
    Exprs terms;
    for (std::size_t k = 0; k < std::size(weights); ++k) {
        Expr term = weights[k] * draw();
        for (std::size_t i = 0; i < f.operands().size(); ++i) {
            const Expr rate = rates[k] * draw();
            term *= exp(rate * f[i]) * (is_derivative ? pow(rate, e[i + 1]) : 1);
        }
        terms.push_back(term);
    }
    return sum(terms);
}

Number arbitrary_value(const Expr& e) { return number_from(e.hash()); }

bool is_higher_series(const Expr& e) { return e.is(Fn::hypergeometric) && e[1].operands().size() > 1; }

bool is_quadrature(const Expr& e) {
    const Fn f = e.function();
    if (f == Fn::hypergeometric || f == Fn::appell_f1) return beside_unit_parameter(e) || as_euler_integral(e);
    return function_info(f).traits.is_quadrature;
}

MaybeExpr derivative_of_euler_integral(const Expr& e, const Expr& x) {
    if (!is_in(e, Family::hypergeometric)) return std::nullopt;
    // For F = 2F1(1, b; c; z), z (1 - z) F' = c - 1 + (b z + 1 - c) F.
    if (const MaybeExpr b = beside_unit_parameter(e); b && free_of(*b, x) && free_of(e[1], x)) {
        const Expr& c = e[1][0];
        const Expr& z = e[2];
        return diff(z, x) * (c - 1 + (*b * z + 1 - c) * e) / (z * (1 - z));
    }
    const auto integral = as_euler_integral(e);
    if (!integral || !free_of(list(integral->b), x) || !free_of(integral->a, x)) return std::nullopt;
    const Expr rate = diff(integral->z[0], x) / integral->z[0];
    Expr integrand = 1;
    for (std::size_t i = 0; i < integral->z.size(); ++i) {
        const Expr ratio = integral->z[i] / integral->z[0];
        if (!free_of(ratio, x) && !is_rationally_zero(diff(ratio, x))) return std::nullopt;
        integrand *= pow(1 - integral->z[i], -integral->b[i]);
    }
    return integral->a * rate * (integrand - e);
}

}  // namespace antideriv
