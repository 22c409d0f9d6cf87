#include "stage2/trigonometric/waves/waves.hpp"

#include <algorithm>

#include "antideriv/match.hpp"
#include "context/budget.hpp"
#include "simplify/trigonometric/trig.hpp"
#include "stage2/trigonometric/charts/laurent.hpp"

namespace antideriv::trigonometric {
namespace {

class WaveAlgebra {
public:
    WaveAlgebra(const Expr& x, const Family& family) : x_(x), family_(family) {}

    std::optional<Waves> convert(const Expr& e) const {
        if (first_ratio_in(e, x_) == nullptr) return Waves{{0, e, 0}};
        if (const auto ratio = as_ratio(e)) {
            if (ratio->sines < 0 || ratio->cosines < 0 || first_ratio_in(e[0], x_) != nullptr) return std::nullopt;
            return Waves{{as_sum(e[0]), ratio->cosines, ratio->sines}};
        }
        if (e.is_power()) {
            const int exponent = e.exponent().to_int().value_or(0);
            const auto base = exponent > 0 ? convert(e.base()) : std::nullopt;
            if (!base) return std::nullopt;
            Waves result = *base;
            for (int k = 1; k < exponent; ++k) result = multiply(result, *base);
            return result;
        }
        if (!e.is_sum() && !e.is_product()) return std::nullopt;
        Waves result;
        for (const Expr& operand : e.operands()) {
            const auto next = convert(operand);
            if (!next) return std::nullopt;
            if (e.is_product()) {
                result = &operand == e.operands().data() ? *next : multiply(result, *next);
            } else {
                for (const Wave& wave : *next) add(result, wave);
            }
        }
        return result;
    }

    void add(Waves& waves, Wave wave) const {
        checkpoint(static_cast<long>(waves.size()));
        if (free_of(wave.phase, x_)) {
            wave = {0, wave.cosine * family_.cosine(wave.phase) + wave.sine * family_.sine(wave.phase), 0};
        } else if (looks_negative(split_terms(wave.phase, x_).dependent)) {
            wave = {negate_terms(wave.phase), wave.cosine, negate_terms(wave.sine)};
        }
        const auto same =
            std::find_if(waves.begin(), waves.end(), [&](const Wave& w) { return w.phase == wave.phase; });
        if (same == waves.end()) return waves.push_back(std::move(wave));
        same->cosine += wave.cosine;
        same->sine += wave.sine;
    }

    /// Linear phases are multiplied out, so that their sums cancel.
    Expr as_sum(const Expr& phase) const { return as_linear(phase, x_) ? multiply_out(phase) : phase; }

private:
    Waves multiply(const Waves& first, const Waves& second) const {
        const auto half = [](const Expr& a, const Expr& b) -> Expr {
            if (a.is_number() && b.is_number()) return a.number() * b.number() / 2;
            return a.is_zero() || b.is_zero() ? 0 : multiply_out(a * b / 2);
        };
        Waves result;
        for (const Wave& a : first) {
            for (const Wave& b : second) {
                const Expr cosines = half(a.cosine, b.cosine);
                const Expr sines = half(family_.sign * a.sine, b.sine);
                const Expr left = half(a.sine, b.cosine);
                const Expr right = half(a.cosine, b.sine);
                add(result, {a.phase + b.phase, cosines + negate_terms(sines), left + right});
                add(result, {a.phase + negate_terms(b.phase), cosines + sines, left + negate_terms(right)});
            }
        }
        std::erase_if(result, [](const Wave& wave) { return wave.cosine.is_zero() && wave.sine.is_zero(); });
        return result;
    }

    const Expr& x_;
    Family family_;
};

}  // namespace

std::optional<Waves> as_waves(const Expr& e, const Expr& x, const Family& family) {
    const WaveAlgebra algebra(x, family);
    if (auto waves = algebra.convert(e)) return waves;
    if (auto waves = algebra.convert(to_sines_and_cosines(e))) return waves;
    const auto series = as_laurent_polynomial(e, x);
    if (!series) return std::nullopt;
    Waves waves;
    for (const auto& [multiple, coefficient] : series->terms) {
        algebra.add(waves, {algebra.as_sum(multiple * series->angle), coefficient, family.unit() * coefficient});
    }
    for (Wave& wave : waves) wave = {wave.phase, rational_form(wave.cosine), rational_form(wave.sine)};
    return waves;
}

Modulated split_amplitude(const Expr& f, const Expr& x) {
    const auto [yes, no] =
        partition_expression(f, Kind::product, [&](const Expr& e) { return first_ratio_in(e, x) == nullptr; });
    return {yes, no};
}

}  // namespace antideriv::trigonometric
