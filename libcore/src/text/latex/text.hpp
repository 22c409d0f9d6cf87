#pragma once

#include "text/latex/node.hpp"

namespace antideriv::latex {

/// A piece of plain syntax, with the place in the LaTeX of each character.
struct Text {
    std::string plain;
    std::vector<std::uint32_t> origins;
    /// Whether it needs no brackets as an operand.
    bool is_atom = false;

    Text() = default;
    /// An atom.
    Text(std::string_view text, std::size_t offset);

    bool empty() const { return plain.empty(); }
    Text& operator+=(const Text& more);
    /// These characters get the place of the last one.
    Text& operator+=(std::string_view more);
    /// Whether the name occurs, and not as a part of a longer one.
    bool mentions(std::string_view name) const;
    /// Shortened, and without the quotes of names.
    std::string shown() const;
};

using Texts = std::vector<Text>;

/// The items, with commas, between `opener` and `closer`.
Text listed(std::string_view opener, const Texts& items, std::string_view closer, std::size_t offset);
inline Text applied(std::string_view function, const Texts& arguments, std::size_t offset) {
    return listed(std::string(function) + "(", arguments, ")", offset);
}
/// In brackets, unless it is an atom.
Text as_operand(Text text);
/// Both as operands.
Text operation(Text left, std::string_view mark, Text right, std::size_t offset);
/// A name that the plain syntax takes for nothing else.
std::string quoted(const std::string& name);

}  // namespace antideriv::latex
