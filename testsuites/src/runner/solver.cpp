#include "runner/solver.hpp"

#include "antideriv/functions.hpp"
#include "antideriv/integrate.hpp"
#include "antideriv/ode.hpp"
#include "antideriv/ode_check.hpp"
#include "context/budget.hpp"
#include "equation/read_problem.hpp"
#include "expr/tree.hpp"
#include "grading/grade.hpp"
#include "results/record.hpp"
#include "runner/limits.hpp"
#include "text/text.hpp"

namespace antideriv::suites {
namespace {

/// How much of a problem that cannot be read is repeated in its record.
constexpr std::size_t longest_quotation = 2000;

std::string maxima(const Expr& e) { return to_string(e, Format::maxima); }

ProblemText text_of(const Problem& problem) {
    const auto field = [](const std::string& text, std::string_view label) {
        return text.empty() ? std::nullopt : std::optional(Field{text, label});
    };
    using Kind = ProblemText::Kind;
    const bool is_integrand = problem.form == Problem::Form::integrand;
    return {.kind = is_integrand                              ? Kind::integral
                    : problem.form == Problem::Form::equation ? Kind::ode
                                                              : Kind::any,
            .setting = is_integrand && !problem.variable.empty() ? Setting::command : Setting::suite,
            .text = problem.text,
            .variable = field(problem.variable, "the variable"),
            .lower = field(problem.lower, "the lower limit"),
            .upper = field(problem.upper, "the upper limit")};
}

/// Solves the problem, or checks the row's own answer, and may note a verdict in the record.
using Task = std::function<Result(const Context&, const IntegrateOptions&)>;

/// A candidate that is right stands as the answer.
Task checking(const Problem& problem, ProblemReader& reader, Record& record,
              std::function<CheckResult(const Expr&, const Context&)> check) {
    record.candidate = problem.candidate;
    if (problem.candidate.empty()) {
        return [](const Context&, const IntegrateOptions&) { return Result{.message = "the row has no answer"}; };
    }
    const Expr candidate = reader.formula({problem.candidate, "the answer"});
    return [&record, candidate, check = std::move(check)](const Context& context, const IntegrateOptions&) {
        const CheckResult checked = check(candidate, context);
        record.verdict = to_string(checked.verdict);
        if (checked.verdict != CheckResult::Verdict::right)
            return Result{.message = checked.message, .notes = checked.notes};
        return Result{.status = Status::solved,
                      .answer = candidate,
                      .check = checked.check,
                      .method = "given",
                      .notes = checked.notes};
    };
}

Task ode_task(OdeProblem ode, const Problem& problem, ProblemReader& reader, Record& record) {
    set_problem(record, ode);
    if (problem.has_candidate) {
        return checking(problem, reader, record, [ode](const Expr& candidate, const Context& context) {
            return check_solution(candidate, ode, context);
        });
    }
    return [ode = std::move(ode)](const Context& context, const IntegrateOptions&) { return solve_ode(ode, context); };
}

Task integral_task(Exprs arguments, const Problem& problem, ProblemReader& reader, Record& record) {
    record.problem = maxima(arguments[0]);
    record.variable = maxima(arguments[1]);
    if (arguments.size() == 4) {
        record.lower = maxima(arguments[2]);
        record.upper = maxima(arguments[3]);
    }
    if (problem.has_candidate) {
        return checking(problem, reader, record, [a = arguments](const Expr& candidate, const Context& context) {
            return a.size() == 4 ? check_integral(candidate, a[0], a[1], a[2], a[3], context)
                                 : check_integral(candidate, a[0], a[1], context);
        });
    }
    return [a = std::move(arguments)](const Context& context, const IntegrateOptions& options) {
        return a.size() == 4 ? integrate(a[0], a[1], a[2], a[3], context) : integrate(a[0], a[1], context, options);
    };
}

Task understand(const Problem& problem, Record& record, const Context* context) {
    if (problem.form == Problem::Form::unreadable) throw Error(Error::Cause::input, problem.fault);
    if (problem.form == Problem::Form::too_long) throw Error(Error::Cause::limit, problem.fault);
    ProblemReader reader(problem.syntax, context);
    StatedProblem stated = read_problem(text_of(problem), reader);
    Task task = stated.ode ? ode_task(*std::move(stated.ode), problem, reader, record)
                           : integral_task(std::move(stated.integral), problem, reader, record);
    record.notes.insert(record.notes.end(), reader.notes().begin(), reader.notes().end());
    return [task = std::move(task), reader = std::move(reader)](const Context& given, const IntegrateOptions& options) {
        return task(reader.with_assumptions(given), options);
    };
}

Context with_assumptions_of(const Problem& problem, Context context) {
    try {
        for (const std::string& text : problem.assumptions) context.assume(parse(text, problem.syntax));
    } catch (const Error& error) {
        throw Error(error.cause(), std::string("in the column assume: ") + error.what());
    }
    return context;
}

template <class Action>
void record_failure_of(Record& record, Action action) {
    const auto fail = [&](Status status, std::string message) {
        record.status = status;
        record.message = std::move(message);
        record.answer.clear();
    };
    try {
        action();
    } catch (const Error& error) {
        fail(status_of(error), error.what());
    } catch (const std::bad_alloc&) {
        fail(Status::limit, "out of memory");
    } catch (const std::exception& error) {
        fail(Status::error, std::string("internal error: ") + error.what());
    }
}

}  // namespace

void set_problem(Record& record, const OdeProblem& ode) {
    // Readers of results tell an ODE by its equals sign.
    record.problem.clear();
    for (const Expr& e : items_of(ode.equation))
        record.problem += (record.problem.empty() ? "" : "; ") + maxima(e.is(Fn::equal) ? e : equation(e, 0));
    for (const auto& condition : ode.conditions) record.problem += "; " + maxima(condition);
    record.variable = maxima(ode.x);
}

Record unparsed_record(const Problem& problem) {
    return {.file = problem.file,
            .line = problem.line,
            .section = problem.section,
            .problem = abridged(problem.text, longest_quotation),
            .variable = problem.variable,
            .lower = problem.lower,
            .upper = problem.upper,
            .notes = problem.notes};
}

Record solve_problem(const Problem& problem, const Context& context, bool prove) {
    Record record = unparsed_record(problem);
    double start = monotonic_seconds();
    record_failure_of(record, [&] {
        Result result;
        {
            const BudgetScope budget(context);
            const Task task = understand(problem, record, &context);
            const Context own = with_assumptions_of(problem, context);
            start = monotonic_seconds();
            result = task(own, {.prove = prove});
            record.seconds = monotonic_seconds() - start;
        }
        set_outcome(record, result);
    });
    if (record.seconds == 0) record.seconds = monotonic_seconds() - start;
    grade_record(record, problem);
    return record;
}

Record understand_problem(const Problem& problem) {
    Record record = unparsed_record(problem);
    record_failure_of(record, [&] { understand(problem, record, nullptr); });
    return record;
}

void grade_record(Record& record, const Problem& problem) {
    if (!is_closed_form(problem.reference)) return;
    if (record.status != Status::solved) {
        record.grade = 'F';
        return;
    }
    try {
        const bool as_written = problem.syntax == Syntax::maxima;
        record.grade =
            grade(record.answer, as_written ? problem.reference : maxima(parse(problem.reference, problem.syntax)),
                  record.variable);
    } catch (const Error& error) {
        record.message = std::string("not graded, because of the reference: ") + error.what();
    }
}

}  // namespace antideriv::suites
