#include "results/results_file.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>

#include "support/format.hpp"
#include "text/text.hpp"

namespace antideriv::suites {
namespace {

Error at_line(const std::string& path, long line, const Error& error) {
    return {error.cause(), fmt::format("{}:{}: {}", path, line, error.what())};
}

/// Whether this could be what a stopped write left: the start of a record, or the zeros of a lost block.
bool could_be_torn(std::string_view line) {
    constexpr std::string_view start = "{\"format\"";
    line = line.substr(0, line.find('\0'));
    return line.starts_with(start) || start.starts_with(line);
}

bool read_raw_line(std::FILE* file, std::string& line) {
    line.clear();
    for (int c = 0; c != '\n' && (c = getc_unlocked(file)) != EOF;) line += static_cast<char>(c);
    return !line.empty();
}

}  // namespace

ResultsWriter::ResultsWriter(std::string path, Mode mode) : path_(std::move(path)) {
    if (path_.empty()) return;
    descriptor_ = open(path_.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
    if (descriptor_ < 0) throw Error(Error::Cause::input, "cannot write " + path_ + ": " + std::strerror(errno));

    struct stat status {};
    if (fstat(descriptor_, &status) == 0 && !S_ISREG(status.st_mode)) return;
    // A run that has just been killed may hold its lock a moment longer.
    bool locked = false;
    for (int tries = 0; tries < 50 && !locked; ++tries) {
        locked = flock(descriptor_, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK;
        if (!locked) usleep(10'000);
    }
    std::string refusal;
    if (!locked) {
        refusal = "is being written by another run";
    } else if (mode == Mode::create && status.st_size > 0) {
        refusal = "exists; use --resume to finish it, or --force to overwrite it";
    } else if (mode == Mode::overwrite && ftruncate(descriptor_, 0) != 0) {
        refusal = std::string("cannot be emptied: ") + std::strerror(errno);
    }
    if (refusal.empty()) return;
    close(descriptor_);
    throw Error(Error::Cause::input, path_ + " " + refusal);
}

ResultsWriter::~ResultsWriter() {
    if (!path_.empty()) close(descriptor_);
}

void ResultsWriter::read_existing(const std::function<void(const StoredRecord&)>& on_record) {
    struct stat status {};
    if (fstat(descriptor_, &status) != 0 || !S_ISREG(status.st_mode)) return;
    const File file = open_for_reading(path_);
    long length = 0;
    long number = 0;
    for (std::string line; read_raw_line(file.get(), line); length += static_cast<long>(line.size())) {
        ++number;
        const bool is_last = length + static_cast<long>(line.size()) == status.st_size;
        std::optional<StoredRecord> record;
        try {
            if (!line.ends_with('\n') && could_be_torn(line)) break;
            if (trimmed(line).empty()) continue;
            record = parse_record(line);
            on_record(*record);
        } catch (const Error& error) {
            if (!record && is_last && could_be_torn(line) && !trimmed(line).ends_with('}')) break;
            throw at_line(path_, number, error);
        }
    }
    whole_length_ = length;
}

void ResultsWriter::cut_torn_line() {
    if (whole_length_ && ftruncate(descriptor_, *whole_length_) != 0) fail();
    whole_length_.reset();
}

void ResultsWriter::write(const Record& record, std::string_view inputs) {
    cut_torn_line();
    const std::string line = json_object(record).add("inputs", inputs).text() + '\n';
    for (std::string_view rest = line; !rest.empty();) {
        const auto count = ::write(descriptor_, rest.data(), rest.size());
        if (count < 0 && errno != EINTR) fail();
        if (count > 0) rest.remove_prefix(count);
    }
}

void ResultsWriter::finish() {
    cut_torn_line();
    if (!path_.empty() && fsync(descriptor_) != 0 && errno != EINVAL && errno != ENOTSUP) fail();
}

void ResultsWriter::fail() const {
    const std::string cause = std::strerror(errno);
    if (path_.empty()) throw Error(Error::Cause::limit, "cannot write the results: " + cause);
    throw Error(Error::Cause::limit, "cannot write " + path_ + ": " + cause + "; --resume will go on from here");
}

std::vector<StoredRecord> read_results(const std::string& path, bool& torn) {
    const File file = open_for_reading(path);
    std::vector<StoredRecord> records;
    long number = 1;
    torn = false;
    try {
        LineReader lines(file.get(), "");
        for (std::string line; lines.next(line);) {
            const std::string_view text = trimmed(line);
            if (text.empty()) continue;
            if (torn) throw Error(Error::Cause::input, "the line is cut short");
            number = lines.number();
            torn = !text.ends_with('}') && could_be_torn(text);
            if (!torn) records.push_back(parse_record(text));
        }
    } catch (const Error& error) {
        throw at_line(path, number, error);
    }
    return records;
}

}  // namespace antideriv::suites
