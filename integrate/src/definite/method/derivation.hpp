#pragma once

#include "antideriv/integrate.hpp"
#include "real_line/interval.hpp"

namespace antideriv {

/// What an answer that is put together from several results has relied on so far.
class Derivation {
public:
    Derivation(const Context& context, const IntegrateOptions& options)
        : given_(context), context_(context), options_(options) {}

    /// The user's assumptions, and the conditions.
    const Context& context() const { return context_; }
    const IntegrateOptions& options() const { return options_; }

    /// Makes it a condition of the answer, unless it is proved. False if it is refuted.
    bool require(const Expr& condition);
    /// Assumes what the kind of problem implies, and so is no condition of the answer.
    void take_for_granted(const Expr& condition);
    void note(const std::string& caveat);
    /// Names a method, unless an earlier one was named.
    void credit(std::string_view method);
    /// Records that quadrature or samples confirmed a part. The whole is as well checked as its weakest part.
    void rely_on_numbers() {
        if (found_.check == Check::exact) found_.check = Check::numeric;
    }
    /// Records that a part follows from rules, and nothing confirmed it.
    void rely_on_rules() { found_.check = Check::none; }

    /// The answer of a part, if that is a formula. Its conditions and notes become those of the whole.
    MaybeExpr take(const Result& part);
    /// The same for an integral under the conditions so far.
    MaybeExpr integral(const Definite& part);
    /// Gives nothing, and keeps the reason.
    std::nullopt_t fail(std::string message);
    /// The last part that had no formula.
    const Result& failure() const { return failure_; }

    /// If the action gives nothing, what it relied on is withdrawn.
    MaybeExpr tentatively(FunctionRef<MaybeExpr()> action);
    /// The same within bounded work, to leave time for another way. Beyond it, the failure is Status::limit.
    MaybeExpr hastily(FunctionRef<MaybeExpr()> action);

    /// The value with its conditions; without a value, the failure. A value that is a constant gets its decimal.
    Result result(const MaybeExpr& value) const;

private:
    Context given_;
    Context context_;
    IntegrateOptions options_;
    Result found_{.status = Status::solved, .check = Check::exact};
    Result failure_{.message = "no method applies"};
};

/// How the note starts that says where an integral diverges.
inline constexpr std::string_view divergence_note = "the integral diverges if ";

/// Whether the result has digits and no formula.
inline bool is_only_numeric(const Result& result) {
    return result.answer && result.answer->is(Fn::integral) && !result.decimal.empty();
}

/// An integral over the same interval whose value is greater by the constant.
Definite increased_by(const Definite& integral, const Expr& constant);

}  // namespace antideriv
