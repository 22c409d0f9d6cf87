#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "antideriv/expr.hpp"

namespace antideriv {

/// A hash table keyed by expressions that keeps the order of insertion, and allocates only when it doubles.
/// Insertion invalidates pointers to values.
template <class Value>
class ExprMap {
public:
    Value* find(const Expr& key) {
        const std::uint32_t entry = places_.empty() ? 0 : places_[place_of(key)];
        return entry == 0 ? nullptr : &entries_[entry - 1].second;
    }

    /// The value under the key, which is `value` if the key is new.
    Value& insert(const Expr& key, Value value) {
        if (2 * entries_.size() >= places_.size()) grow();
        std::uint32_t& entry = places_[place_of(key)];
        if (entry == 0) {
            entries_.emplace_back(key, std::move(value));
            entry = static_cast<std::uint32_t>(entries_.size());
        }
        return entries_[entry - 1].second;
    }

    auto begin() const { return entries_.begin(); }
    auto end() const { return entries_.end(); }

private:
    std::size_t place_of(const Expr& key) const {
        const std::size_t mask = places_.size() - 1;
        std::size_t place = (key.hash() ^ (key.hash() >> 32)) & mask;
        while (places_[place] != 0 && entries_[places_[place] - 1].first != key) place = (place + 1) & mask;
        return place;
    }

    void grow() {
        places_.assign(places_.empty() ? 16 : 4 * places_.size(), 0);
        entries_.reserve(places_.size() / 2);
        for (std::uint32_t i = 0; i < entries_.size(); ++i) places_[place_of(entries_[i].first)] = i + 1;
    }

    std::vector<std::pair<Expr, Value>> entries_;
    std::vector<std::uint32_t> places_;  // One more than an index into the entries; zero if free.
};

}  // namespace antideriv
