#pragma once

namespace antideriv {

// Unlike those of <cctype>, these do not depend on the locale.
inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || c == '%'; }
inline bool is_ascii(char c) { return (c & 0x80) == 0; }

}  // namespace antideriv
