#include <algorithm>

#include "context/budget.hpp"
#include "logic/facts.hpp"

// Fourier-Motzkin elimination.
namespace antideriv {
namespace {

constexpr std::size_t most_inequalities = 400;

/// The sum of coefficient * unknown is positive, or not negative. Unknown 0 is the number 1.
struct Inequality {
    std::vector<Number> coefficients;
    bool strict;
};

class System {
public:
    /// Adds direction * e > 0, or >= 0.
    void add(const Expr& e, int direction, bool strict) {
        Inequality row{{}, strict};
        for (const Expr& term : terms_of(e)) {
            const Expr unknown = without_numeric_factor(term);
            const std::size_t index = std::find(unknowns_.begin(), unknowns_.end(), unknown) - unknowns_.begin();
            if (index == unknowns_.size()) unknowns_.push_back(unknown);
            row.coefficients.resize(unknowns_.size());
            row.coefficients[index] = numeric_factor(term) * direction;
        }
        rows_.push_back(std::move(row));
    }

    void add(const Expr& e, Sign sign) {
        if (!allows(sign, Sign::negative)) add(e, 1, !allows(sign, Sign::zero));
        if (!allows(sign, Sign::positive)) add(e, -1, !allows(sign, Sign::zero));
    }

    /// True only if the inequalities have no solution.
    bool is_contradictory() {
        for (Inequality& row : rows_) row.coefficients.resize(unknowns_.size());
        for (std::size_t unknown = unknowns_.size() - 1; unknown > 0; --unknown) eliminate(unknown);
        return std::any_of(rows_.begin(), rows_.end(), [](const Inequality& row) {
            return row.coefficients[0].sign() < 0 || (row.strict && row.coefficients[0].is_zero());
        });
    }

private:
    // Dropping inequalities past the limit can only lose a proof.
    void eliminate(std::size_t unknown) {
        std::vector<Inequality> next;
        for (const Inequality& lower : rows_) {
            if (lower.coefficients[unknown].is_zero()) next.push_back(lower);
            if (lower.coefficients[unknown].sign() <= 0) continue;
            for (const Inequality& upper : rows_) {
                if (upper.coefficients[unknown].sign() >= 0 || next.size() >= most_inequalities) continue;
                checkpoint(static_cast<long>(unknown));
                const Number weight = -lower.coefficients[unknown] / upper.coefficients[unknown];
                Inequality& row = next.emplace_back(Inequality{{}, lower.strict || upper.strict});
                for (std::size_t k = 0; k < unknown; ++k) {
                    row.coefficients.push_back(lower.coefficients[k] + weight * upper.coefficients[k]);
                }
            }
        }
        rows_ = std::move(next);
    }

    Exprs unknowns_{1};
    std::vector<Inequality> rows_;
};

}  // namespace

Sign linear_consequence(const Expr& e, const std::vector<Fact>& facts) {
    System known;
    for (const auto& [value, sign] : facts) known.add(value, sign);
    Sign possible{};
    for (const Sign sign : {Sign::negative, Sign::zero, Sign::positive}) {
        System system = known;
        system.add(e, sign);
        if (!system.is_contradictory()) possible = possible | sign;
    }
    return possible == Sign{} ? Sign::real : possible;
}

}  // namespace antideriv
