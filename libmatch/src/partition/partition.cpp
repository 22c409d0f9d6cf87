#include "antideriv/match.hpp"
#include "expr/node.hpp"
#include "support/small_vector.hpp"

namespace antideriv {

Partition partition_expression(const Expr& e, Kind kind, const std::function<bool(const Expr&)>& test) {
    if (kind != Kind::sum && kind != Kind::product) {
        throw Error(Error::Cause::input, "partition_expression splits only sums and products");
    }
    const bool additive = kind == Kind::sum;
    using Parts = SmallVector<const Expr*, 16>;
    Parts yes;
    Parts no;
    for (const Expr& part : additive ? terms_of(e) : factors_of(e)) (test(part) ? yes : no).push_back(&part);

    const Expr identity = additive ? 0 : 1;
    if (no.empty()) return {e, identity};
    if (yes.empty()) return {identity, e};
    // Some of the operands of a simplified expression are simplified and sorted already.
    const auto join = [&](const Parts& parts) {
        return parts.size() == 1 ? *parts[0] : NodeAccess::compound(kind, parts);
    };
    return {join(yes), join(no)};
}

}  // namespace antideriv
