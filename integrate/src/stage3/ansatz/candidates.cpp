#include "stage3/ansatz/candidates.hpp"

#include "algebraic_numbers/root_kernels.hpp"
#include "cells/vanishing.hpp"
#include "method/integrator.hpp"
#include "stage3/ansatz/writer.hpp"

namespace antideriv {
namespace {

using Type = Generator::Type;

/// For p = a t^2 + b t + c with b^2 - 4 a c = k w^2: the arctangent of z/sqrt(-k), where z = (2 a t + b)/w.
std::optional<Candidate> arctangent(Tower& tower, const Fraction& p, int kernel) {
    const Polynomial quadratic = polynomial_in(p, kernel);
    if (quadratic.degree() != 2) return std::nullopt;
    const Fraction d = discriminant(quadratic).factored();
    if (d.is_zero()) return std::nullopt;
    Fraction w = 1;
    for (const auto& [factor, exponent] : d.factors()) {
        if (exponent % 2 != 0 && !tower.is_constant(factor)) return std::nullopt;
        w *= factor.pow(exponent / 2);
    }
    const Fraction k = d / (w * w);
    const Fraction z = p.derivative(kernel) / w;
    const bool is_circular = seems_negative(k);
    const Expr root = sqrt((is_circular ? -k : k).to_expr());
    const Expr tangent = z.to_expr() / root;
    return Candidate{tower.derive(z) / (z * z - k), (is_circular ? atan(tangent) : -atanh(tangent)) / root};
}

}  // namespace

Candidates elementary_candidates(Tower& tower) {
    Ring& ring = tower.ring();
    Candidates candidates;
    FractionRow in_sight{tower.element()};
    for (const Generator& t : tower.generators()) {
        const Fraction variable = ring.generator(t.kernel);
        in_sight.push_back(t.derivative);
        if (t.type == Type::sine || t.type == Type::cosine) in_sight.push_back((variable * (1 + variable)).inverse());
    }
    for (const Fraction& p : tower.poles_of(in_sight)) {
        const int level = tower.level_of(p);
        const Generator& top = tower.generators()[level];
        if (top.type == Type::frontier || (top.type == Type::exponential && p == ring.generator(top.kernel))) continue;
        candidates.push_back({tower.derive(p) / p, log(p.to_expr())});
        if (level == 0) {
            const long degree = polynomial_in(p, top.kernel).degree();
            for (long n = 0; n + 1 < degree; ++n) candidates.push_back({ring.generator(top.kernel).pow(n) / p});
            continue;
        }
        for (int k = level; k >= 0; --k) {
            if (auto candidate = arctangent(tower, p, tower.kernels()[k])) {
                candidates.push_back(*std::move(candidate));
                break;
            }
        }
    }
    return candidates;
}

MaybeExpr assemble(Tower& tower, const Fraction& rational, const Candidates& candidates, const FractionRow& multiples,
                   Integrator& integrator) {
    Expr total = 0;
    Fraction left_over;
    for (std::size_t i = 0; i < candidates.size(); ++i) {
        if (multiples[i].is_zero()) continue;
        if (const MaybeExpr& function = candidates[i].function) {
            total += distribute(rationalized(multiples[i]).to_expr(), *function);
        } else {
            left_over += multiples[i] * candidates[i].derivative;
        }
    }
    const MaybeExpr rest = integrator.integrate(left_over.to_expr(), tower.x());
    if (!rest) return std::nullopt;
    const Expr answer = write_antiderivative(tower, rational, total + *rest);
    // The algorithms take the difference of twins for a generic constant, and may have divided by it.
    const auto is_undefined = [&](const Expr& e) {
        return e.base().is_sum() && looks_negative(e.exponent()) &&
               vanishes_on_a_cell(e.base(), integrator.context()) == true;
    };
    return !tower.twins().empty() && contains(answer, is_undefined) ? std::nullopt : MaybeExpr(answer);
}

}  // namespace antideriv
