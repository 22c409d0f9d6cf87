#include "definite/moves/mirror.hpp"

#include <algorithm>
#include <array>
#include <complex>

#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "cre/kernels.hpp"
#include "cre/polynomial.hpp"
#include "cre/ring.hpp"
#include "expr/cost.hpp"
#include "logic/assumptions.hpp"
#include "presentation/values.hpp"
#include "series/constants.hpp"
#include "series/provisos.hpp"

namespace antideriv {
namespace {

/// A pair of points, as the coefficients of the quadratic whose roots they are. A lower degree puts a root at infinity.
using PointPair = std::array<Expr, 3>;

/// The pairs of an involution satisfy a*x*y + b*(x + y) + c = 0, so two of them determine it.
std::optional<Involution> exchanging(const PointPair& p, const PointPair& q, const Definite& integral,
                                     const Context& context) {
    const Expr a = rational_form(p[2] * q[1] - p[1] * q[2]);
    const Expr b = rational_form(p[2] * q[0] - p[0] * q[2]);
    const Expr c = rational_form(p[1] * q[0] - p[0] * q[1]);
    const Expr& x = integral.x;
    if (a.is_zero() && !b.is_zero()) return Involution{rational_form(-c / b) - x, rational_form(-c / b / 2)};
    const Expr discriminant = rational_form(b * b - a * c);
    if (!implies(sign_of(a, context), Sign::nonzero) || !is_positive(discriminant, context)) return std::nullopt;
    for (const int sign : {1, -1}) {
        const Expr centre = simplest_value((sign * sqrt(discriminant) - b) / a, context);
        if (compare_points(integral.low, centre, context) == -1 && compare_points(centre, integral.high, context) == -1)
            return Involution{rational_form(-(b * x + c) / (a * x + b)), centre};
    }
    return std::nullopt;
}

std::vector<Exprs> polynomials_in(const Definite& integral) {
    constexpr long highest_degree = 12;
    const Expr& x = integral.x;
    std::vector<Exprs> found;
    for (const Expr& u : collect(integral.f, [&](const Expr& e) { return e.is_sum() && is_polynomial_in(e, x); })) {
        auto coefficients = polynomial_coefficients(u, x, highest_degree);
        if (coefficients && coefficients->size() > 1) found.push_back(*std::move(coefficients));
    }
    return found;
}

class Mirror {
public:
    Mirror(const Definite& integral, const Involution& map, const Domain& domain)
        : integral_(integral),
          x_(integral.x),
          map_(map),
          domain_(domain),
          parts_(collect(integral.f, [&](const Expr& e) {
              return (e.is_call() || e.is_power() || e == integral.f) && !has_items(e);
          })) {
        for (const int k : {0, 1}) {
            here_[k] = domain.values(parts_, domain.point(k));
            there_[k] = domain.values(parts_, substitute(map.image, x_, domain.point(k)));
        }
    }

    Expr image_of(const Expr& e) const {
        if (free_of(e, x_)) return e;
        if (e == x_) return map_.image;
        const Expr image = map_operands(e, [&](const Expr& u) {
            const Expr inner = image_of(u);
            if (is_rational_node(e) || inner == u || has_items(u)) return inner;
            return is_rational_in(inner, x_) && !is_polynomial_in(inner, x_) ? domain_.regrouped(rational_form(inner))
                                                                             : multiply_out(inner);
        });
        if (image == e || image == -e || !is_among(parts_, e) || is_rational_in(e, x_)) return image;
        return in_own_terms(e, image).value_or(image);
    }

private:
    using Value = std::complex<double>;

