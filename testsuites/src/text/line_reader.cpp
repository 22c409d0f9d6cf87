#include "text/line_reader.hpp"

#include <cerrno>
#include <cstring>
#include <utility>

#include "antideriv/error.hpp"
#include "text/text.hpp"

namespace antideriv::suites {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t block_size = 1 << 16;
constexpr std::string_view replacement_character = "\ufffd";

/// The encoding that a byte-order mark declares, or null. The mark is removed.
const char* take_byte_order_mark(std::string& bytes) {
    static constexpr std::pair<std::string_view, const char*> marks[] = {
        {"\xef\xbb\xbf"sv, "UTF-8"}, {"\xff\xfe\0\0"sv, "UTF-32LE"}, {"\0\0\xfe\xff"sv, "UTF-32BE"},
        {"\xff\xfe"sv, "UTF-16LE"},  {"\xfe\xff"sv, "UTF-16BE"},
    };
    for (const auto& [mark, encoding] : marks) {
        if (!bytes.starts_with(mark)) continue;
        bytes.erase(0, mark.size());
        return encoding;
    }
    return nullptr;
}

/// Formulas are mostly ASCII, so in UTF-16 most even or most odd bytes are zero.
const char* unmarked_utf16(std::string_view bytes) {
    std::size_t zeros[2] = {};
    for (std::size_t i = 0; i < bytes.size(); ++i) zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    const auto mostly = [&](int parity) {
        return 4 * zeros[parity] > bytes.size() && 8 * zeros[1 - parity] < zeros[parity];
    };
    return mostly(1) ? "UTF-16LE" : mostly(0) ? "UTF-16BE" : nullptr;
}

std::string whole_text(std::FILE* file) {
    std::string text;
    LineReader lines(file, "");
    for (std::string line; lines.next(line);) (text += line) += '\n';
    if (lines.last_cut() != 0) throw Error(Error::Cause::limit, "a line is past the limit of 16 MB of text");
    return text;
}

}  // namespace

File open_for_reading(const std::string& path) {
    File file(std::fopen(path.c_str(), "rb"));
    if (!file) throw Error(Error::Cause::input, "cannot read " + path + ": " + std::strerror(errno));
    return file;
}

Decoder::Decoder(const std::string& encoding)
    : state_(iconv_open("UTF-8", encoding.c_str())),
      unit_(encoding.starts_with("UTF-16")   ? 2
            : encoding.starts_with("UTF-32") ? 4
                                             : 1) {
    if (state_ == reinterpret_cast<iconv_t>(-1)) {
        throw Error(Error::Cause::input, "unknown encoding '" + encoding + "'; `iconv -l` lists the known ones");
    }
}

std::string Decoder::decode(std::string& bytes) {
    std::string text;
    char* input = bytes.data();
    std::size_t input_left = bytes.size();
    while (input_left > 0) {
        char block[4096];
        char* output = block;
        std::size_t output_left = sizeof block;
        const bool failed = iconv(state_, &input, &input_left, &output, &output_left) == static_cast<std::size_t>(-1);
        const int cause = errno;
        text.append(block, output);
        if (!failed || cause == E2BIG) continue;
        if (cause == EINVAL) break;
        text += replacement_character;
        // Skipping a whole code unit keeps UTF-16 and UTF-32 aligned.
        const std::size_t skipped = std::min(unit_, input_left);
        input += skipped;
        input_left -= skipped;
    }
    bytes.erase(0, bytes.size() - input_left);
    return text;
}

LineReader::LineReader(std::FILE* file, const std::string& encoding) : file_(file) {
    read_bytes();
    const char* name = take_byte_order_mark(bytes_);
    if (name == nullptr) name = encoding.empty() ? unmarked_utf16(bytes_) : encoding.c_str();
    if (name != nullptr) decoder_ = std::make_unique<Decoder>(name);
}

bool LineReader::read_bytes() {
    const std::size_t kept = bytes_.size();
    bytes_.resize(kept + block_size);
    const std::size_t count = std::fread(bytes_.data() + kept, 1, block_size, file_);
    if (std::ferror(file_) != 0) throw Error(Error::Cause::input, std::strerror(errno));
    bytes_.resize(kept + count);
    return count > 0;
}

bool LineReader::refill() {
    position_ = 0;
    text_.clear();
    while (text_.empty()) {
        const bool more = read_bytes();
        if (bytes_.empty()) return false;
        text_ = decoder_ ? decoder_->decode(bytes_) : std::exchange(bytes_, {});
        if (more || bytes_.empty()) continue;
        text_ += replacement_character;
        bytes_.clear();
    }
    return true;
}

bool LineReader::next(std::string& line) {
    line.clear();
    bool ended = false;
    while (!ended && (position_ < text_.size() || refill())) {
        if (std::exchange(after_carriage_return_, false) && text_[position_] == '\n') {
            ++position_;
            continue;
        }
        std::size_t end = position_;
        while (end < text_.size() && text_[end] != '\n' && text_[end] != '\r') ++end;
        if (line.size() <= longest_line) line.append(text_, position_, end - position_);
        ended = end < text_.size();
        after_carriage_return_ = ended && text_[end] == '\r';
        position_ = ended ? end + 1 : end;
    }
    if (!ended && line.empty()) return false;

    ++number_;
    if (line.size() > longest_line) last_cut_ = number_;
    if (!decoder_ && !is_utf8(line)) {
        if (!fallback_) fallback_ = std::make_unique<Decoder>("CP1252");
        line = fallback_->decode(line);
        last_guessed_ = number_;
    }
    return true;
}

std::string read_text_file(const std::string& path) {
    const File file = open_for_reading(path);
    try {
        return whole_text(file.get());
    } catch (const Error& error) {
        throw Error(error.cause(), "cannot read " + path + ": " + error.what());
    }
}

std::string decoded_text(std::string bytes) {
    if (is_utf8(bytes) && bytes.find_first_of("\r\0"sv) == std::string::npos) return bytes;
    const File file(fmemopen(bytes.data(), bytes.size(), "rb"));
    if (!file) throw Error(Error::Cause::limit, "out of memory");
    return whole_text(file.get());
}

}  // namespace antideriv::suites
