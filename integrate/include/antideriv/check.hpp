#pragma once

#include "antideriv/context.hpp"
#include "antideriv/result.hpp"

// Checking an answer that comes from elsewhere.
namespace antideriv {

struct CheckResult {
    enum class Verdict { right, wrong, undecided };

    Verdict verdict = Verdict::undecided;
    /// How a right answer was confirmed.
    Check check = Check::none;
    /// Why the answer is wrong, or could not be judged.
    std::string message;
    /// For a wrong answer: equations such as x = 1/2 that give a point, and the two decimal values there.
    std::vector<Expr> point;
    std::string found;
    std::string expected;
    /// Such as where a wrong answer is right after all, or where a right one jumps.
    std::vector<std::string> notes;
};

const char* to_string(CheckResult::Verdict verdict);

struct CheckOptions {
    /// Pass over the points at which the integrand, or a square root or a logarithm in it, is not real.
    bool real = false;
};

/// Whether the derivative of `answer` by the symbol x is f, for all real values that the context allows.
CheckResult check_integral(const Expr& answer, const Expr& f, const Expr& x, const Context& context = {},
                           const CheckOptions& options = {});

/// Whether `answer` is the integral of f from `low` to `high`, wherever that converges.
CheckResult check_integral(const Expr& answer, const Expr& f, const Expr& x, const Expr& low, const Expr& high,
                           const Context& context = {});

}  // namespace antideriv
