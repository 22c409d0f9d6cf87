#pragma once

#include <type_traits>
#include <utility>

namespace antideriv {

template <class Signature>
class FunctionRef;

/// A callable passed by reference, for parameters only: no allocation, and no template at the receiving end.
template <class R, class... A>
class FunctionRef<R(A...)> {
public:
    template <class F>
    requires(std::is_invocable_r_v<R, const F&, A...> && !std::is_function_v<F>) FunctionRef(const F& callable)
        : target_(&callable), invoke_([](const void* target, A... arguments) -> R {
              return (*static_cast<const F*>(target))(std::forward<A>(arguments)...);
          }) {}

    FunctionRef(R (*function)(A...))
        : target_(reinterpret_cast<const void*>(function)), invoke_([](const void* target, A... arguments) -> R {
              return reinterpret_cast<R (*)(A...)>(const_cast<void*>(target))(std::forward<A>(arguments)...);
          }) {}

    R operator()(A... arguments) const { return invoke_(target_, std::forward<A>(arguments)...); }

private:
    const void* target_;
    R (*invoke_)(const void*, A...);
};

}  // namespace antideriv
