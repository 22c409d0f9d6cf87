#pragma once

#include "method/integrator.hpp"
#include "rewriting/table.hpp"

namespace antideriv {

/// The integral by the first rule, the user's or a built-in one, that matches and whose remaining integrals can be
/// solved. `variables` holds each rule's name for the variable of integration; without it, that is x.
MaybeExpr integrate_by_rules(const RuleSet& rules, const Integrand& integrand, Integrator& integrator,
                             std::span<const std::string> variables = {});

}  // namespace antideriv
