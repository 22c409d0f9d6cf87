#pragma once

#include <string>

#include "real_line/interval.hpp"

namespace antideriv {

struct Confirmation {
    enum class Verdict { refuted, unknown, confirmed };
    Verdict verdict = Verdict::unknown;
    /// How the value was confirmed, if not by rigorous quadrature.
    std::string note;
};

/// Compares a closed form with quadrature, at samples of the parameters that the context allows. The limits rise.
Confirmation confirm_value(const Definite& integral, const Expr& value, const Context& context);

}  // namespace antideriv
