// The values of one weight solve a linear system: the double shuffle relations, and those of the changes of variable
// t -> t^2 and t -> (1 - t)/(1 + t) (Zhao, "Standard relations of multiple polylogarithm values at roots of unity").
// Shuffles alone reduce each word to Lyndon words, which are the unknowns.
#include "sums/euler_sums.hpp"

#include <algorithm>
#include <array>
#include <mutex>

#include "antideriv/algebra.hpp"
#include "context/unmetered.hpp"
#include "sums/lerch.hpp"
#include "support/flint.hpp"
// After support/flint.hpp.
#include <flint/fmpq_mat.h>

namespace antideriv {
namespace {

using Words = std::map<Word, long>;
/// The image of each letter's differential form.
using Pullback = std::array<Words, 5>;

constexpr std::string_view real_letters = "014";
constexpr std::string_view all_letters = "01234";
/// The letters of the powers of %i.
constexpr std::string_view quarter_turns = "4213";

bool converges(const Word& w) { return w.front() != letter_one && w.back() != letter_zero; }

/// The length of the first Lyndon factor, by Duval's algorithm.
std::size_t lyndon_prefix(const Word& w) {
    std::size_t i = 0;
    std::size_t j = 1;
    for (; j < w.size() && w[i] <= w[j]; ++j) i = w[i] < w[j] ? 0 : i + 1;
    return j - i;
}

std::vector<Word> words_of(std::string_view letters, std::size_t weight) {
    if (weight == 0) return {""};
    std::vector<Word> words;
    for (const Word& w : words_of(letters, weight - 1)) {
        for (const char letter : letters) words.push_back(w + letter);
    }
    return words;
}

Words pulled_back(const Word& w, const Pullback& images) {
    Words product{{"", 1}};
    for (const char letter : w) {
        Words longer;
        for (const auto& [start, m] : product) {
            for (const auto& [end, n] : images[letter - letter_zero]) longer[start + end] += m * n;
        }
        product = std::move(longer);
    }
    return product;
}

/// A word is (-1)^depth times a nested sum, with an index for each block 0...0a. In a sum the blocks hold the quotients
/// of successive letters. `direction` 1 takes those quotients, and -1 undoes that.
Word requoted(Word w, int direction) {
    std::size_t previous = 0;
    for (char& letter : w) {
        if (letter == letter_zero) continue;
        const std::size_t turns = quarter_turns.find(letter);
        const std::size_t changed = (direction > 0 ? turns + 4 - previous : turns + previous) % 4;
        previous = direction > 0 ? turns : changed;
        letter = quarter_turns[changed];
    }
    return w;
}

/// The product of two nested sums. Merging two indices lowers the depth, and so changes the sign.
void stuffle(const Word& done, const Word& u, const Word& v, long sign, Words& product) {
    if (u.empty() || v.empty()) {
        product[requoted(done + u + v, -1)] += sign;
        return;
    }
    const std::size_t m = u.find_first_not_of(letter_zero) + 1;
    const std::size_t n = v.find_first_not_of(letter_zero) + 1;
    const char merged = quarter_turns[(quarter_turns.find(u[m - 1]) + quarter_turns.find(v[n - 1])) % 4];
    stuffle(done + u.substr(0, m), u.substr(m), v, sign, product);
    stuffle(done + v.substr(0, n), u, v.substr(n), sign, product);
    stuffle(done + Word(m + n - 1, letter_zero) + merged, u.substr(m), v.substr(n), -sign, product);
}

using Values = std::map<Word, Expr>;

/// Finds the values of one weight from those of lower weights.
class WeightSystem {
public:
    WeightSystem(std::string_view letters, std::size_t weight, Values& values)
        : letters_(letters), weight_(weight), values_(values), words_(words_of(letters, weight)) {
        for (const Word& w : words_) {
            if (lyndon_prefix(w) == weight) rows_[w] = {{unknowns_++, 1}};
        }
    }

