#pragma once

#include <memory>

#include "antideriv/context.hpp"
#include "expr/tree.hpp"

namespace antideriv {

/// The expressions in the parameters that a computation took to be nonzero. Its result holds wherever they are.
class Provisos {
public:
    /// The context, with rely_on_nonzero() reporting to this object.
    Context listening(Context context) const;
    const Exprs& nonzero() const { return *nonzero_; }

private:
    std::shared_ptr<Exprs> nonzero_ = std::make_shared<Exprs>();
};

/// Takes `e`, which is not identically zero, to be nonzero.
void rely_on_nonzero(const Expr& e, const Context& context);
bool collects_provisos(const Context& context);
/// For a computation that states its own conditions.
Context without_provisos(Context context);

}  // namespace antideriv
