#pragma once

#include "cre/linear_system.hpp"
#include "cre/ring.hpp"

namespace antideriv::odes {

/// Rational functions of kernels in the variables, with derivatives: the setting of undetermined coefficients.
class Field {
public:
    /// With `relate_trigonometric`, sines and cosines are reduced to single angles and sin^2 + cos^2 = 1 is known.
    Field(Exprs variables, const Expr& coming, bool relate_trigonometric = true);

    Fraction operator()(const Expr& e);
    Expr to_expr(const Fraction& f) const;
    Fraction derivative(const Fraction& f, const Expr& variable);
    bool varies(const Fraction& f) const;
    /// The kernels of `f` that hold a variable, the variables aside.
    Exprs functions_in(const Fraction& f);

    /// A basis of the constant vectors c with sum of c[i] * columns[i] = 0. Each has a 1 in a place of its own, and
    /// zeros after it.
    std::vector<FractionRow> relations(const FractionRow& columns);
    /// Constants c with sum of c[i] * columns[i] = target.
    std::optional<FractionRow> combination(FractionRow columns, const Fraction& target);

private:
    Expr algebraic(const Expr& e) const;
    bool kernel_varies(int kernel) const;

    Exprs variables_;
    bool relate_trigonometric_;
    Ring ring_;
    /// For each variable, the derivatives of the kernels that have been needed.
    std::vector<std::vector<std::optional<Fraction>>> rates_;
};

/// The sum of coefficients[i] * items[i].
Fraction weighted_sum(const FractionRow& coefficients, const FractionRow& items);

/// For k rows of k + 1 columns, the determinant left when each column in turn is struck out.
template <class T>
std::vector<T> maximal_minors(const std::vector<std::vector<T>>& rows) {
    const std::size_t columns = rows.size() + 1;
    const std::size_t all = (std::size_t{1} << columns) - 1;
    // The minor of a set of columns and as many leading rows, by expansion along its last row.
    std::vector<T> minors(all, T(0));
    minors[0] = T(1);
    for (std::size_t set = 1; set < all; ++set) {
        const auto& row = rows[static_cast<std::size_t>(__builtin_popcountl(set)) - 1];
        bool negative = false;
        for (std::size_t j = columns; j-- > 0;) {
            if ((set >> j & 1) == 0) continue;
            const T term = row[j] * minors[set ^ (std::size_t{1} << j)];
            minors[set] = negative ? minors[set] - term : minors[set] + term;
            negative = !negative;
        }
    }
    std::vector<T> result;
    for (std::size_t j = 0; j < columns; ++j) result.push_back(minors[all ^ (std::size_t{1} << j)]);
    return result;
}

}  // namespace antideriv::odes