    void solve() {
        relate_by_products();
        relate_by_substitutions();
        relate_to_polylogarithms();
        const Exprs columns = eliminate();
        for (const Word& w : words_) {
            Exprs terms;
            for (const auto& [column, c] : row_of(w)) terms.push_back(distribute(c, columns[column]));
            values_[w] = sum(terms);
        }
    }

private:
    /// A linear form in the unknowns, and after them in monomials of known constants.
    using Row = std::map<long, Number>;

    static void add(Row& row, const Row& other, const Number& multiple) {
        for (const auto& [column, c] : other) {
            if ((row[column] += multiple * c).is_zero()) row.erase(column);
        }
    }

    Row row_of_constant(const Expr& value) {
        Row row;
        const Expr expanded = multiply_out(value);
        for (const Expr& term : terms_of(expanded)) {
            const Expr monomial = without_numeric_factor(term);
            add_new(monomials_, monomial);
            row[unknowns_ + (std::ranges::find(monomials_, monomial) - monomials_.begin())] = numeric_factor(term);
        }
        return row;
    }

    /// A word is the greatest in the shuffle of its first Lyndon factor with the rest.
    const Row& row_of(const Word& w) {
        if (const auto known = rows_.find(w); known != rows_.end()) return known->second;
        const Word u = w.substr(0, lyndon_prefix(w));
        const Word v = w.substr(u.size());
        Words others = shuffle(u, v);
        const Number share(1, others.extract(w).mapped());
        Row row;
        add(row, row_of_constant(values_.at(u) * values_.at(v)), share);
        for (const auto& [other, n] : others) add(row, row_of(other), -share * n);
        return rows_[w] = std::move(row);
    }

    void relate(const Words& words, const Expr& value) {
        Row row = row_of_constant(-value);
        for (const auto& [w, n] : words) add(row, row_of(w), n);
        relations_.push_back(std::move(row));
    }

    /// Of the divergent words, the letter 1 alone may be a factor (Hoffman's relation).
    void relate_by_products() {
        for (std::size_t length = 1; 2 * length <= weight_; ++length) {
            for (const Word& u : words_of(letters_, length)) {
                for (const Word& v : words_of(letters_, weight_ - length)) {
                    if (!converges(v) || (!converges(u) && u != Word{letter_one})) continue;
                    Words product;
                    stuffle("", requoted(u, 1), requoted(v, 1), 1, product);
                    relate(product, values_.at(u) * values_.at(v));
                }
            }
        }
    }

    void relate_by_substitutions() {
        const Pullback square{{{{"0", 2}}, {{"2", 1}, {"3", 1}}, {}, {}, {{"1", 1}, {"4", 1}}}};
        // The signs turn the path around.
        const Pullback mirror{
            {{{"1", 1}, {"4", -1}}, {{"1", 1}}, {{"1", 1}, {"3", -1}}, {{"1", 1}, {"2", -1}}, {{"1", 1}, {"0", -1}}}};
        const auto relate_to_image = [&](const Word& w, Words image) {
            --image[w];
            relate(image, 0);
        };
        for (const Word& w : words_) {
            if (!converges(w) || lyndon_prefix(w) < weight_) continue;
            relate_to_image(w, pulled_back({w.rbegin(), w.rend()}, mirror));
            if (w.find_first_of(letters_ == all_letters ? "23" : "1") == Word::npos) {
                relate_to_image(w, pulled_back(w, square));
            }
        }
    }

    void relate_to_polylogarithms() {
        const long n = static_cast<long>(weight_);
        const Word zeros(weight_ - 1, letter_zero);
        // -polylog(n, t/(t - a)).
        const auto at_quotient = [&](const Word& a) {
            return pulled_back(zeros + letter_one, {{{{"0", 1}, {a, -1}}, {}, {}, {}, {{a, -1}}}});
        };
        const auto polylog = [&](const Expr& z) { return call(Fn::polylog, {n, z}); };
        if (n % 2 != 0 || n == 2) relate({{zeros + letter_one, -1}}, polylog(1));
        if (n >= 4) relate(at_quotient("1"), -polylog(rational(1, 2)));
        if (letters_ == real_letters) return;
        const Expr& i = constants::i();
        relate({{zeros + '3', -1}, {zeros + '2', 1}}, 2 * i * lerch_sum(-1, n, rational(1, 2), {}) / pow(2, n));
        if (n < 3) return;
        Words difference = at_quotient("3");
        for (const auto& [w, m] : at_quotient("2")) difference[w] -= m;
        relate(difference, polylog((1 + i) / 2) - polylog((1 - i) / 2));
    }

