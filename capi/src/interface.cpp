// The functions of antideriv.h. No exception leaves them.
#include <mutex>

#include "antideriv/antideriv.h"
#include "antideriv/ode_check.hpp"
#include "context/budget.hpp"
#include "context/guarded.hpp"
#include "equation/read_problem.hpp"
#include "expr/tree.hpp"
#include "fields.hpp"
#include "settings.hpp"

struct antideriv_context {
    /// Its context shares the cancel flag with every later one, and can be reached without the lock.
    const antideriv::c::Settings defaults = {};
    std::mutex mutex;
    antideriv::c::Settings settings = defaults;
};

struct antideriv_result {
    antideriv::c::Fields fields;
};

namespace antideriv::c {
namespace {

/// They stand in where no result can be allocated.
antideriv_result unsolved_for_memory;
antideriv_result undecided_for_memory;

bool is_stand_in(const antideriv_result* result) {
    return result == &unsolved_for_memory || result == &undecided_for_memory;
}

const char* field_of_stand_in(const antideriv_result* result, std::string_view field) {
    if (field == "status") return to_string(Status::limit);
    if (field == "verdict" && result == &undecided_for_memory) return to_string(CheckResult::Verdict::undecided);
    return field == "message" ? "out of memory" : nullptr;
}

enum class Task { solving, checking };

antideriv_result* failure(const Result& result, Task task) {
    Fields fields = fields_of(result, Format::plain);
    if (task == Task::checking) fields.emplace_back("verdict", to_string(CheckResult::Verdict::undecided));
    return new antideriv_result{std::move(fields)};
}

/// What the action gives, or the result that tells what it threw.
template <class Action>
antideriv_result* sealed(Task task, const Action& action) noexcept {
    try {
        try {
            return action();
        } catch (const Error&) {
            return failure(guarded({}, []() -> Result { throw; }), task);
        } catch (const std::bad_alloc&) {
            return failure({.status = Status::limit, .message = "out of memory"}, task);
        } catch (const std::exception& error) {
            return failure({.status = Status::error, .message = std::string("internal error: ") + error.what()}, task);
        }
    } catch (...) {
        return task == Task::checking ? &undecided_for_memory : &unsolved_for_memory;
    }
}

/// A call works on a copy, so that options may be set meanwhile.
Settings settings_of(antideriv_context* context) {
    if (context == nullptr) return {};
    const std::lock_guard lock(context->mutex);
    return context->settings;
}

/// A check that was cut short is merely undecided, so the budget is asked again for the status.
CheckResult unless_cut_short(CheckResult result, const Context& context) {
    if (result.verdict != CheckResult::Verdict::undecided) return result;
    const BudgetScope budget(context);
    checkpoint();
    return result;
}

Result unless_cut_short(Result result, const Context& /*context*/) { return result; }

/// Reading and solving share one time limit. Writing has none, so that an answer that was found is not lost.
template <class Solve>
antideriv_result* computed(antideriv_context* context, Task task, const Solve& solve) noexcept {
    return sealed(task, [&] {
        const Settings settings = settings_of(context);
        ProblemReader reader(settings.syntax, &settings.context);
        const auto outcome = reader.with_notes([&] {
            const BudgetScope budget(settings.context);
            checkpoint();
            return unless_cut_short(solve(settings, reader), settings.context);
        }());
        return new antideriv_result{fields_of(outcome, settings.format)};
    });
}

Field argument(std::string_view name, const char* text) { return {std::string(text_of(name, text)), name}; }

/// f, x and perhaps the limits.
Exprs integral_of(const char* f, const char* x, const char* low, const char* high, ProblemReader& reader) {
    if ((low == nullptr) != (high == nullptr))
        throw Error(Error::Cause::input, "a definite integral needs both limits");
    ProblemText text{
        .kind = ProblemText::Kind::integral, .text = argument("f", f).text, .variable = argument("x", x), .label = "f"};
    if (low != nullptr) {
        text.lower = argument("low", low);
        text.upper = argument("high", high);
    }
    return read_problem(text, reader).integral;
}

OdeProblem ode_of(const char* equation, const char* conditions, ProblemReader& reader) {
    ProblemText text{.text = argument("equation", equation).text};
    if (conditions != nullptr) text.conditions.emplace_back(conditions);
    return read_ode(text, reader);
}

}  // namespace
}  // namespace antideriv::c

