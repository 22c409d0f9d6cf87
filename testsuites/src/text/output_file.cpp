#include "text/output_file.hpp"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <cstdio>
#include <cstring>

#include "antideriv/error.hpp"
#include "support/format.hpp"

namespace antideriv::suites {
namespace {

namespace fs = std::filesystem;

class OpenFile {
public:
    OpenFile(const fs::path& path, int flags) : descriptor_(open(path.c_str(), flags | O_WRONLY | O_CLOEXEC, 0666)) {}
    ~OpenFile() {
        const int cause = errno;
        if (descriptor_ >= 0) close(descriptor_);
        errno = cause;
    }
    OpenFile(const OpenFile&) = delete;
    OpenFile& operator=(const OpenFile&) = delete;

    explicit operator bool() const { return descriptor_ >= 0; }
    int get() const { return descriptor_; }

private:
    int descriptor_;
};

/// A write past the limit would end the process by a signal.
bool is_within_size_limit(std::size_t size) {
    rlimit limit{};
    if (getrlimit(RLIMIT_FSIZE, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY || size <= limit.rlim_cur) return true;
    errno = EFBIG;
    return false;
}

bool write_beside_and_rename(const fs::path& target, std::string_view content) {
    static std::atomic<unsigned> count = 0;
    while (true) {
        const fs::path fresh = target.parent_path() / fmt::format(".antideriv-{}-{}", getpid(), count++);
        const OpenFile file(fresh, O_CREAT | O_EXCL);
        if (!file && errno == EEXIST) continue;
        if (!file) return false;
        copy_permissions(target, file.get());
        if (write_all(file.get(), content) && move_into_place(file.get(), fresh, target)) return true;
        const int cause = errno;
        unlink(fresh.c_str());
        errno = cause;
        return false;
    }
}

/// For a file in a closed folder, or one that is mounted. It grows first, so that a full disk spoils nothing.
bool write_in_place(int descriptor, std::string_view content) {
    const off_t old_size = lseek(descriptor, 0, SEEK_END);
    const std::size_t overlap = std::min(static_cast<std::size_t>(old_size), content.size());
    if (!write_all(descriptor, content.substr(overlap))) {
        const int cause = errno;
        if (ftruncate(descriptor, old_size) == 0) errno = cause;
        return false;
    }
    return lseek(descriptor, 0, SEEK_SET) == 0 && write_all(descriptor, content.substr(0, overlap)) &&
           ftruncate(descriptor, static_cast<off_t>(content.size())) == 0;
}

bool replace_regular_file(const fs::path& target, std::string_view content) {
    const OpenFile old(target, 0);
    if ((!old && errno != ENOENT) || !is_within_size_limit(content.size())) return false;
    if (write_beside_and_rename(target, content)) return true;
    const bool cannot_rename = errno == EACCES || errno == EPERM || errno == EROFS || errno == EBUSY;
    return old && cannot_rename && write_in_place(old.get(), content);
}

bool write_to_stream(const fs::path& path, std::string_view content) {
    const OpenFile stream(path, O_APPEND);
    return stream && write_all(stream.get(), content);
}

}  // namespace

bool write_all(int descriptor, std::string_view bytes) {
    while (!bytes.empty()) {
        const auto count = write(descriptor, bytes.data(), bytes.size());
        if (count < 0 && errno != EINTR) return false;
        if (count > 0) bytes.remove_prefix(count);
    }
    return true;
}

fs::path replaceable_path(const fs::path& path) {
    constexpr int most_links = 40;
    std::error_code failure;
    if (fs::exists(path, failure) && !fs::is_regular_file(path, failure)) return {};
    fs::path target = fs::absolute(path, failure);
    for (int links = 0; links < most_links; ++links) {
        const fs::path folder = fs::canonical(target.parent_path(), failure);
        if (folder == "/dev/fd" || folder.native().starts_with("/proc/")) return {};
        if (!fs::is_symlink(target, failure)) return target;
        target = folder / fs::read_symlink(target, failure);
    }
    return {};
}

void copy_permissions(const fs::path& model, int descriptor) {
    struct stat old {};
    if (stat(model.c_str(), &old) != 0) return;
    // Only root may give a file away, and some file systems have no permissions: neither is a reason to fail.
    [[maybe_unused]] const bool has_owner =
        fchown(descriptor, old.st_uid, old.st_gid) == 0 || fchown(descriptor, static_cast<uid_t>(-1), old.st_gid) == 0;
    fchmod(descriptor, old.st_mode & 0777);
}

bool move_into_place(int descriptor, const fs::path& fresh, const fs::path& target) {
    if (fsync(descriptor) != 0 && errno != EINVAL && errno != ENOTSUP) return false;
    return std::rename(fresh.c_str(), target.c_str()) == 0;
}

void replace_file(const fs::path& path, std::string_view content) {
    const fs::path target = replaceable_path(path);
    if (target.empty() ? write_to_stream(path, content) : replace_regular_file(target, content)) return;
    const std::string cause = std::strerror(errno);
    throw Error(Error::Cause::input, "cannot write " + path.native() + ": " + cause);
}

void refuse_to_overwrite(const fs::path& output, const std::vector<std::string>& inputs, std::string_view role) {
    struct stat written {};
    if (stat(output.c_str(), &written) != 0 || !S_ISREG(written.st_mode)) return;
    for (const std::string& input : inputs) {
        struct stat given {};
        const bool is_found = (input == "-" ? fstat(STDIN_FILENO, &given) : stat(input.c_str(), &given)) == 0;
        if (!is_found || given.st_dev != written.st_dev || given.st_ino != written.st_ino) continue;
        const std::string alias = output == input ? "" : (input == "-" ? "standard input" : input) + ", ";
        throw Error(Error::Cause::input,
                    fmt::format("will not overwrite {}: it is {}{}", output.native(), alias, role));
    }
}

}  // namespace antideriv::suites
