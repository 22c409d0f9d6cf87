#pragma once

#include "command.hpp"
#include "equation/read_problem.hpp"
#include "results/record.hpp"
#include "runner/limits.hpp"

namespace antideriv::cli {

/// Reads the formulas of a command line, and says on standard error how doubtful ones were read.
class Input {
public:
    Input(const Arguments& arguments, const Context& context)
        : arguments_(arguments), reader_(arguments.syntax(), &context) {}

    /// An argument or an option that is no problem.
    Expr read(std::string_view name);
    /// EXPR, as a formula in this variable.
    Expr subject(const Expr& x);
    Expr variable(std::string_view name);
    /// The argument of this name, with VAR, --from, --to and each CONDITION.
    StatedProblem problem(std::string_view name, ProblemText::Kind kind);

    const std::vector<std::string>& notes() const { return reader_.notes(); }
    Context with_assumptions(const Context& context) const { return reader_.with_assumptions(context); }
    bool has_decimals() const { return reader_.has_decimals(); }

private:
    std::optional<Field> field(std::string_view name) const;
    template <class Value>
    Value with_notes_told(Value value);

    const Arguments& arguments_;
    ProblemReader reader_;
    std::size_t told_ = 0;
};

/// As in a batch, a problem that cannot be read has a JSON object too.
template <int (*solve)(const Arguments&)>
int with_errors_in_json(const Arguments& arguments) {
    try {
        return solve(arguments);
    } catch (const Error& error) {
        const Record record{
            .problem = arguments.value("EXPR"), .status = suites::status_of(error), .message = error.what()};
        if (arguments.wants_json()) print(to_json(record) + "\n");
        throw;
    }
}

}  // namespace antideriv::cli