using namespace antideriv;
using namespace antideriv::c;

const char* antideriv_version() { return ANTIDERIV_VERSION; }

antideriv_context* antideriv_context_new() {
    try {
        return new antideriv_context;
    } catch (...) {
        return nullptr;
    }
}

void antideriv_context_free(antideriv_context* context) { delete context; }

antideriv_result* antideriv_set(antideriv_context* context, const char* option, const char* value) {
    return sealed(Task::solving, [&]() -> antideriv_result* {
        if (context == nullptr) throw Error(Error::Cause::input, "the argument context is NULL");
        const std::lock_guard lock(context->mutex);
        context->settings = with_option(context->settings, text_of("option", option), value, context->defaults);
        return nullptr;
    });
}

void antideriv_cancel(antideriv_context* context) {
    if (context != nullptr) context->defaults.context.cancel();
}

void antideriv_clear_cancel(antideriv_context* context) {
    if (context != nullptr) context->defaults.context.clear_cancel();
}

antideriv_result* antideriv_integrate(antideriv_context* context, const char* f, const char* x, const char* low,
                                      const char* high) {
    return computed(context, Task::solving, [&](const Settings& s, ProblemReader& reader) {
        const Exprs p = integral_of(f, x, low, high, reader);
        const Context own = reader.with_assumptions(s.context);
        return p.size() == 2 ? integrate(p[0], p[1], own, s.integral)
                             : integrate(p[0], p[1], p[2], p[3], own, s.integral);
    });
}

antideriv_result* antideriv_solve_ode(antideriv_context* context, const char* equation, const char* conditions) {
    return computed(context, Task::solving, [&](const Settings& s, ProblemReader& reader) {
        const OdeProblem problem = ode_of(equation, conditions, reader);
        return solve_ode(problem, reader.with_assumptions(s.context), s.ode);
    });
}

antideriv_result* antideriv_check_integral(antideriv_context* context, const char* answer, const char* f, const char* x,
                                           const char* low, const char* high) {
    return computed(context, Task::checking, [&](const Settings& s, ProblemReader& reader) {
        const Exprs p = integral_of(f, x, low, high, reader);
        const Expr given = reader.formula(argument("answer", answer));
        const Context own = reader.with_assumptions(s.context);
        if (p.size() == 2) return check_integral(given, p[0], p[1], own, {.real = s.integral.real});
        if (s.integral.principal_value) return CheckResult{.message = "a principal value cannot be checked"};
        return check_integral(given, p[0], p[1], p[2], p[3], own);
    });
}

antideriv_result* antideriv_check_solution(antideriv_context* context, const char* answer, const char* equation,
                                           const char* conditions) {
    return computed(context, Task::checking, [&](const Settings& s, ProblemReader& reader) {
        const OdeProblem problem = ode_of(equation, conditions, reader);
        return check_solution(reader.formula(argument("answer", answer)), problem, reader.with_assumptions(s.context));
    });
}

const char* antideriv_get(const antideriv_result* result, const char* field, size_t index) {
    if (result == nullptr || field == nullptr) return nullptr;
    const std::string_view wanted = field;
    if (is_stand_in(result)) return index == 0 ? field_of_stand_in(result, wanted) : nullptr;
    for (const auto& [name, text] : result->fields) {
        if (name == wanted && index-- == 0) return text.c_str();
    }
    return nullptr;
}

void antideriv_result_free(antideriv_result* result) {
    if (!is_stand_in(result)) delete result;
}
