#include "algebra/field.hpp"

#include <algorithm>
#include <map>

#include "algebra/forms.hpp"
#include "simplify/trigonometric/trig.hpp"

namespace antideriv::odes {
namespace {

using Monomial = std::vector<long>;
using Equations = std::map<Monomial, FractionRow>;

}  // namespace

Field::Field(Exprs variables, const Expr& coming, bool relate_trigonometric)
    : variables_(std::move(variables)), relate_trigonometric_(relate_trigonometric), rates_(variables_.size()) {
    for (const Expr& variable : variables_) ring_.index_of(variable);
    ring_.look_ahead(algebraic(coming));
}

/// cos(u) is written sqrt(1 - sin(u)^2), whose square the ring knows; to_expr() writes it back.
Expr Field::algebraic(const Expr& e) const {
    if (!relate_trigonometric_ || e.is_atom() || !depends_on(e, variables_)) return e;
    const auto inside = [&](const Expr& operand) { return algebraic(operand); };
    if (e.is_power() && !e.exponent().is_integer()) return e;
    if (!e.is_call()) return map_operands(e, inside);
    if (hyperbolic_family.holds(e)) return exponentialize(e);
    if (!circular_family.holds(e)) return e;
    if (const Expr single = to_sines_and_cosines(trigexpand(e)); single != e) return algebraic(single);
    return e.is(Fn::cos) ? sqrt(1 - pow(sin(e[0]), 2)) : e;
}

Fraction Field::operator()(const Expr& e) { return ring_.reduced(ring_(algebraic(e))); }

Expr Field::to_expr(const Fraction& f) const {
    return replace(f.to_expr(), [&](const Expr& part) -> MaybeExpr {
        if (!part.is_power() || part.exponent().is_integer() || !(2 * part.exponent()).is_integer())
            return std::nullopt;
        const Expr square = 1 + negate_terms(part.base());
        if (square.exponent() != 2 || !square.base().is(Fn::sin)) return std::nullopt;
        return pow(cos(square.base()[0]), 2 * part.exponent());
    });
}

bool Field::kernel_varies(int kernel) const { return depends_on(ring_.kernels()[kernel], variables_); }

bool Field::varies(const Fraction& f) const {
    for (int kernel = 0; kernel < std::ssize(ring_.kernels()); ++kernel) {
        if (f.depends_on(kernel) && kernel_varies(kernel)) return true;
    }
    return false;
}

Exprs Field::functions_in(const Fraction& f) {
    Exprs functions;
    for (int kernel = static_cast<int>(variables_.size()); kernel < std::ssize(ring_.kernels()); ++kernel) {
        if (f.depends_on(kernel) && kernel_varies(kernel)) {
            functions.push_back(to_expr(ring_.generator(kernel)));
        }
    }
    return functions;
}

Fraction Field::derivative(const Fraction& f, const Expr& variable) {
    const auto index = std::find(variables_.begin(), variables_.end(), variable) - variables_.begin();
    const int kernels = static_cast<int>(ring_.kernels().size());
    auto& rates = rates_[index];
    rates.resize(kernels);
    Fraction result;
    for (int kernel = 0; kernel < kernels; ++kernel) {
        if (!f.depends_on(kernel) || free_of(ring_.kernels()[kernel], variable)) continue;
        if (!rates[kernel]) rates[kernel] = (*this)(diff(Expr(ring_.kernels()[kernel]), variable));
        result += f.derivative(kernel) * *rates[kernel];
    }
    return ring_.reduced(result);
}

std::vector<FractionRow> Field::relations(const FractionRow& columns) {
    Fraction denominator = 1;
    for (const Fraction& column : columns) {
        if (!column.is_zero()) denominator *= (column * denominator).denominator();
    }
    FractionRow numerators;
    for (const Fraction& column : columns) numerators.push_back(ring_.reduced(column * denominator));
    // Reducing a root may bring back a denominator.
    if (std::any_of(numerators.begin(), numerators.end(),
                    [&](auto& f) { return !f.is_zero() && varies(f.denominator()); })) {
        return relations(numerators);
    }

    Equations equations;
    for (std::size_t j = 0; j < numerators.size(); ++j) {
        if (numerators[j].is_zero()) continue;
        std::vector<std::pair<Monomial, MPoly>> parts{{{}, numerators[j].expanded_numerator()}};
        for (int kernel = 0; kernel < std::ssize(ring_.kernels()); ++kernel) {
            if (!kernel_varies(kernel)) continue;
            std::vector<std::pair<Monomial, MPoly>> finer;
            for (const auto& [monomial, polynomial] : parts) {
                for (auto& [exponent, coefficient] : polynomial.coefficients(kernel)) {
                    finer.emplace_back(monomial, std::move(coefficient)).first.push_back(exponent);
                }
            }
            parts = std::move(finer);
        }
        const Fraction scale = numerators[j].denominator().inverse();
        for (auto& [monomial, coefficient] : parts) {
            FractionRow& row = equations[monomial];
            row.resize(columns.size());
            row[j] = Fraction(ring_, std::move(coefficient)) * scale;
        }
    }
    std::vector<FractionRow> rows;
    for (auto& equation : equations) rows.push_back(std::move(equation.second));
    return solve_linear_system(std::move(rows), columns.size())->null_space;
}

std::optional<FractionRow> Field::combination(FractionRow columns, const Fraction& target) {
    columns.push_back(-target);
    std::vector<FractionRow> found = relations(columns);
    if (found.empty() || found.back().back().is_zero()) return std::nullopt;
    found.back().pop_back();
    return std::move(found.back());
}

Fraction weighted_sum(const FractionRow& coefficients, const FractionRow& items) {
    Fraction total;
    for (std::size_t i = 0; i < items.size(); ++i) total += coefficients[i] * items[i];
    return total;
}

}  // namespace antideriv::odes
