#include "cre/linear_system.hpp"

#include <algorithm>

#include "context/budget.hpp"

namespace antideriv {
namespace {

/// The row from `first` on that is cheapest to eliminate with, or the end if the column is empty there.
std::size_t choose_pivot(const std::vector<FractionRow>& rows, std::size_t first, std::size_t column) {
    std::size_t best = rows.size();
    long best_cost = 0;
    for (std::size_t i = first; i < rows.size(); ++i) {
        if (rows[i][column].is_zero()) continue;
        const long cost = 4 * rows[i][column].weight() +
                          std::count_if(rows[i].begin(), rows[i].end(), [](const Fraction& c) { return !c.is_zero(); });
        if (best == rows.size() || cost < best_cost) {
            best = i;
            best_cost = cost;
        }
    }
    return best;
}

/// Fills in the pivot unknowns, from the last to the first.
void substitute_back(const std::vector<FractionRow>& rows, const std::vector<std::size_t>& pivots, bool homogeneous,
                     FractionRow& solution) {
    for (std::size_t i = pivots.size(); i-- > 0;) {
        checkpoint(1 + static_cast<long>(solution.size()) / 8);
        Fraction value = homogeneous ? Fraction() : rows[i][solution.size()];
        for (std::size_t j = pivots[i] + 1; j < solution.size(); ++j) value -= rows[i][j] * solution[j];
        solution[pivots[i]] = std::move(value);
    }
}

}  // namespace

std::optional<LinearSolution> solve_linear_system(std::vector<FractionRow> rows, std::size_t unknowns) {
    return solve_linear_system(std::move(rows), unknowns, [](const Fraction&) { return false; });
}

std::optional<LinearSolution> solve_linear_system(std::vector<FractionRow> rows, std::size_t unknowns,
                                                  FunctionRef<bool(const Fraction&)> vanishes) {
    for (FractionRow& row : rows) row.resize(unknowns + 1);
    std::vector<std::size_t> pivots;
    std::vector<std::size_t> free;
    for (std::size_t column = 0; column < unknowns; ++column) {
        const std::size_t rank = pivots.size();
        std::size_t chosen = choose_pivot(rows, rank, column);
        while (chosen != rows.size() && vanishes(rows[chosen][column])) {
            rows[chosen][column] = 0;
            chosen = choose_pivot(rows, rank, column);
        }
        (chosen == rows.size() ? free : pivots).push_back(column);
        if (chosen == rows.size()) continue;
        std::swap(rows[rank], rows[chosen]);
        FractionRow& pivot = rows[rank];
        const Fraction inverse = pivot[column].inverse();
        std::vector<std::size_t> filled;
        for (std::size_t j = column + 1; j <= unknowns; ++j) {
            if (pivot[j].is_zero()) continue;
            pivot[j] *= inverse;
            filled.push_back(j);
        }
        for (std::size_t i = rank + 1; i < rows.size(); ++i) {
            if (rows[i][column].is_zero()) continue;
            checkpoint(1 + static_cast<long>(filled.size()));
            const Fraction multiple = std::exchange(rows[i][column], Fraction());
            for (const std::size_t j : filled) rows[i][j] -= multiple * pivot[j];
        }
    }
    for (std::size_t i = pivots.size(); i < rows.size(); ++i) {
        if (!rows[i][unknowns].is_zero() && !vanishes(rows[i][unknowns])) return std::nullopt;
    }

    LinearSolution solution{FractionRow(unknowns), {}};
    substitute_back(rows, pivots, false, solution.particular);
    for (const std::size_t column : free) {
        FractionRow& direction = solution.null_space.emplace_back(unknowns);
        direction[column] = 1;
        substitute_back(rows, pivots, true, direction);
    }
    return solution;
}

}  // namespace antideriv
