// FLINT reports a failure by printing to standard output and aborting. The abort has a hook, but the printing has none,
// so the two functions that print are defined here, and the dynamic linker prefers them to FLINT's.
#include "context/flint_failures.hpp"

#include <cstdarg>
#include <string>
#include <utility>

#include "antideriv/error.hpp"
#include "support/flint.hpp"

namespace antideriv {
namespace {

/// The format of what FLINT would have printed.
constinit thread_local const char* complaint = "";

__attribute__((noreturn)) void throw_complaint() {
    const std::string text = std::exchange(complaint, "");
    const std::string cause = text.substr(0, text.find_first_of("%\n"));
    throw Error(Error::Cause::limit, cause.empty() ? "FLINT failed" : "FLINT failed: " + cause);
}

}  // namespace

void catch_flint_failures() { [[maybe_unused]] static const bool installed = (flint_set_abort(throw_complaint), true); }

}  // namespace antideriv

// FLINT 3 declares it only if <cstdarg> came first, which a unity build does not promise.
extern "C" int flint_vprintf(const char*, std::va_list);  // NOLINT(readability-redundant-declaration)

// They are weak, so that a static FLINT still links.
extern "C" __attribute__((weak)) void flint_throw(flint_err_t /*kind*/, const char* format, ...) {
    antideriv::complaint = format;
    antideriv::throw_complaint();
}

/// What the calling program prints through FLINT passes.
extern "C" __attribute__((weak)) int flint_printf(const char* format, ...) {
    if (antideriv::is_computing() || std::string_view(format).starts_with("Exception")) {
        antideriv::complaint = format;
        return 0;
    }
    std::va_list arguments;
    va_start(arguments, format);
    const int written = flint_vprintf(format, arguments);
    va_end(arguments);
    return written;
}
