#include <deque>

#include "suites/formats.hpp"
#include "text/text.hpp"

namespace antideriv::suites {
namespace {

struct Punctuation {
    char open;
    char close;
    std::string_view comment_open;
    std::string_view comment_close;
};
constexpr Punctuation maxima_punctuation{'[', ']', "/*", "*/"};
constexpr Punctuation mathematica_punctuation{'{', '}', "(*", "*)"};

/// If[$VersionNumber < 9, old, new] stands for the answer of the newest version.
std::string_view newest_version(std::string_view answer) {
    constexpr std::string_view head = "If[";
    while (answer.starts_with(head) && answer.ends_with(']')) {
        const auto parts = split_outside_brackets(answer.substr(head.size(), answer.size() - head.size() - 1), ',');
        if (parts.size() != 3 || !parts[0].starts_with("$VersionNumber")) break;
        answer = parts[0].find('>') != std::string_view::npos ? parts[1] : parts[2];
    }
    return answer;
}

/// A comment such as "p>0" only narrows the heading above it.
bool is_qualifier(std::string_view comment) {
    constexpr std::size_t longest_qualifier = 12;
    return comment.size() <= longest_qualifier && comment.find_first_of("<>=") != std::string_view::npos;
}

class RubiReader : public FormatReader {
public:
    RubiReader(LineReader& lines, Syntax syntax)
        : lines_(lines),
          syntax_(syntax),
          marks_(syntax == Syntax::maxima ? maxima_punctuation : mathematica_punctuation) {}

    std::optional<Problem> next() override {
        while (ready_.empty() && lines_.next(line_)) scan(line_);
        if (ready_.empty() && depth_ > 0) abandon_entry();
        if (ready_.empty() && std::exchange(comment_depth_, 0) > 0) {
            ready_.push_back(
                unreadable(comment_line_, "", "this comment is never closed, and hides the rest of the file"));
        }
        if (ready_.empty()) return std::nullopt;
        Problem problem = std::move(ready_.front());
        ready_.pop_front();
        return problem;
    }

private:
    void scan(std::string_view line) {
        // An entry that lacks a bracket must not swallow the next one.
        if (depth_ > 0 && comment_depth_ == 0 && line.starts_with(marks_.open)) abandon_entry();
        std::string stray;
        for (std::size_t i = 0; i < line.size(); ++i) {
            const std::string_view rest = line.substr(i);
            const char c = line[i];
            if (rest.starts_with(marks_.comment_open)) {
                if (comment_depth_++ == 0) comment_line_ = lines_.number();
                ++i;
            } else if (comment_depth_ > 0 && rest.starts_with(marks_.comment_close)) {
                if (--comment_depth_ == 0) finish_comment();
                ++i;
            } else if (comment_depth_ > 0) {
                if (comment_.size() < longest_heading) comment_ += c;
            } else if (depth_ > 0) {
                extend_entry(c);
            } else if (c != marks_.open) {
                stray += c;
            } else if (names_the_list(stray) || opens_outer_list(rest)) {
                stray.clear();
            } else if (is_filler(stray)) {
                depth_ = 1;
                entry_line_ = lines_.number();
            } else {
                stray += c;
            }
        }
        if (depth_ > 0) entry_ += ' ';
        if (comment_depth_ > 0 && comment_.size() < longest_heading) comment_ += ' ';
        if (!is_filler(stray)) ready_.push_back(unreadable(lines_.number(), std::string(trimmed(stray)), expected()));
    }

    bool is_filler(std::string_view text) const {
        return trimmed(text).find_first_not_of(" \t,;$]}") == std::string_view::npos;
    }

    /// The text before the bracket in `lst: '[`.
    static bool names_the_list(std::string_view text) {
        text = trimmed(text);
        return text.ends_with('\'') || text.ends_with(':') || text.ends_with('=');
    }

    bool opens_outer_list(std::string_view text) const {
        text = trimmed(text.substr(1));
        return text.empty() || text.starts_with(marks_.open);
    }

    void extend_entry(char c) {
        if (c == marks_.open) ++depth_;
        if (c == marks_.close && --depth_ == 0) return finish_entry();
        if (entry_.size() <= LineReader::longest_line) entry_ += c;
    }

    void finish_entry() {
        const auto fields = split_outside_brackets(entry_, ',');
        Problem problem = unreadable(entry_line_, "", expected());
        if (fields.size() < 2) {
            problem.text = entry_;
        } else {
            problem = {.line = entry_line_,
                       .form = Problem::Form::integrand,
                       .syntax = syntax_,
                       .text = std::string(fields[0]),
                       .variable = std::string(fields[1])};
            if (fields.size() > 3) problem.reference = newest_version(fields[3]);
        }
        problem.section = section_;
        ready_.push_back(std::move(problem));
        entry_.clear();
    }

    void abandon_entry() {
        ready_.push_back(unreadable(entry_line_, std::string(trimmed(entry_)),
                                    std::string("this entry lacks its closing ") + marks_.close));
        ready_.back().section = section_;
        entry_.clear();
        depth_ = 0;
    }

    void finish_comment() {
        const std::string comment(trimmed(comment_));
        const bool too_long = comment_.size() >= longest_heading;
        comment_.clear();
        const bool is_old_entry = comment.starts_with('{') || comment.starts_with('[');
        const bool is_notebook_mark = comment.starts_with("::");
        if (depth_ > 0 || too_long || comment.empty() || is_old_entry || is_notebook_mark) return;
        if (!is_qualifier(comment) || heading_.empty()) {
            section_ = heading_ = comment;
        } else {
            section_ = heading_ + ", " + comment;
        }
    }

    std::string expected() const {
        return std::string("expected ") + marks_.open + "integrand, variable, steps, answer" + marks_.close +
               " with balanced brackets";
    }

    static constexpr std::size_t longest_heading = 240;

    LineReader& lines_;
    Syntax syntax_;
    const Punctuation& marks_;
    std::string line_;
    std::deque<Problem> ready_;
    std::string entry_;
    long entry_line_ = 0;
    long depth_ = 0;
    std::string comment_;
    long comment_line_ = 0;
    long comment_depth_ = 0;
    std::string heading_;
    std::string section_;
};

}  // namespace

std::unique_ptr<FormatReader> read_rubi(LineReader& lines, Syntax syntax) {
    return std::make_unique<RubiReader>(lines, syntax);
}

}  // namespace antideriv::suites
