#pragma once

#include "command.hpp"
#include "expr/tree.hpp"
#include "results/record.hpp"
#include "runner/limits.hpp"
#include "text/reading/reader.hpp"

namespace antideriv::cli {

/// Reads formulas, says how doubtful ones were read, and remembers whether any held a decimal.
class Input {
public:
    explicit Input(const Arguments& arguments) : arguments_(arguments) {}

    Expr read(std::string_view name) { return read(name, arguments_.value(name)); }

    Expr read(std::string_view name, const std::string& text) {
        Reading reading;
        try {
            reading = read_expression(text, {arguments_.syntax()});
        } catch (const Error& error) {
            if (name == "EXPR") throw;
            throw Error(error.cause(), "in " + std::string(name) + ": " + error.what());
        }
        if (reading.ambiguous) complain(text + " was read as " + to_string(reading.value));
        for (const std::string& note : reading.notes) complain(note);
        has_decimals = has_decimals || reading.has_decimals;
        return reading.value;
    }

    bool has_decimals = false;

private:
    const Arguments& arguments_;
};

/// From EXPR, VAR, --from and --to: f, x and, for a definite integral, the limits.
Exprs read_integral(Input& input, const Arguments& arguments);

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
