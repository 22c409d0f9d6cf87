// Let K(x + %i T) = q K(x) with q = +-1. If h(x) - q h(x + %i T) = r(x), the integral of K r is that of K h around the
// strip of height T. For r = 1/(x - root) with the root on the other side, h is the sum of q^k/(x + %i T k - root).
#include "antideriv/algebra.hpp"
#include "complex_plane/open_sign.hpp"
#include "cre/ring.hpp"
#include "definite/exponentials/terms.hpp"
#include "definite/residues/paths.hpp"
#include "definite/residues/residues.hpp"
#include "sums/lerch.hpp"

namespace antideriv {
namespace {

using constants::i;
using constants::pi;

/// The h of a pole's simple fractions, in the strip of this signed height.
Expr antidifference(const ComplexPole& pole, const Expr& x, const Expr& height, bool alternates) {
    const Expr w = (x - pole.root.value()) / (i() * height);
    const auto digamma = [](const Expr& u) { return call(Fn::polygamma, {0, u}); };
    Expr h = (alternates ? (digamma((w + 1) / 2) - digamma(w / 2)) / 2 : -digamma(w)) / (i() * height);
    Exprs terms;
    for (long j = 0; j < std::ssize(pole.coefficients); ++j) {
        if (j > 0) h = -diff(h, x) / j;
        terms.push_back(pole.coefficients[j] * h);
    }
    return sum(terms);
}

/// The residue of y^s g(y) h(x) dx at x = place, where y = exp(-b x) is the pole of g.
Expr residue_at_place(const ComplexPole& pole, const Expr& s, const Expr& h, const Expr& x, const Expr& b,
                      const Expr& place) {
    // By y, with dx = -dy/(b y). After j derivatives the cofactor of h is y^(s - 1 - j).
    Expr cofactor = -h / b;
    Exprs terms;
    for (long j = 0; j < std::ssize(pole.coefficients); ++j) {
        if (j > 0) cofactor = ((s - j) * cofactor - diff(cofactor, x) / b) / j;
        terms.push_back(pole.coefficients[j] * exp(expand(-b * (s - 1 - j) * place)) * substitute(cofactor, x, place));
    }
    return sum(terms);
}

MaybeExpr against_periodic_kernel(const Expr& f, const Expr& x, const Context& context) {
    const auto [kernel, rest] = split_exponential_factors(f, x);
    if (kernel.is_one() || !is_rational_in(rest, x) || is_polynomial_in(rest, x)) return std::nullopt;
    const auto form = geometric_form(kernel, x, context);
    if (!form || form->terms.size() != 1 || !form->terms[0].power.is_zero() || form->terms[0].logs > 0)
        return std::nullopt;
    const Expr& b = form->step;
    const Expr s = rational_form(-form->terms[0].rate / b);
    const auto g = (2 * s).is_integer() ? pole_expansion(form->terms[0].g, form->y, context) : std::nullopt;
    if (!g || s.number() + g->order <= 0 || s.number() + g->degree >= 0) return std::nullopt;
    const auto r = pole_expansion(rest, x, context);
    if (!r || !r->laurent.empty()) return std::nullopt;

    Exprs residues;
    Exprs crossed;
    for (const ComplexPole& simple : r->poles) {
        const int side = -known_sign(simple.root.imaginary, context);
        if (side == 0) return std::nullopt;
        const Expr height = 2 * side * pi() / b;
        const Expr h = antidifference(simple, x, height, !s.is_integer());
        for (const ComplexPole& pole : g->poles) {
            const Expr angle = pole.root.angle(context);
            const Expr place = -(log(pole.root.modulus) + i() * angle) / b;
            const int place_side = -known_sign(angle, context);
            const auto residue = [&](int turns) {
                return residue_at_place(pole, s, h, x, b, place + turns * i() * height);
            };
            if (place_side == 0) add_new(crossed, place);
            residues.push_back(side *
                               (place_side == 0 ? (residue(0) + residue(1)) / 2 : residue(place_side == side ? 0 : 1)));
        }
    }
    if (!has_no_pole_at(f, x, crossed, context)) return std::nullopt;
    return with_related_polygammas(multiply_out(with_reduced_polygammas(2 * pi() * i() * sum(residues))), context);
}

}  // namespace

MaybeExpr integrate_with_digamma_kernel(const Definite& integral, const Context& context) {
    const MaybeExpr value = over_whole_line(integral, against_periodic_kernel, context);
    return value ? MaybeExpr(tidy_residues(*value, context)) : std::nullopt;
}

}  // namespace antideriv
