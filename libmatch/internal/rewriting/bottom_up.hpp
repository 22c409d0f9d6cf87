#pragma once

#include "antideriv/rules.hpp"

namespace antideriv {

/// As apply1(), but each rule goes from the leaves up.
Expr applyb1(const Expr& e, const RuleSet& rules, const Context& context);

}  // namespace antideriv
