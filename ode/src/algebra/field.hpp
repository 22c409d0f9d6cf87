#pragma once

#include <map>

#include "fields/differential_field.hpp"

namespace antideriv::odes {

/// The setting of undetermined coefficients. A Tower has one variable and is complete when built, so this field takes
/// each kernel that holds a variable for a generator, as trial functions and derivatives bring it.
class Field : public DifferentialField {
public:
    /// With `relate_trigonometric`, sines and cosines are reduced to single angles and sin^2 + cos^2 = 1 is known.
    Field(Exprs variables, const Expr& coming, bool relate_trigonometric = true);

    Fraction operator()(const Expr& e);
    Expr to_expr(const Fraction& f) const;
    /// The generators in `f`, the variables aside.
    Exprs functions_in(const Fraction& f);

private:
    Expr algebraic(const Expr& e) const;
    Fraction derivative_of_generator(int level, const Expr& variable) override;

    Exprs variables_;
    bool relate_trigonometric_;
    int kernels_seen_ = 0;
    /// By variable and level, the derivatives that have been needed.
    std::map<Expr, std::map<int, Fraction>, ExprLess> rates_;
};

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
