#include "settings.hpp"

#include <charconv>
#include <utility>

#include "context/budget.hpp"
#include "support/format.hpp"
#include "text/places/place.hpp"

namespace antideriv::c {
namespace {

constexpr int most_digits = 10'000;
constexpr int highest_series_order = 200;

constexpr std::pair<std::string_view, bool> truths[] = {{"true", true}, {"false", false}};
constexpr std::pair<std::string_view, Syntax> syntaxes[] = {{"plain", Syntax::plain},
                                                            {"maxima", Syntax::maxima},
                                                            {"mathematica", Syntax::mathematica},
                                                            {"latex", Syntax::latex},
                                                            {"sympy", Syntax::sympy}};
constexpr std::pair<std::string_view, Format> formats[] = {{"plain", Format::plain},
                                                           {"pretty", Format::pretty},
                                                           {"latex", Format::latex},
                                                           {"maxima", Format::maxima},
                                                           {"mathematica", Format::mathematica},
                                                           {"sympy", Format::sympy},
                                                           {"c", Format::c}};

/// An option as it was given. Each reader gives its fallback for a null value.
struct Given {
    std::string_view option;
    const char* value;

    [[noreturn]] void refuse(std::string_view wanted) const {
        throw Error(Error::Cause::input, fmt::format("{} takes {}, not '{}'", option, wanted, printable_text(value)));
    }

    template <class T, std::size_t count>
    T choice(const std::pair<std::string_view, T> (&choices)[count], T fallback) const {
        if (value == nullptr) return fallback;
        std::string names;
        for (const auto& [name, meaning] : choices) {
            if (name == value) return meaning;
            names += fmt::format("{}{}", names.empty() ? "" : ", ", name);
        }
        refuse("one of " + names);
    }

    /// Unlike strtod, it does not depend on the locale of the calling program.
    template <class T>
    bool read(T& number) const {
        const std::string_view text = value;
        const auto [end, failure] = std::from_chars(text.data(), text.data() + text.size(), number);
        return failure == std::errc() && end == text.data() + text.size();
    }

    int whole_number(int least, int most, int fallback = 0) const {
        int number = fallback;
        if (value != nullptr && !(read(number) && number >= least && number <= most))
            refuse(fmt::format("a whole number from {} to {}", least, most));
        return number;
    }

    double seconds(double fallback) const {
        double number = fallback;
        if (value != nullptr && !(read(number) && number > 0)) refuse("a positive number of seconds");
        return number;
    }
};

Context with_assumption(const Settings& settings, const char* condition, const Settings& defaults) {
    Context context = condition == nullptr ? defaults.context : settings.context;
    context.set_timeout(settings.context.timeout());
    if (condition == nullptr) return context;
    context.assume(formula_of("assume", condition, settings.syntax));
    return context;
}

std::optional<Expr> point_of(const Settings& settings, const char* point) {
    if (point == nullptr) return std::nullopt;
    return formula_of("at", point, settings.syntax);
}

}  // namespace

Settings with_option(Settings settings, std::string_view option, const char* value, const Settings& defaults) {
    // Options can be set whatever the context's timeout, and while it is cancelled.
    const Context reading;
    const BudgetScope budget(reading);
    const Given given{option, value};
    if (option == "timeout") {
        settings.context.set_timeout(given.seconds(defaults.context.timeout()));
    } else if (option == "assume") {
        settings.context = with_assumption(settings, value, defaults);
    } else if (option == "syntax") {
        settings.syntax = given.choice(syntaxes, defaults.syntax);
    } else if (option == "format") {
        settings.format = given.choice(formats, defaults.format);
    } else if (option == "digits") {
        settings.integral.digits = settings.ode.digits = given.whole_number(1, most_digits, defaults.integral.digits);
    } else if (option == "real") {
        settings.integral.real = given.choice(truths, false);
    } else if (option == "prove") {
        settings.integral.prove = given.choice(truths, false);
    } else if (option == "principal_value") {
        settings.integral.principal_value = given.choice(truths, false);
    } else if (option == "series") {
        settings.ode.series = std::nullopt;
        if (value != nullptr) settings.ode.series = given.whole_number(0, highest_series_order);
    } else if (option == "at") {
        settings.ode.at = point_of(settings, value);
    } else {
        throw Error(Error::Cause::input, fmt::format("there is no option '{}'", printable_text(option)));
    }
    return settings;
}

std::string_view text_of(std::string_view argument, const char* text) {
    if (text == nullptr) throw Error(Error::Cause::input, fmt::format("the argument {} is NULL", argument));
    return text;
}

Expr formula_of(std::string_view argument, const char* text, Syntax syntax) {
    const std::string_view given = text_of(argument, text);
    try {
        return parse(given, syntax);
    } catch (const Error& error) {
        throw Error(error.cause(), fmt::format("in {}: {}", argument, error.what()));
    }
}

}  // namespace antideriv::c
