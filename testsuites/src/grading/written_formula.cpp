#include "grading/written_formula.hpp"

#include "antideriv/error.hpp"
#include "support/characters.hpp"

namespace antideriv::suites {
namespace {

using Formula = WrittenFormula;
using Formulas = std::vector<Formula>;
using Head = Formula::Head;

constexpr int deepest_nesting = 2000;
constexpr int largest_folded_exponent = 998;

Formula number(Number value) { return {Head::number, std::move(value)}; }

Formulas both(Formula a, Formula b) {
    Formulas parts;
    parts.reserve(2);
    parts.push_back(std::move(a));
    parts.push_back(std::move(b));
    return parts;
}

Formula join(Head head, Formulas parts) {
    if (parts.size() == 1) return std::move(parts[0]);
    const Number unit = head == Head::product ? 1 : 0;
    Number folded = unit;
    Formula result{head};
    const auto add = [&](Formula& part) {
        if (part.head != Head::number) return result.parts.push_back(std::move(part));
        folded = head == Head::product ? folded * part.value : folded + part.value;
    };
    for (auto& part : parts) {
        if (part.head != head) {
            add(part);
            continue;
        }
        for (auto& inner : part.parts) add(inner);
    }
    if (folded != unit || result.parts.empty()) result.parts.push_back(number(folded));
    return result.parts.size() == 1 ? std::move(result.parts[0]) : std::move(result);
}

Formula power(Formula base, Formula exponent) {
    if (exponent.head == Head::number && exponent.value.is_integer()) {
        if (base.head == Head::number && !base.value.is_zero() && exponent.value.abs() <= largest_folded_exponent) {
            return number(base.value.pow(*exponent.value.to_int()));
        }
        if (base.head == Head::product) {
            for (auto& factor : base.parts) factor = power(std::move(factor), exponent);
            return join(Head::product, std::move(base.parts));
        }
        if (base.head == Head::power) {
            return power(std::move(base.parts[0]), join(Head::product, both(std::move(base.parts[1]), exponent)));
        }
        if (exponent.value.is_one()) return base;
    }
    return {Head::power, {}, {}, both(std::move(base), std::move(exponent))};
}

bool is_in_name(char c) { return is_letter(c) || is_digit(c) || !is_ascii(c); }

class Reader {
public:
    explicit Reader(std::string_view text) : text_(text) {}

    Formula whole() {
        Formula formula = equation();
        if (peek() != 0) fail();
        return formula;
    }

private:
    [[noreturn]] void fail() const {
        throw Error(Error::Cause::input, "cannot be read at column " + std::to_string(at_ + 1));
    }
    char here(std::size_t offset = 0) const { return at_ + offset < text_.size() ? text_[at_ + offset] : '\0'; }
    char peek() {
        while (here() == ' ' || here() == '\t' || here() == '\n') ++at_;
        return here();
    }
    bool take(char c) { return peek() == c && ++at_ != 0; }

    void append_items(char closer, Formulas& items) {
        for (bool first = true; !take(closer); first = false) {
            if (!first && !take(',')) fail();
            items.push_back(equation());
        }
    }

    Formula equation() {
        Formula left = sum();
        if (!take('=')) return left;
        return {Head::call, {}, {}, both(std::move(left), sum())};
    }

    Formula sum() {
        Formulas terms;
        do {
            terms.push_back(product());
        } while (peek() == '+' || peek() == '-');
        return join(Head::sum, std::move(terms));
    }

    Formula product() {
        Formulas factors;
        factors.push_back(signed_power());
        while (peek() == '*' || peek() == '/') {
            const bool divides = text_[at_++] == '/';
            factors.push_back(divides ? power(signed_power(), number(-1)) : signed_power());
        }
        return join(Head::product, std::move(factors));
    }

    Formula signed_power() {
        if (++depth_ > deepest_nesting) fail();
        Formula result;
        if (take('+')) {
            result = signed_power();
        } else if (take('-')) {
            result = join(Head::product, both(number(-1), signed_power()));
        } else {
            result = atom();
            const bool two_stars = peek() == '*' && here(1) == '*';
            if (two_stars) at_ += 2;
            if (two_stars || take('^')) result = power(std::move(result), signed_power());
        }
        --depth_;
        return result;
    }

    Formula atom() {
        if (peek() == '(' || peek() == '[') {
            const char closer = text_[at_++] == '(' ? ')' : ']';
            Formula list{Head::call};
            append_items(closer, list.parts);
            return closer == ')' && list.parts.size() == 1 ? std::move(list.parts[0]) : std::move(list);
        }
        return is_digit(here()) || here() == '.' ? numeral() : named();
    }

    Formula numeral() {
        const std::size_t start = at_;
        while (is_digit(here()) || here() == '.') ++at_;
        const std::size_t sign = here(1) == '+' || here(1) == '-' ? 1 : 0;
        if ((here() | 32) == 'e' && is_digit(here(1 + sign))) {
            at_ += 1 + sign;
            while (is_digit(here())) ++at_;
        }
        return number(Number::parse(text_.substr(start, at_ - start)));
    }

    /// A symbol, f(x), li[2](x) or Derivative(1)(f)(x).
    Formula named() {
        take('\'');
        const std::size_t start = at_;
        if (!is_in_name(here()) || is_digit(here())) fail();
        while (is_in_name(here())) ++at_;
        while (here() == '\'') ++at_;
        Formula call{Head::call, {}, text_.substr(start, at_ - start)};
        if (take('[')) append_items(']', call.parts);
        if (peek() != '(') return {Head::symbol, {}, call.name};
        while (take('(')) append_items(')', call.parts);
        if (call.parts.size() == 1 && call.name == "sqrt") {
            return {Head::power, {}, {}, both(std::move(call.parts[0]), number(Number(1, 2)))};
        }
        if (call.parts.size() == 1 && call.name == "exp") {
            return {Head::power, {}, {}, both({Head::symbol, {}, "%e"}, std::move(call.parts[0]))};
        }
        return call;
    }

    std::string_view text_;
    std::size_t at_ = 0;
    int depth_ = 0;
};

}  // namespace

WrittenFormula read_written(std::string_view text) { return Reader(text).whole(); }

long leaf_count(const WrittenFormula& formula) {
    const bool is_fraction = formula.head == Head::number && !formula.value.is_integer();
    long count = is_fraction || (formula.head == Head::symbol && formula.name == "%i") ? 3 : 1;
    for (const auto& part : formula.parts) count += leaf_count(part);
    return count;
}

}  // namespace antideriv::suites
