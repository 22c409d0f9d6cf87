// What the tables of integrands expect. Formulas are in Maxima syntax, and the variable is x.
#pragma once

#include <initializer_list>
#include <string_view>

namespace antideriv::expect {

struct Form {
    std::string_view integrand;
    std::string_view answer;
};

/// Each is solved with no answer dropped by the check, and without %i or a sum over roots.
void solved(std::initializer_list<std::string_view> integrands);
/// The same, with the given text in the name of the method.
void solved_by(std::string_view method, std::initializer_list<std::string_view> integrands);
/// The same, and the printed answer holds the given text, such as "elliptic_f".
void solved_with(std::string_view text, std::initializer_list<std::string_view> integrands);
/// The same, in elementary functions.
void elementary(std::initializer_list<std::string_view> integrands);
/// Each is solved with no answer dropped, in whatever form.
void solved_in_any_form(std::initializer_list<std::string_view> integrands);
/// Each gets exactly this answer.
void forms(std::initializer_list<Form> forms);

}  // namespace antideriv::expect
