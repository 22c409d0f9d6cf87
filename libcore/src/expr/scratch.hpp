#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "antideriv/expr.hpp"
#include "support/small_vector.hpp"

namespace antideriv {

/// A list of borrowed expressions.
class Scratch {
public:
    void push(const Expr& e) { items_.push_back(&e); }
    std::size_t size() const { return items_.size(); }
    const Expr& operator[](std::size_t index) const { return *items_[index]; }
    std::span<const Expr*> items() { return items_; }

    /// Insertion is quickest for the short and nearly sorted lists that arithmetic gives.
    template <class Less>
    void sort(Less less) {
        if (size() > short_size) return std::stable_sort(items_.begin(), items_.end(), less);
        for (std::size_t i = 1; i < size(); ++i) {
            for (std::size_t j = i; j > 0 && less(items_[j], items_[j - 1]); --j) std::swap(items_[j], items_[j - 1]);
        }
    }

private:
    static constexpr std::size_t short_size = 16;
    SmallVector<const Expr*, short_size> items_;
};

/// The operands by value, for the rare paths.
inline std::vector<Expr> copies(std::span<const Expr* const> operands) {
    std::vector<Expr> values;
    for (const Expr* operand : operands) values.push_back(*operand);
    return values;
}

}  // namespace antideriv
