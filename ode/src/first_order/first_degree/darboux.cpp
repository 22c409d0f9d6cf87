// The method of Darboux, and of Prelle and Singer ("Elementary first integrals of differential equations", 1983).
// For the field D = n d/dx - m d/dy, a polynomial g is Darboux if g divides Dg. A product of their powers and of
// exp(A/B) is a first integral if D(log) = 0, and an integrating factor if D(log) = -div D; both conditions are linear
// in the exponents and in the coefficients of A.
#include <algorithm>

#include "algebra/field.hpp"
#include "algebra/forms.hpp"
#include "algebra/probe.hpp"
#include "context/budget.hpp"
#include "first_order/first_degree/first_degree.hpp"

namespace antideriv::odes {
namespace {

/// Factoring cannot be interrupted, so larger polynomials are left alone.
constexpr long max_factored_terms = 1500;
constexpr int exponential_degree = 3;
constexpr int reciprocal_degree = 6;

class Darboux {
public:
    Darboux(const Slope& slope, Solver& solver) : slope_(slope), solver_(solver), field_(slope.variables(), slope.f) {
        const Fraction f = field_(slope.f);
        m_ = -f.numerator();
        n_ = f.denominator();
        divergence_ = field_.derivative(n_, slope.x) - field_.derivative(m_, slope.y);
        functions_ = field_.functions_in(f);
    }

    MaybeExpr solve() {
        const Expr& x = slope_.x;
        const Expr& y = slope_.y;
        if (MaybeExpr found = stage([&] { add_visible_curves(); })) return found;
        std::vector<Exprs> curve_shapes{{x, y}};
        if (functions_.empty()) {
            curve_shapes.insert(curve_shapes.end(), {{x, y, x * y}, {x, y, x * x}, {x, y, y * y}});
        } else {
            for (const Expr& function : functions_) curve_shapes.push_back({x, y, function});
        }
        for (const Exprs& shape : curve_shapes) {
            if (MaybeExpr found = stage([&] { add_curves_spanned_by(shape); })) return found;
        }
        if (!functions_.empty()) return std::nullopt;
        for (const Number& k : {Number(1), Number(2), Number(3), Number(2, 3), Number(3, 2)}) {
            if (MaybeExpr found = stage([&] { add_reciprocal_of_factor(k); })) return found;
        }
        return stage([&] { add_curves_spanned_by({x, y, x * x, x * y, y * y}); });
    }

private:
    Fraction along(const Fraction& g) {
        return n_ * field_.derivative(g, slope_.x) - m_ * field_.derivative(g, slope_.y);
    }

    /// Looks for more curves, and tries them if there are any.
    MaybeExpr stage(FunctionRef<void()> search) {
        const bool is_first = !tried_;
        const std::size_t known = curves_.size();
        tried_ = true;
        attempt(darboux_work, [&] {
            search();
            return true;
        });
        if (rational_integral_) return std::exchange(rational_integral_, std::nullopt);
        return is_first || curves_.size() > known ? attempt([&] { return from_curves(); }) : std::nullopt;
    }

    void add_factors_of(const Fraction& p) {
        if (p.is_zero() || p.expanded_numerator().length() > max_factored_terms) return;
        for (const auto& factor : p.factors()) {
            const Fraction& g = factor.first;
            if (field_.is_constant(g) || std::find(curves_.begin(), curves_.end(), g) != curves_.end()) continue;
            const Fraction cofactor = along(g) / g;
            const bool is_function = is_among(functions_, field_.to_expr(g));
            const bool is_darboux =
                cofactor.is_zero() || !field_.is_constant((cofactor.denominator() / g).denominator());
            if (!is_function && !is_darboux) continue;
            curves_.push_back(g);
            cofactors_.push_back(cofactor);
        }
    }

    void add_visible_curves() {
        for (const Fraction& p : {field_(slope_.x * slope_.y), m_, n_}) add_factors_of(p);
        for (const Expr& function : functions_) {
            add_factors_of(field_(function));
            if (!function.is_call()) continue;
            add_factors_of(field_(function.operands().back()));
            if (function.is(Fn::sin) || function.is(Fn::cos)) add_factors_of(field_(1 - pow(function, 2)));
        }
    }

