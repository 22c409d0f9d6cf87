// The real line, closed by a large half circle on the side where the rest of the integrand is analytic and small.
#include "antideriv/algebra.hpp"
#include "complex_plane/open_sign.hpp"
#include "definite/exponentials/terms.hpp"
#include "definite/residues/paths.hpp"
#include "definite/residues/residues.hpp"
#include "logic/assumptions.hpp"

namespace antideriv {
namespace {

using constants::i;
using constants::pi;

class RealLine {
public:
    RealLine(Expr x, const Context& context) : x_(std::move(x)), context_(context) {}

    /// The poles of the terms that lie on the line.
    const Exprs& real_poles() const { return real_poles_; }

    MaybeExpr integral_of(const Mode& mode) {
        const Expr k = distribute(-i(), mode.rate);
        const auto parts = is_real(k, context_) ? split_by_calls(mode.amplitude, x_) : std::nullopt;
        if (!parts || (!k.is_zero() && !parts->cofactors.empty())) return std::nullopt;
        const auto r = pole_expansion(parts->rational, x_, context_);
        if (!r || (!r->is_zero() && r->degree >= 0)) return std::nullopt;
        // Jordan's lemma lets a wave decay as slowly as 1/x.
        const int side = r->is_zero() ? 1 : known_sign(k, context_);
        if (side == 0 && r->degree == -1) return std::nullopt;
        Expr total = closed(*r, exp(mode.rate * x_), side == 0 ? 1 : side);
        for (const auto& [kernel, cofactor] : parts->cofactors) {
            const MaybeExpr value = with_logarithms(kernel, cofactor);
            if (!value) return std::nullopt;
            total += *value;
        }
        return total;
    }

private:
    /// The integral of r h, for an h that is analytic in the upper (1) or lower (-1) half plane.
    Expr closed(const PoleExpansion& r, const Expr& h, int side) {
        std::vector<ComplexPole> poles = r.poles;
        if (r.lowest < 0) poles.push_back({{}, {r.laurent.rend() + r.lowest, r.laurent.rend()}});
        Exprs residues;
        for (const ComplexPole& pole : poles) {
            const int place = known_sign(pole.root.imaginary, context_);
            if (place == 0) add_new(real_poles_, pole.root.real);
            if (place != -side) residues.push_back((place == 0 ? 1 : 2) * residue_with(pole, h, x_));
        }
        return side * pi() * i() * sum(residues);
    }

    /// log(u) and atan(u) are a constant plus multiples of log(x - root), over the poles of their derivative.
    MaybeExpr with_logarithms(const Expr& kernel, const Expr& cofactor) {
        if (!kernel.is(Fn::log) && !kernel.is(Fn::atan)) return std::nullopt;
        const bool is_modulus = kernel.is(Fn::log) && kernel[0].is(Fn::abs);
        const Expr u = is_modulus ? kernel[0][0] : kernel[0];
        if (looks_complex(u) || !is_rational_in(u, x_)) return std::nullopt;
        const auto r = pole_expansion(cofactor, x_, context_);
        if (!r || r->degree > -2) return std::nullopt;
        auto slope = pole_expansion(diff(call(kernel.function(), {u}), x_), x_, context_);
        const MaybeExpr constant = kernel.is(Fn::log) ? log_at_infinity(u, is_modulus) : atan_at_infinity(u);
        if (!slope || !constant) return std::nullopt;
        if (slope->lowest < 0) slope->poles.push_back({{}, {slope->laurent[0]}});

        Expr total = *constant * closed(*r, 1, 1);
        for (const auto& [root, coefficients] : slope->poles) {
            const int place = known_sign(root.imaginary, context_);
            const Expr order = expand(coefficients[0]);
            if (place == 0 && !is_modulus && !(order / 2).is_integer()) return std::nullopt;
            // On the line, log|x - root| is the mean of the values from above and from below.
            for (const int side : {1, -1}) {
                if (side == place) continue;
                const Expr h = log(-side * i() * (x_ - root.value())) + side * i() * pi() / 2;
                total += order / (place == 0 ? 2 : 1) * closed(*r, h, side);
            }
        }
        return total;
    }

    MaybeExpr log_at_infinity(const Expr& u, bool is_modulus) const {
        const Expr leading = leading_coefficient(u, x_);
        const int sign = known_sign(leading, context_);
        return sign > 0 || (sign < 0 && is_modulus) ? MaybeExpr(log(sign * leading)) : std::nullopt;
    }

    /// Empty if the arctangent jumps.
    MaybeExpr atan_at_infinity(const Expr& u) const {
        const auto inner = pole_expansion(u, x_, context_);
        if (!inner || inner->lowest < 0) return std::nullopt;
        for (const ComplexPole& pole : inner->poles) {
            if (known_sign(pole.root.imaginary, context_) == 0) return std::nullopt;
        }
        const Expr leading = leading_coefficient(u, x_);
        return inner->degree > 0 ? known_sign(leading, context_) * pi() / 2 : inner->degree == 0 ? atan(leading) : 0;
    }

    Expr x_;
    const Context& context_;
    Exprs real_poles_;
};

}  // namespace

MaybeExpr integrate_around_half_plane(const Definite& integral, const Context& context) {
    const MaybeExpr share = share_of_line(integral, context);
    if (!share) return std::nullopt;
    RealLine line(integral.x, context);
    Exprs values;
    for (const Mode& mode : modes_of(integral.f, integral.x)) {
        const MaybeExpr value = line.integral_of(mode);
        if (!value) return std::nullopt;
        values.push_back(*value);
    }
    if (!has_no_pole_at(integral.f, integral.x, line.real_poles(), context)) return std::nullopt;
    return tidy_residues(*share * sum(values), context);
}

}  // namespace antideriv
