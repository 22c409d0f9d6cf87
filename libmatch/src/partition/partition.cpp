#include "antideriv/match.hpp"
#include "expr/tree.hpp"

namespace antideriv {

Partition partition_expression(const Expr& e, Kind kind, const std::function<bool(const Expr&)>& test) {
    if (kind != Kind::sum && kind != Kind::product) {
        throw Error(Error::Cause::input, "partition_expression splits only sums and products");
    }
    const bool additive = kind == Kind::sum;
    Exprs yes;
    Exprs no;
    for (const Expr& part : additive ? terms_of(e) : factors_of(e)) (test(part) ? yes : no).push_back(part);

    const Expr identity = additive ? 0 : 1;
    if (no.empty()) return {e, identity};
    if (yes.empty()) return {identity, e};
    return additive ? Partition{sum(yes), sum(no)} : Partition{product(yes), product(no)};
}

}  // namespace antideriv