    /// The image as e, -e, c - e or c/e.
    MaybeExpr in_own_terms(const Expr& e, const Expr& image) const {
        const auto index = std::ranges::find(parts_, e) - parts_.begin();
        const auto value = [&](const std::vector<Ball>& all) {
            return Value(all[index].real(), all[index].imaginary());
        };
        const Value u[] = {value(here_[0]), value(here_[1])};
        const Value v[] = {value(there_[0]), value(there_[1])};
        const auto are_near = [](Value a, Value b, double scale) { return std::abs(a - b) < 1e-11 * scale; };
        const double scale = std::abs(u[0]) + std::abs(v[0]);
        for (const int sign : {1, -1}) {
            if (are_near(v[0], 1.0 * sign * u[0], scale) && domain_.vanishes(image - sign * e)) return sign * e;
        }
        if (are_near(u[0] + v[0], u[1] + v[1], scale)) {
            if (const MaybeExpr c = constant_value(e + image)) return *c - e;
        }
        if (are_near(u[0] * v[0], u[1] * v[1], std::abs(u[0] * v[0]))) {
            if (const MaybeExpr c = constant_value(e * image)) return *c / e;
        }
        return std::nullopt;
    }

    MaybeExpr constant_value(const Expr& e) const {
        const Context quiet = without_provisos(domain_.inside());
        MaybeExpr best;
        for (const Expr& point : {integral_.low, map_.centre}) {
            const MaybeExpr c = attempt([&] { return MaybeExpr(substitute(e, x_, point)); });
            if (!c || infinite_sign(point) != 0 || !domain_.may_vanish(e - *c)) continue;
            const Expr value = simplest_value(*c, quiet);
            best = simpler(best.value_or(value), value);
        }
        return best && domain_.vanishes(e - *best) ? best : std::nullopt;
    }

    const Definite& integral_;
    const Expr& x_;
    const Involution& map_;
    const Domain& domain_;
    Exprs parts_;
    /// The values of the parts at the domain's two points, and at their images.
    std::array<std::vector<Ball>, 2> here_;
    std::array<std::vector<Ball>, 2> there_;
};

}  // namespace

std::vector<Involution> involutions_for(const Definite& integral, const Context& context) {
    constexpr std::size_t most_involutions = 4;
    const auto& [f, x, low, high] = integral;
    std::vector<Involution> found;
    const auto add = [&](const std::optional<Involution>& map) {
        if (map && found.size() < most_involutions && std::ranges::count(found, map->image, &Involution::image) == 0)
            found.push_back(*map);
    };
    const std::vector<Exprs> polynomials = polynomials_in(integral);
    if (is_whole_line(integral)) {
        add(Involution{-x, 0});
        // The mean of the roots.
        for (const Exprs& p : polynomials) {
            const Expr centre = rational_form(-p[p.size() - 2] / p.back() / static_cast<long>(p.size() - 1));
            const bool is_defined = implies(sign_of(p.back(), context), Sign::nonzero);
            if (is_defined && is_real(centre, context)) add(Involution{distribute(2, centre) - x, centre});
        }
        return found;
    }
    const PointPair ends = is_bounded(integral) ? PointPair{low * high, -low - high, 1}
                                                : PointPair{infinite_sign(high) != 0 ? -low : -high, 1, 0};
    std::vector<PointPair> pairs{{1, 0, 0}, {0, 1, 0}};
    for (const Exprs& p : polynomials) {
        if (p.size() == 3) pairs.push_back({p[0], p[1], p[2]});
        // The geometric mean of the roots.
        if (p.size() != 3 && is_half_line(integral) && is_positive(p[0] / p.back(), context))
            pairs.push_back(
                {refine(pow(p[0] / p.back(), rational(2, static_cast<long>(p.size() - 1))), context), 0, 1});
    }
    if (is_half_line(integral)) pairs.push_back({1, 0, 1});
    for (const PointPair& pair : pairs) add(exchanging(ends, pair, integral, without_provisos(context)));
    return found;
}

Expr mirrored(const Definite& integral, const Involution& map, const Domain& domain) {
    return -rational_form(diff(map.image, integral.x)) * Mirror(integral, map, domain).image_of(integral.f);
}

}  // namespace antideriv
