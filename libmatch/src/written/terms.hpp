#pragma once

#include <optional>

#include "antideriv/written.hpp"
#include "written/form.hpp"

// Operands as sequences of terms, and back.
namespace antideriv::written {

/// The operator whose sequence a binary operator belongs to: + for -, unless inverses are strict, and < for >.
std::string_view sequence_operator(std::string_view op, const WrittenOptions& options);
bool is_commutative(std::string_view op);
bool is_associative(std::string_view op);

/// x, -y and z for x - y + z. A form with another operator is one term.
Forms split(const Form& e, std::string_view op, const WrittenOptions& options);
/// The inverse of split(), for at least one term.
Form join(const Forms& terms, std::string_view op, const WrittenOptions& options);
/// 3*x for (-3)*x and for -(3*x); empty if there is no such sign.
std::optional<Form> without_sign(const Form& e);

/// A term of a pattern, with the operators peeled off that say how often it occurs and what it is captured as.
struct Slot {
    struct Name {
        std::string text;
        /// Whether the terms, joined, must equal the name's other captures.
        bool identified;
        /// Slots that came from one operand share a group.
        std::size_t group;
    };
    struct Default {
        std::string name;
        Form value;
        bool identified;
    };

    Form pattern;
    bool required = true;
    bool repeats = false;
    /// For $z.
    bool forbidden = false;
    /// The captures outside the quantifier.
    std::vector<Name> names = {};
    std::vector<Default> defaults = {};
};
using Slots = std::vector<Slot>;

/// The slots for the operands of a binary operator.
Slots slots_of(const Form& pattern, std::string_view op, const WrittenOptions& options);
/// The slots for a list of arguments or items.
Slots slots_of(const Forms& patterns);

}  // namespace antideriv::written