    /// The value of each column. An unknown that is not determined is a symbol.
    Exprs eliminate() const {
        const long height = std::ssize(relations_);
        fmpq_mat_t matrix;
        fmpq_mat_init(matrix, height, unknowns_ + std::ssize(monomials_));
        for (long i = 0; i < height; ++i) {
            for (const auto& [j, c] : relations_[i]) fmpq_set(fmpq_mat_entry(matrix, i, j), raw(c));
        }
        const long rank = fmpq_mat_rref(matrix, matrix);
        Exprs columns;
        for (long j = 0; j < unknowns_; ++j) columns.push_back(symbol("g" + std::to_string(weight_ * 1000 + j)));
        columns.insert(columns.end(), monomials_.begin(), monomials_.end());
        for (long i = 0, pivot = 0; i < rank; ++i) {
            while (fmpq_is_zero(fmpq_mat_entry(matrix, i, pivot)) != 0) ++pivot;
            Exprs terms;
            for (long j = pivot + 1; j < std::ssize(columns); ++j) {
                Number c;
                fmpq_neg(raw(c), fmpq_mat_entry(matrix, i, j));
                terms.push_back(c * columns[j]);
            }
            if (pivot < unknowns_) columns[pivot] = sum(terms);
        }
        fmpq_mat_clear(matrix);
        return columns;
    }

    std::string_view letters_;
    std::size_t weight_;
    Values& values_;
    std::vector<Word> words_;
    long unknowns_ = 0;
    Exprs monomials_;
    std::map<Word, Row> rows_;
    std::vector<Row> relations_;
};

Values values_of_letters() {
    const Expr log_of_two = log(Expr(2));
    const Expr eighth_turn = constants::i() * constants::pi() / 4;
    return {
        {"", 1}, {"0", 0}, {"1", log_of_two}, {"2", log_of_two / 2 + eighth_turn}, {"3", log_of_two / 2 - eighth_turn},
        {"4", 0}};
}

}  // namespace

Expr value_of_letter(char letter) {
    return letter == letter_zero ? 0 : pow(constants::i(), static_cast<long>(quarter_turns.find(letter)));
}

std::optional<char> letter_of(const Expr& value) {
    const auto* const found = std::ranges::find(all_letters, value, value_of_letter);
    return found == all_letters.end() ? std::nullopt : std::optional(*found);
}

std::map<Word, long> shuffle(const Word& u, const Word& v) {
    if (u.empty() || v.empty()) return {{u + v, 1}};
    Words product;
    for (const auto& [w, n] : shuffle(u.substr(1), v)) product[u[0] + w] += n;
    for (const auto& [w, n] : shuffle(u, v.substr(1))) product[v[0] + w] += n;
    return product;
}

MaybeExpr euler_sum(const Word& w) {
    const bool is_real = w.find_first_not_of(real_letters) == Word::npos;
    if (w.size() > (is_real ? highest_real_weight : highest_complex_weight)) return std::nullopt;
    const Unmetered unmetered;
    static std::mutex mutex;
    const std::scoped_lock lock(mutex);
    static std::array<Values, 2> tables{values_of_letters(), values_of_letters()};
    Values& values = tables[is_real ? 0 : 1];
    for (std::size_t weight = 2; weight <= w.size(); ++weight) {
        if (values.contains(Word(weight, letter_zero))) continue;
        WeightSystem(is_real ? real_letters : all_letters, weight, values).solve();
    }
    const Expr& value = values.at(w);
    return is_constant(value) ? MaybeExpr(value) : std::nullopt;
}

}  // namespace antideriv
