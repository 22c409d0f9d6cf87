#pragma once

#include <optional>
#include <string>

// What the system lets this process have, and what it holds.
namespace antideriv::suites {

/// The processors that it may run on.
int allowed_processors();
/// The processors' worth of time that its control groups grant, rounded up. `root` stands before the system's paths.
std::optional<int> processor_quota(const std::string& root = "");
/// How many threads, with the calling one, can be started and still have room to compute. At least 1.
int threads_with_room(int wanted);

/// The memory that a process holds now, where /proc tells.
std::optional<long> listed_megabytes(int process);
/// The most that this process has held, or the program that it replaced.
long peak_megabytes();

}  // namespace antideriv::suites
