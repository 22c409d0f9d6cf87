// Two-dimensional text, in ASCII.
#include <algorithm>

#include "logic/conditions.hpp"
#include "text/printing/layout.hpp"

namespace antideriv {
namespace {

/// Lines of equal width, one of which carries the operators around it.
struct Box {
    std::vector<std::string> lines;
    long baseline = 0;

    Box(std::string text = "") : lines{std::move(text)} {}
    Box(const char* text) : Box(std::string(text)) {}
    long height() const { return std::ssize(lines); }
    long width() const { return std::ssize(lines[0]); }

    /// Puts another box to the right, with its baseline `lift` lines higher.
    Box& append(const Box& right, long lift = 0) {
        const std::string blank(width(), ' ');
        const long missing_above = std::max(0L, right.baseline + lift - baseline);
        lines.insert(lines.begin(), missing_above, blank);
        baseline += missing_above;
        const long top = baseline - lift - right.baseline;
        lines.resize(std::max(height(), top + right.height()), blank);
        for (long row = 0; row < height(); ++row) {
            const bool is_covered = row >= top && row < top + right.height();
            is_covered ? lines[row].append(right.lines[row - top]) : lines[row].append(right.width(), ' ');
        }
        return *this;
    }
};

/// The boxes centred one above the other, with the second on the baseline.
Box stacked(const Box& above, const Box& middle, const Box& below) {
    const long width = std::max({above.width(), middle.width(), below.width()});
    Box box;
    box.lines.clear();
    for (const Box* part : {&above, &middle, &below}) {
        for (const std::string& line : part->lines) {
            box.lines.push_back(std::string((width - part->width()) / 2, ' ') + line);
            box.lines.back().resize(width, ' ');
        }
    }
    box.baseline = above.height() + middle.baseline;
    return box;
}

/// `marks` holds the left and right characters for one line, and for the top, middle and bottom of several.
Box enclosed(Box box, std::string_view marks = "()/\\||\\/") {
    for (long row = 0; row < box.height(); ++row) {
        const std::size_t at = box.height() == 1 ? 0 : row == 0 ? 2 : row + 1 < box.height() ? 4 : 6;
        box.lines[row] = marks[at] + box.lines[row] + marks[at + 1];
    }
    return box;
}

Box under_root(Box box) {
    for (long row = 0; row < box.height(); ++row)
        box.lines[row].insert(0, row + 1 < box.height() ? " | " : box.height() == 1 ? "\\/ " : "\\| ");
    box.lines.insert(box.lines.begin(), "  " + std::string(box.width() - 2, '_'));
    ++box.baseline;
    return box;
}

class PrettyPrinter {
public:
    explicit PrettyPrinter(int digits) : digits_(digits) {}

    Box box(const Expr& e) const {
        if (is_written_as_term(e, digits_ > 0)) {
            Box term = unsigned_term(e);
            return numeric_factor(e).sign() > 0 ? term
                                                : Box(term.lines[term.baseline][0] == '-' ? "- " : "-").append(term);
        }
        if (e.is_atom()) return linear(e);
        return e.is_sum() ? terms(e) : e.is_power() ? power(e) : function(e);
    }

private:
    std::string linear(const Expr& e) const { return linear_text(e, {Format::plain, digits_}); }

    Box terms(const Expr& e) const {
        Box out;
        for (const Expr& term : written_order(e)) {
            if (out.width() == 0) {
                out = box(term);
            } else {
                out.append(numeric_factor(term).sign() < 0 ? " - " : " + ").append(unsigned_term(term));
            }
        }
        return out;
    }

    Box unsigned_term(const Expr& e) const {
        const auto [negative, above, below] = written_term(e, digits_ > 0);
        if (below.empty()) return factors(above, negative);
        const Box numerator = factors(above, false);
        const Box denominator = factors(below, false);
        return stacked(numerator, std::string(std::max(numerator.width(), denominator.width()), '-'), denominator);
    }

    Box factors(const Exprs& items, bool follows_sign) const {
        Box out(items.empty() ? "1" : "");
        for (const Expr& item : items) {
            if (out.width() > 0) out.append(" ");
            out.append(item.is_sum() && (items.size() > 1 || follows_sign) ? enclosed(box(item)) : box(item));
        }
        return out;
    }

    Box power(const Expr& e) const {
        if (is_square_root(e)) return under_root(box(e.base()));
        const Expr& base = e.base();
        const bool is_bare = (base.is_call() && !is_relation(base) && !base.is(Fn::integral)) ||
                             (base.is_atom() && !is_written_as_term(base, digits_ > 0));
        Box out = is_bare ? box(base) : enclosed(box(base));
        const Box exponent = e.exponent().is_number() ? Box(linear(e.exponent())) : box(e.exponent());
        return out.append(exponent, std::max(out.baseline, 1L) + exponent.height() - 1 - exponent.baseline);
    }

    Box items(Operands operands) const {
        Box out;
        for (const Expr& operand : operands) out.append(out.width() > 0 ? ", " : "").append(box(operand));
        return out;
    }

    Box integral(const Expr& e) const {
        Box sign = stacked("  /", " | ", "/  ");
        if (e.operands().size() == 4) sign = stacked(linear(e[3]), sign, linear(e[2]));
        return sign.append(" ").append(e[0].is_sum() ? enclosed(box(e[0])) : box(e[0])).append(" d" + linear(e[1]));
    }

    Box cases(const Expr& e) const {
        std::vector<Box> values;
        long width = 0;
        for (const Expr& item : e.operands()) width = std::max(width, values.emplace_back(box(item[0])).width());
        Box out;
        out.lines.clear();
        for (std::size_t k = 0; k < values.size(); ++k) {
            Box& row = values[k].append(std::string(width - values[k].width(), ' '));
            row.append(truth_value(e[k][1]) == true ? "  otherwise" : "  if " + linear(e[k][1]));
            for (const std::string& line : row.lines) out.lines.push_back("{ " + line);
        }
        for (const std::string& line : out.lines) width = std::max<long>(width, std::ssize(line));
        for (std::string& line : out.lines) line.resize(width, ' ');
        out.baseline = (out.height() - 1) / 2;
        return out;
    }

    Box function(const Expr& e) const {
        if (e.is(Fn::piecewise)) return cases(e);
        if (is_relation(e)) return box(e[0]).append(" " + std::string(e.name()) + " ").append(box(e[1]));
        if (e.is(Fn::list)) return enclosed(items(e.operands()), "[][][][]");
        if (e.is(Fn::abs)) return enclosed(box(e[0]), "||||||||");
        if (e.is(Fn::integral)) return integral(e);
        if (e.is(Fn::derivative) || is_condition(e)) return linear(e);
        return Box(std::string(e.name())).append(enclosed(items(e.operands())));
    }

    int digits_;
};

}  // namespace

std::string pretty_text(const Expr& e, int digits) {
    std::string text;
    for (const std::string& line : PrettyPrinter(digits).box(e).lines) {
        text += line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
    }
    text.pop_back();
    return text;
}

}  // namespace antideriv
