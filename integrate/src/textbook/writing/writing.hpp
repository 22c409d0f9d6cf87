#pragma once

#include "antideriv/result.hpp"
#include "real_line/interval.hpp"

namespace antideriv::textbook {

/// The steps that lead to an antiderivative of f; none if the rules do not reach one.
std::vector<Step> indefinite_steps(const Expr& f, const Expr& x, const Context& context);

/// The steps that lead to the value of the result, or that show it to diverge; none if the rules do not lead there.
std::vector<Step> definite_steps(const Definite& integral, bool is_principal_value, const Result& result,
                                 const Context& context);

}  // namespace antideriv::textbook
