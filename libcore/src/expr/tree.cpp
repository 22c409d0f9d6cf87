#include <algorithm>

#include "context/budget.hpp"
#include "expr/expr_map.hpp"
#include "expr/large.hpp"
#include "expr/node.hpp"
#include "expr/scratch.hpp"

namespace antideriv {
namespace {

/// A sublist of canonical operands is canonical.
Expr from_sublist(Kind kind, Scratch& operands) {
    if (operands.size() == 0) return kind == Kind::sum ? 0 : 1;
    return operands.size() == 1 ? operands[0] : NodeAccess::compound(kind, operands.items());
}

Split split(const Expr& e, Kind kind, const Expr& x) {
    if (e.kind() != kind) {
        const int neutral = kind == Kind::sum ? 0 : 1;
        return free_of(e, x) ? Split{e, neutral} : Split{neutral, e};
    }
    Scratch free;
    Scratch dependent;
    for (const Expr& operand : e.operands()) (free_of(operand, x) ? free : dependent).push(operand);
    return {dependent.size() == 0 ? e : from_sublist(kind, free), free.size() == 0 ? e : from_sublist(kind, dependent)};
}

/// Keeps the first of equal expressions; a short list is searched, and a long one hashed.
class DistinctList {
public:
    void add(const Expr& e) {
        constexpr std::size_t longest_search = 32;
        if (items_.size() < longest_search) {
            items_.reserve(8);
            if (std::find(items_.begin(), items_.end(), e) == items_.end()) items_.push_back(e);
            return;
        }
        for (; indexed_ < items_.size(); ++indexed_) index_.insert(items_[indexed_], true);
        if (index_.find(e) == nullptr) items_.push_back(e);
    }
    Exprs take() { return std::move(items_); }

private:
    Exprs items_;
    ExprMap<bool> index_;
    std::size_t indexed_ = 0;
};

void collect_into(DistinctList& found, const Expr& e, Predicate test) {
    if (!e.is_atom()) {
        checkpoint();
        for (const Expr& operand : e.operands()) collect_into(found, operand, test);
    }
    if (test(e)) found.add(e);
}

void collect_into(DistinctList& found, const Expr& e, NodeFlags flags, Predicate test) {
    checkpoint();
    for (const Expr& operand : e.operands()) {
        if (has_flag(operand, flags)) collect_into(found, operand, flags, test);
    }
    if (test(e)) found.add(e);
}

/// Passes over what holds only symbols that were seen, as far as their bits tell.
void collect_symbols(DistinctList& found, const Expr& e, std::uint64_t& seen) {
    if ((symbol_mask(e) & ~seen) == 0) return;
    checkpoint();
    const bool binds = binds_variable(e);
    for (std::size_t place = 0; place < e.operands().size(); ++place) {
        if (!binds || !is_in_scope(e, place)) {
            collect_symbols(found, e[place], seen);
            continue;
        }
        for (const Expr& symbol : symbols_of(e[place])) {
            if (symbol != e[1]) collect_symbols(found, symbol, seen);
        }
    }
    if (!e.is_symbol()) return;
    found.add(e);
    seen |= symbol_mask(e) & unshared_symbol_bits;
}

}  // namespace

bool is_constant(const Expr& e) { return symbol_mask(e) == 0; }

Split split_factors(const Expr& e, const Expr& x) { return split(e, Kind::product, x); }
Split split_terms(const Expr& e, const Expr& x) { return split(e, Kind::sum, x); }

Quotient split_quotient(const Expr& e) {
    Exprs above;
    Exprs below;
    for (const Expr& factor : factors_of(e)) {
        if (factor.is_number()) {
            above.emplace_back(factor.number().numerator());
            below.emplace_back(factor.number().denominator());
        } else if (numeric_factor(factor.exponent()).sign() < 0) {
            below.push_back(pow(factor.base(), -factor.exponent()));
        } else {
            above.push_back(factor);
        }
    }
    return {product(above), product(below)};
}

Expr rebuild(const Expr& e, Operands operands) {
    switch (e.kind()) {
        case Kind::sum: return sum(operands);
        case Kind::product: return product(operands);
        case Kind::power: return pow(operands[0], operands[1]);
        case Kind::call: return e.is(Fn::user) ? user_call(e.name(), operands) : call(e.function(), operands);
        default: return e;
    }
}

Expr map_operands(const Expr& e, FunctionRef<Expr(const Expr&)> f) {
    if (e.is_atom()) return e;
    checkpoint();
    const Operands operands = e.operands();
    Exprs mapped;
    for (std::size_t i = 0; i < operands.size(); ++i) {
        Expr image = f(operands[i]);
        if (mapped.empty() && image == operands[i]) continue;
        if (mapped.empty()) {
            mapped.reserve(operands.size());
            mapped.assign(operands.begin(), operands.begin() + static_cast<long>(i));
        }
        mapped.push_back(std::move(image));
    }
    return mapped.empty() ? e : rebuild(e, mapped);
}

Expr map_bottom_up(const Expr& e, FunctionRef<Expr(const Expr&)> f) {
    return f(map_operands(e, [&](const Expr& operand) { return map_bottom_up(operand, f); }));
}

Expr replace(const Expr& e, FunctionRef<MaybeExpr(const Expr&)> f) {
    if (auto image = f(e)) return *std::move(image);
    return map_operands(e, [&](const Expr& operand) { return replace(operand, f); });
}

bool contains(const Expr& e, Predicate test) {
    if (test(e)) return true;
    checkpoint_if_large(e);
    for (const Expr& operand : e.operands()) {
        if (operand.is_atom() ? test(operand) : contains(operand, test)) return true;
    }
    return false;
}

bool contains(const Expr& e, Fn function) {
    if (function == Fn::piecewise) return has_flag(e, node_flag::holds_cases);
    return contains(e, call_flag(function), [&](const Expr& part) { return part.is(function); });
}

bool contains(const Expr& e, NodeFlags flags, Predicate test) {
    if (!has_flag(e, flags)) return false;
    if (test(e)) return true;
    checkpoint_if_large(e);
    for (const Expr& operand : e.operands()) {
        if (has_flag(operand, flags) && contains(operand, flags, test)) return true;
    }
    return false;
}

Exprs collect(const Expr& e, NodeFlags flags, Predicate test) {
    DistinctList found;
    if (has_flag(e, flags)) collect_into(found, e, flags, test);
    return found.take();
}

Exprs collect(const Expr& e, Predicate test) {
    DistinctList found;
    collect_into(found, e, test);
    return found.take();
}

bool is_among(Operands items, const Expr& e) { return std::find(items.begin(), items.end(), e) != items.end(); }

void add_new(Exprs& items, const Expr& e) {
    if (!is_among(items, e)) items.push_back(e);
}

Exprs symbols_of(const Expr& e) {
    DistinctList found;
    std::uint64_t seen = 0;
    collect_symbols(found, e, seen);
    Exprs symbols = found.take();
    std::sort(symbols.begin(), symbols.end(), ExprLess{});
    return symbols;
}

Expr dummy_symbol(std::initializer_list<Expr> avoid) {
    for (std::size_t index = 1;; ++index) {
        Expr dummy = numbered_dummy(index);
        const auto holds_dummy = [&](const Expr& e) {
            if (!has_flag(e, node_flag::holds_binder)) return !free_of(e, dummy);
            return contains(e, [&](const Expr& part) { return part == dummy; });
        };
        if (std::none_of(avoid.begin(), avoid.end(), holds_dummy)) return dummy;
    }
}

bool is_dummy(const Expr& e) { return e.is_symbol() && e.name().starts_with("%u"); }

}  // namespace antideriv
