#include "input.hpp"

namespace antideriv::cli {

template <class Value>
Value Input::with_notes_told(Value value) {
    for (; told_ < notes().size(); ++told_) complain(notes()[told_]);
    return value;
}

std::optional<Field> Input::field(std::string_view name) const {
    return arguments_.has(name) ? std::optional(Field{arguments_.value(name), name}) : std::nullopt;
}

Expr Input::read(std::string_view name) { return with_notes_told(reader_.formula({arguments_.value(name), name})); }

Expr Input::subject(const Expr& x) { return with_notes_told(reader_.subject({arguments_.value("EXPR")}, x)); }

Expr Input::variable(std::string_view name) {
    return with_notes_told(reader_.variable({arguments_.value(name), name}));
}

StatedProblem Input::problem(std::string_view name, ProblemText::Kind kind) {
    if (arguments_.has("--from") != arguments_.has("--to"))
        throw Error(Error::Cause::input, "a definite integral needs both --from and --to");
    const ProblemText text{.kind = kind,
                           .text = arguments_.value(name),
                           .variable = arguments_.value("VAR").empty() ? std::nullopt : field("VAR"),
                           .lower = field("--from"),
                           .upper = field("--to"),
                           .conditions = arguments_.all("CONDITION")};
    return with_notes_told(read_problem(text, reader_));
}

}  // namespace antideriv::cli
