#include "result_printing.hpp"

#include <unistd.h>

#include "logic/assumptions.hpp"
#include "results/record.hpp"
#include "support/format.hpp"
#include "text/printing/caveats.hpp"
#include "text/printing/foreign.hpp"

namespace antideriv::cli {
namespace {

std::string written(const Expr& e, const PrintOptions& options) {
    return to_string(options.digits > 0 ? with_rounded_constants(e, options.digits) : e, options);
}

void print_json(const Result& result, Record record, int digits) {
    suites::set_outcome(record, result);
    const PrintOptions options{Format::maxima, digits};
    if (digits > 0 && result.answer) record.answer = written(*result.answer, options);
    if (digits > 0 && result.partial) record.partial = written(*result.partial, options);
    suites::JsonObject object = suites::json_object(record);
    if (!result.steps.empty()) object.add_json("steps", steps_as_json(result.steps));
    print(object.text() + "\n");
}

/// Whether the formula would fill the screen of someone who has not asked for it.
bool is_unwelcome(const Result& result, const Expr& answer, const Arguments& arguments) {
    constexpr std::size_t most_leaves = 400;
    const bool is_for_people = arguments.format() == Format::plain || arguments.format() == Format::pretty;
    return answer.size() > most_leaves && !result.decimal.empty() && !answer.is(Fn::list) && is_for_people &&
           !arguments.has("--formula") && isatty(STDOUT_FILENO) != 0;
}

void print_answer(const Result& result, const PrintOptions& options, const Arguments& arguments) {
    const Expr& answer = *result.answer;
    if (answer.is(Fn::integral) && !result.decimal.empty())
        return print(result.decimal + (result.check == Check::none ? " (estimate)\n" : " (numeric)\n"));
    if (options.digits > 0 && !result.decimal.empty()) return print(result.decimal + "\n");
    if (is_unwelcome(result, answer, arguments)) {
        print("~ " + result.decimal + "\n");
        return complain(
            fmt::format("the exact value has {} characters; --formula prints it", to_string(answer).size()));
    }
    for (const Expr& item : items_of(answer)) print(written(item, options) + "\n");
    if (!result.decimal.empty() && !answer.is_integer()) {
        const bool is_for_people = options.format == Format::plain || options.format == Format::pretty;
        is_for_people ? print("~ " + result.decimal + "\n") : complain("the value is about " + result.decimal);
    }
}

/// What holds wherever the answer does. Only Maxima's format has a use for it.
Context assumptions_of(const Result& result, const Arguments& arguments) {
    Context context;
    if (arguments.format() != Format::maxima) return context;
    Exprs conditions = result.conditions;
    for (const std::string& text : arguments.all("--assume")) conditions.push_back(parse(text, arguments.syntax()));
    for (const Expr& condition : conditions) context = assuming(context, condition).value_or(context);
    return context;
}

void explain_spelling(const Expr& shown, Format format, const Context& assumed) {
    for (const std::string& caveat : caveats_of(shown, format)) complain(caveat);
    if (format != Format::maxima || symbols_of(shown).empty() || on_principal_branches(shown, assumed) == shown) return;
    complain(
        "roots and logarithms are written so that Maxima keeps their branch; "
        "those of what is positive, as by --assume 'x>0', have their usual form");
}

}  // namespace

int print_result(const Result& result, Record record, const Arguments& arguments, int digits) {
    if (arguments.wants_json()) {
        print_json(result, std::move(record), digits);
    } else {
        const Context assumed = assumptions_of(result, arguments);
        const PrintOptions options{arguments.format(), digits, true, &assumed};
        print(steps_as_text(result.steps, {options.format, 0, true}));
        if (result.partial) print(written(*result.partial, options) + "\n");
        if (result.status == Status::divergent) print("divergent\n");
        if (result.answer) {
            print_answer(result, options, arguments);
            if (arguments.has("--rules") && result.dropped > 0 && !result.message.empty()) complain(result.message);
        } else {
            complain(result.status == Status::divergent
                         ? result.message
                         : fmt::format("{}: {}", to_string(result.status), result.message));
        }
        for (const std::string& caveat : caveats_of(result)) complain(caveat);
        if (const MaybeExpr& shown = result.answer ? result.answer : result.partial)
            explain_spelling(*shown, options.format, assumed);
    }
    return result.answer ? answered : result.status == Status::error ? bad_input : no_answer;
}

}  // namespace antideriv::cli
