
#include "antideriv/io.hpp"
#include "context/budget.hpp"
#include "semantic/heads.hpp"
#include "semantic/program.hpp"
#include "support/format.hpp"

namespace antideriv {
namespace {

using Op = MatchStep::Op;

std::string register_list(int first, std::size_t count) {
    std::string text;
    for (std::size_t i = 0; i < count; ++i) text += fmt::format("{}e{}", i == 0 ? "" : ", ", first + i);
    return text;
}

std::string describe(const MatchStep& step, const MatchProgram& program) {
    const std::string form = to_string(step.form);
    const char* part = step.kind == Kind::sum ? "term" : "factor";
    const auto [in, out] = std::pair(step.in, step.out);
    switch (step.op) {
        case Op::equal: return fmt::format("require e{} = {}", in, form);
        case Op::bind: {
            const auto& [name, condition] = program.variables[step.variable];
            return fmt::format("{} := e{}{}{}", name, in, condition.is_trivial() ? "" : ", if ",
                               condition.description());
        }
        case Op::take_out: return fmt::format("e{} := e{} {} ({})", out, in, step.kind == Kind::sum ? '-' : '/', form);
        case Op::coefficient:
            return fmt::format("e{} := the coefficient of {} in e{}; e{} := the rest", out, form, in, out + 1);
        case Op::gather:
            return fmt::format("e{} := the {}s of e{} that {} accepts; e{} := the rest", out, part, in, form, out + 1);
        case Op::find: return fmt::format("e{} := a {} of e{} like {}; e{} := the rest", out, part, in, form, out + 1);
        case Op::commit: return fmt::format("keep the choice of step {}", in + 1);
        case Op::arguments:
            return fmt::format("require e{} = {}({})", in, head_of(step.form),
                               register_list(out, step.form.operands().size()));
        case Op::head:
            return fmt::format("require e{} = e{}({})", in, out, register_list(out + 1, step.form.operands().size()));
        case Op::view: return fmt::format("require e{} = {}, in e{} and on", in, form, out);
        case Op::exponent: return fmt::format("require e{} = ({})^e{}", in, form, out);
        case Op::base: return fmt::format("require e{} = e{}^({})", in, out, form);
        default: return fmt::format("require e{} = e{}^e{}", in, out, out + 1);
    }
}

}  // namespace

Pattern::Pattern(std::string_view text, std::vector<PatternVariable> variables, PatternOptions options)
    : Pattern(parse(text, Syntax::maxima), std::move(variables), options) {}

Pattern::Pattern(const Expr& form, std::vector<PatternVariable> variables, PatternOptions options)
    : program_(std::make_shared<MatchProgram>(compile_pattern(form, std::move(variables), options.backup))) {}

const MatchProgram& program_of(const Pattern& pattern) { return *pattern.program_; }

std::optional<Bindings> Pattern::match(const Expr& e, const Bindings& parameters, const Context& context) const {
    const BudgetScope budget(context);
    return run_match(*program_, e, parameters, context);
}

std::optional<Bindings> Pattern::match(const Expr& e, const Bindings& parameters) const {
    // Without a scope of its own, a match inside a longer computation runs on that computation's budget.
    static const Context no_assumptions;
    return program_->backup ? match(e, parameters, no_assumptions)
                            : run_match(*program_, e, parameters, no_assumptions);
}

const Expr& Pattern::form() const { return program_->form; }

const std::vector<std::string>& Pattern::warnings() const { return program_->warnings; }

std::string Pattern::listing() const {
    std::string text;
    int number = 0;
    for (const MatchStep& step : program_->instructions) {
        text += fmt::format("{}. {}\n", ++number, describe(step, *program_));
    }
    return text;
}

}  // namespace antideriv
