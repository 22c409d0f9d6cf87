#pragma once

#include <string>

// What the hard limits on time and memory are measured with.
namespace antideriv::suites {

/// How long after its timeout a computation that has not stopped by itself is killed.
inline constexpr double grace_seconds = 0.5;
/// How often the limits are looked at.
inline constexpr int watch_milliseconds = 20;
/// Room for the deepest expression allowed.
inline constexpr long stack_bytes = 64L << 20;

/// A clock that all processes share.
double monotonic_seconds();
/// The memory that a process holds. Without /proc it is the peak for this process, and 0 for any other.
long resident_megabytes(int process);
/// Lets the main thread's stack grow to `stack_bytes`.
void allow_deep_stack();

std::string timeout_message(double seconds);
std::string memory_message(long megabytes);

}  // namespace antideriv::suites
