// The default number of jobs, on mock control groups and under a real affinity mask.
#include "runner/machine.hpp"

#include <gtest/gtest.h>
#include <sched.h>

#include "runner/pipeline.hpp"
#include "scratch_folder.hpp"

namespace antideriv::suites {
namespace {

std::optional<int> quota_with(const std::string& groups,
                              const std::vector<std::pair<std::string, std::string>>& files) {
    const ScratchFolder root;
    root.write("proc/self/cgroup", groups);
    for (const auto& [name, text] : files) root.write("sys/fs/cgroup/" + name, text + "\n");
    return processor_quota(root.path());
}

TEST(Machine, TheQuotaIsTheLeastOfAllGroupsAboveRoundedUp) {
    EXPECT_EQ(quota_with("0::/\n", {{"cpu.max", "150000 100000"}}), 2);
    EXPECT_EQ(quota_with("0::/\n", {{"cpu.max", "1000 100000"}}), 1);
    EXPECT_EQ(quota_with("0::/a/b:c/d\n", {{"a/cpu.max", "500000 100000"},
                                           {"a/b:c/cpu.max", "300000 100000"},
                                           {"a/b:c/d/cpu.max", "max 100000"},
                                           {"other/cpu.max", "100000 100000"}}),
              3);
    EXPECT_EQ(
        quota_with("3:cpuset:/x\n2:cpu,cpuacct:/containers/unseen\n0::/\n", {{"cpu/cpu.cfs_quota_us", "400000"},
                                                                             {"cpu/cpu.cfs_period_us", "100000"},
                                                                             {"cpu/x/cpu.cfs_quota_us", "100000"},
                                                                             {"cpu/x/cpu.cfs_period_us", "100000"}}),
        4);
}

TEST(Machine, WhatIsUnlimitedOrUnreadableIsNoQuota) {
    EXPECT_EQ(quota_with("", {}), std::nullopt);
    for (const char* text : {"max 100000", "", "100000", "100000 0", "99999999999999999999 1"})
        EXPECT_EQ(quota_with("0::/\n", {{"cpu.max", text}}), std::nullopt) << text;
    EXPECT_EQ(quota_with("1:cpu:/\n", {{"cpu/cpu.cfs_quota_us", "-1"}, {"cpu/cpu.cfs_period_us", "100000"}}),
              std::nullopt);
}

TEST(Machine, ThreadsThatHaveRoomAreAllGranted) { EXPECT_EQ(threads_with_room(3), 3); }

#ifdef __linux__
TEST(Machine, TheDefaultNumberOfJobsFollowsTheAffinityMask) {
    cpu_set_t before;
    ASSERT_EQ(sched_getaffinity(0, sizeof before, &before), 0);
    cpu_set_t one;
    CPU_ZERO(&one);
    CPU_SET(sched_getcpu(), &one);
    ASSERT_EQ(sched_setaffinity(0, sizeof one, &one), 0);
    EXPECT_EQ(thread_count(0), 1);
    EXPECT_EQ(thread_count(5), 5);
    sched_setaffinity(0, sizeof before, &before);
}
#endif

}  // namespace
}  // namespace antideriv::suites
