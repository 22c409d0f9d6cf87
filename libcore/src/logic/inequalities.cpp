#include <algorithm>
#include <iterator>

#include "context/budget.hpp"
#include "logic/facts.hpp"
#include "support/small_vector.hpp"

// Fourier-Motzkin elimination.
namespace antideriv {
namespace {

constexpr std::size_t most_inequalities = 400;

/// The sum of coefficient * unknown is positive, or not negative. Unknown 0 is the number 1.
struct Inequality {
    std::vector<Number> coefficients;
    bool strict;

    bool holds_at_zero() const { return coefficients[0].sign() >= (strict ? 1 : 0); }
};

/// The facts, with the value of `e` in place of one of its unknowns, as unknown 1.
class System {
public:
    System(const Expr& e, const std::vector<Fact>& facts) {
        unknowns_.push_back({});
        index_of(terms_of(e).back());
        for (const Fact& fact : facts) {
            for (const Expr& term : terms_of(fact.value)) index_of(term);
        }
        for (const Expr& term : terms_of(e)) index_of(term);
        const std::vector<Number> value = coefficients_of(e);
        rows_.reserve(facts.size());
        for (const Fact& fact : facts) {
            if (allows(fact.sign, Sign::negative) && allows(fact.sign, Sign::positive)) continue;
            std::vector<Number> row = coefficients_of(fact.value);
            const Number multiple = row[1] / value[1];
            for (std::size_t k = 0; k < row.size() && !multiple.is_zero(); ++k) {
                row[k] = k == 1 ? multiple : row[k] - multiple * value[k];
            }
            if (fact.sign == Sign::zero) rows_.push_back({row, false});
            if (!allows(fact.sign, Sign::positive)) {
                for (Number& c : row) c = -c;
            }
            rows_.push_back({std::move(row), !allows(fact.sign, Sign::zero)});
        }
    }

    /// Contradictory facts prove nothing.
    Sign signs_of_value() {
        for (std::size_t unknown = unknowns_.size() - 1; unknown > 1; --unknown) eliminate(unknown);
        Sign possible = Sign::real;
        for (const Inequality& row : rows_) {
            const int slope = row.coefficients[1].sign();
            if (row.coefficients[0].sign() > 0 || slope == 0) continue;
            possible = possible & (row.holds_at_zero() ? sign_of_number(slope) | Sign::zero : sign_of_number(slope));
        }
        if (possible == Sign::real || possible == Sign{}) return Sign::real;
        eliminate(1);
        return std::ranges::all_of(rows_, &Inequality::holds_at_zero) ? possible : Sign::real;
    }

private:
    std::size_t index_of(const Expr& term) {
        const Operands unknown = unknown_in(term);
        std::size_t index = 0;
        while (index < unknowns_.size() && !std::ranges::equal(unknowns_[index], unknown)) ++index;
        if (index == unknowns_.size()) unknowns_.push_back(unknown);
        return index;
    }

    std::vector<Number> coefficients_of(const Expr& e) {
        std::vector<Number> row(unknowns_.size());
        for (const Expr& term : terms_of(e)) row[index_of(term)] = numeric_factor(term);
        return row;
    }

    // Dropping inequalities past the limit can only lose a proof.
    void eliminate(std::size_t unknown) {
        std::vector<Inequality> next;
        for (const Inequality& lower : rows_) {
            if (lower.coefficients[unknown].sign() <= 0) continue;
            for (const Inequality& upper : rows_) {
                if (upper.coefficients[unknown].sign() >= 0 || next.size() >= most_inequalities) continue;
                checkpoint(static_cast<long>(unknown));
                const Number weight = -lower.coefficients[unknown] / upper.coefficients[unknown];
                Inequality& row =
                    next.emplace_back(Inequality{std::vector<Number>(unknown), lower.strict || upper.strict});
                for (std::size_t k = 0; k < unknown; ++k) {
                    row.coefficients[k] = lower.coefficients[k] + weight * upper.coefficients[k];
                }
            }
        }
        std::erase_if(rows_, [&](const Inequality& row) { return !row.coefficients[unknown].is_zero(); });
        std::ranges::move(next, std::back_inserter(rows_));
    }

    SmallVector<Operands, 8> unknowns_;
    std::vector<Inequality> rows_;
};

}  // namespace

Sign linear_consequence(const Expr& e, const std::vector<Fact>& facts) { return System(e, facts).signs_of_value(); }

}  // namespace antideriv