    /// Every invariant curve c0 + c1 v1 + ... = 0 divides the extactic determinant of the derivatives of the v's.
    /// If that vanishes, a ratio of its minors is a first integral.
    void add_curves_spanned_by(const Exprs& shape) {
        std::vector<FractionRow> rows;
        FractionRow row;
        for (const Expr& v : shape) row.push_back(field_(v));
        for (std::size_t k = 0; k < shape.size(); ++k) {
            for (Fraction& entry : row) entry = along(entry);
            if (k + 1 < shape.size()) rows.push_back(row);
        }
        FractionRow minors = maximal_minors(rows);
        for (std::size_t j = 1; j < minors.size(); j += 2) minors[j] = -minors[j];
        const Fraction extactic = weighted_sum(minors, row);
        if (!extactic.is_zero()) return add_factors_of(extactic);
        std::erase_if(minors, [](const Fraction& minor) { return minor.is_zero(); });
        for (const Fraction& minor : minors) {
            const Fraction ratio = minor / minors[0];
            // The field does not know that sqrt(y^2)/y is locally constant.
            const Expr integral = field_.to_expr(ratio);
            if (!seems_free_of(integral, slope_.y)) rational_integral_ = integral;
        }
    }

    FractionRow monomials(int degree) {
        FractionRow found;
        for (int total = 0; total <= degree; ++total) {
            for (int k = 0; k <= total; ++k) found.push_back(field_(pow(slope_.x, total - k) * pow(slope_.y, k)));
        }
        return found;
    }

    /// The polynomials V for which V^(-1/k) is an integrating factor: DV = k V div D.
    void add_reciprocal_of_factor(const Number& k) {
        const FractionRow basis = monomials(reciprocal_degree);
        FractionRow columns;
        for (const Fraction& v : basis) columns.push_back(along(v) - Fraction(k) * v * divergence_);
        for (const FractionRow& relation : field_.relations(columns)) add_factors_of(weighted_sum(relation, basis));
    }

    MaybeExpr from_curves() {
        FractionRow exponents;
        if (MaybeExpr found = with_exponents(exponents)) return found;
        exponents = monomials(exponential_degree);
        exponents.erase(exponents.begin());
        for (const Expr& function : functions_) exponents.push_back(field_(function));
        for (const Fraction& g : curves_) {
            for (const Fraction& v : monomials(2)) exponents.insert(exponents.end(), {v / g, v / (g * g)});
        }
        return with_exponents(exponents);
    }

    MaybeExpr with_exponents(const FractionRow& exponents) {
        FractionRow columns = cofactors_;
        const auto relations = attempt(darboux_work, [&] {
            for (const Fraction& e : exponents) columns.push_back(along(e));
            columns.push_back(divergence_);
            return field_.relations(columns);
        });
        for (const FractionRow& relation : relations) {
            const auto first = relation.begin() + std::ssize(curves_);
            const Expr exponent = field_.to_expr(weighted_sum({first, relation.end()}, exponents));
            Expr logarithm = exponent;
            Expr factor = exp(exponent);
            for (std::size_t i = 0; i < curves_.size(); ++i) {
                logarithm += field_.to_expr(relation[i]) * log(field_.to_expr(curves_[i]));
                factor *= pow(field_.to_expr(curves_[i]), field_.to_expr(relation[i]));
            }
            if (relation.back().is_zero()) {
                if (!seems_free_of(logarithm, slope_.y)) return logarithm;
            } else if (MaybeExpr found =
                           potential(factor * field_.to_expr(m_), factor * field_.to_expr(n_), slope_, solver_)) {
                solver_.note(symbol("factor"), factor);
                return found;
            }
        }
        return std::nullopt;
    }

    const Slope& slope_;
    Solver& solver_;
    Field field_;
    Fraction m_;
    Fraction n_;
    Fraction divergence_;
    Exprs functions_;
    FractionRow curves_;
    FractionRow cofactors_;
    MaybeExpr rational_integral_;
    bool tried_ = false;
};

}  // namespace

MaybeExpr darboux(const Slope& slope, Solver& solver) { return Darboux(slope, solver).solve(); }

}  // namespace antideriv::odes
