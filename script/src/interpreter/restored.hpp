#pragma once

#include <utility>

namespace antideriv::script {

/// Gives a variable a value until the scope ends.
template <class T>
class Restored {
public:
    Restored(T& variable, T value) : variable_(variable), old_(std::exchange(variable, std::move(value))) {}
    ~Restored() { variable_ = std::move(old_); }
    Restored(const Restored&) = delete;
    Restored& operator=(const Restored&) = delete;

private:
    T& variable_;
    T old_;
};

}  // namespace antideriv::script
