// An expression is compared as a list of factors from the last, and a factor by its base and then its exponent.
// So the terms of a polynomial stand by rising degree in its last variable.
#include "expr/function_info.hpp"
#include "expr/large.hpp"
#include "expr/node.hpp"

namespace antideriv {
namespace {

int sign_of(std::strong_ordering order) { return order < 0 ? -1 : order > 0 ? 1 : 0; }

int compare_factors(const Expr& a, const Expr& b) {
    if (NodeAccess::node(a) == NodeAccess::node(b)) return 0;
    if (a.is_number() != b.is_number()) return a.is_number() ? -1 : 1;
    if (const int order = compare_bases(a.base(), b.base())) return order;
    return a.is_power() || b.is_power() ? compare(a.exponent(), b.exponent()) : 0;
}

template <class Compare>
int compare_from_last(Operands a, Operands b, Compare compare_items) {
    for (std::size_t i = a.size(), j = b.size(); i > 0 && j > 0;) {
        if (const int order = compare_items(a[--i], b[--j])) return order;
    }
    return sign_of(a.size() <=> b.size());
}

int compare_names(const Expr& a, const Expr& b) {
    const auto first = [](const Expr& e) { return *reinterpret_cast<const unsigned char*>(NodeAccess::node(e) + 1); };
    return first(a) != first(b) ? first(a) - first(b) : a.name().compare(b.name());
}

int rank(Kind kind) { return kind == Kind::call ? static_cast<int>(Kind::power) + 1 : static_cast<int>(kind); }

}  // namespace

int compare_factor_lists(Operands a, Operands b) { return compare_from_last(a, b, compare_factors); }

int compare_bases(const Expr& a, const Expr& b) {
    if (NodeAccess::node(a) == NodeAccess::node(b)) return 0;
    if (a.kind() != b.kind()) return rank(a.kind()) - rank(b.kind());
    checkpoint_if_large(a);
    switch (a.kind()) {
        case Kind::number: return sign_of(a.number() <=> b.number());
        case Kind::constant:
        case Kind::symbol: return compare_names(a, b);
        case Kind::product: return compare_factor_lists(a.operands(), b.operands());
        case Kind::power: return compare_factors(a, b);
        case Kind::call:
            if (a.function() != b.function())
                return function_info(a.function()).rank - function_info(b.function()).rank;
            if (a.is(Fn::user) && a.name() != b.name()) return a.name().compare(b.name());
            break;
        case Kind::sum: break;
    }
    return compare_from_last(a.operands(), b.operands(), compare);
}

int compare(const Expr& a, const Expr& b) {
    if (NodeAccess::node(a) == NodeAccess::node(b)) return 0;
    return compare_factor_lists(factors_of(a), factors_of(b));
}

}  // namespace antideriv
