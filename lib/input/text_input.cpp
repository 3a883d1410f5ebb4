#include "input/text_input.hpp"

#include <fcntl.h>
#include <iconv.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <cstdint>
#include <cstring>
#include <optional>
#include <string_view>
#include <system_error>

#include "input/byte_count.hpp"
#include "io/descriptor.hpp"
#include "run/control.hpp"
#include "run/error.hpp"
#include "run/limits.hpp"
#include "run/message.hpp"
#include "run/scope.hpp"
#include "run/utf8.hpp"

namespace fixbound {
namespace {

std::string read_bytes(int descriptor, std::size_t memory_budget) {
  const std::string too_large = "the file is past the limit of 1 GiB";
  std::string bytes;
  struct stat status {};
  if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode)) {
    if (static_cast<std::size_t>(status.st_size) > limits::file_bytes) throw InputError(too_large);
    if (static_cast<std::size_t>(status.st_size) > memory_budget) refuse_past_budget(memory_budget);
    bytes.reserve(static_cast<std::size_t>(status.st_size));
  }
  std::array<char, 1U << 16U> block{};
  for (;;) {
    throw_if_interrupted();
    const ssize_t count = read(descriptor, block.data(), block.size());
    if (count == 0) return bytes;
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) throw InputError("cannot read: " + last_system_error());
    const std::string_view fresh(block.data(), static_cast<std::size_t>(count));
    if (bytes.size() + fresh.size() > limits::file_bytes) throw InputError(too_large);
    // No encoding of text has so many zeros in a row, and an endless stream of them ends here.
    if (fresh.find(std::string(8, '\0')) != std::string_view::npos) {
      throw InputError("this is a binary file, not text; save it as CSV or JSON");
    }
    // A string that outgrows its room is held twice while it moves.
    if (bytes.size() + fresh.size() > bytes.capacity() &&
        2 * bytes.size() + fresh.size() > memory_budget)
      refuse_past_budget(memory_budget);
    bytes += fresh;
  }
}

std::string read_standard_input(std::size_t memory_budget) {
  static std::atomic<bool> is_spent = false;
  if (is_spent.exchange(true))
    throw InputError("it cannot be read twice; give one of the inputs as a file");
  return read_bytes(STDIN_FILENO, memory_budget);
}

std::optional<std::string> to_utf8(std::string& bytes, const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  // NOLINTNEXTLINE(cppcoreguidelines-pro-type-reinterpret-cast): POSIX marks failure as -1
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  std::string text;
  char* in = bytes.data();
  std::size_t in_left = bytes.size();
  bool valid = true;
  std::array<char, 1U << 14U> block{};
  while (valid && in_left > 0) {
    char* out = block.data();
    std::size_t room = block.size();
    valid = iconv(converter, &in, &in_left, &out, &room) != SIZE_MAX || errno == E2BIG;
    text.append(block.data(), block.size() - room);
  }
  iconv_close(converter);
  return valid ? std::optional(std::move(text)) : std::nullopt;
}

/// By the byte order mark, or else by where the zero byte of a leading ASCII character falls.
const char* wide_encoding(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  if (bytes.size() < 2 || (bytes[0] == '\0') == (bytes[1] == '\0')) return nullptr;
  return bytes[1] == '\0' ? "UTF-16LE" : "UTF-16BE";
}

std::string as_utf8(std::string bytes) {
  if (const char* encoding = wide_encoding(bytes)) {
    auto text = to_utf8(bytes, encoding);
    if (!text)
      throw InputError("the text begins as " + std::string(encoding) + " but is cut or damaged");
    return std::move(*text);
  }
  const auto is_past_ascii = [text = std::string_view(bytes)](std::size_t at) {
    return one_if(static_cast<signed char>(text[at]) < 0);
  };
  if (count_offsets(0, bytes.size(), is_past_ascii) == 0 || is_utf8(bytes)) return bytes;
  if (auto text = to_utf8(bytes, "WINDOWS-1252")) return std::move(*text);
  throw InputError("the text is in an unknown encoding; save it as UTF-8");
}

}  // namespace

std::string decode_text(std::string bytes) {
  std::string text = as_utf8(std::move(bytes));
  if (text.find('\0') != std::string::npos) {
    throw InputError("this is a binary file, not text; save it as CSV or JSON");
  }
  constexpr std::string_view byte_order_mark = "\uFEFF";
  constexpr char dos_end_of_file = '\x1A';
  if (text.ends_with(dos_end_of_file)) text.pop_back();
  std::size_t from = 0;
  while (std::string_view(text).substr(from).starts_with(byte_order_mark)) {
    from += byte_order_mark.size();
  }
  std::size_t kept = 0;
  while (from < text.size()) {
    const std::size_t end = std::min(text.find('\r', from), text.size());
    if (kept != from) std::memmove(&text[kept], &text[from], end - from);
    kept += end - from;
    from = end + 1;
    if (end < text.size() && text[from] != '\n') text[kept++] = '\n';
  }
  text.resize(kept);
  return text;
}

std::string input_name(const std::string& path) {
  return path == "-" ? "standard input" : abridge(path, 200);
}

void refuse_past_budget(std::size_t memory_budget) {
  throw OutOfBudget("the memory budget of " + describe_bytes(memory_budget) +
                    " ran out while a file was read");
}

std::string read_text(const std::string& path, std::size_t memory_budget) {
  if (const RunContext run = current_run(); run.before_reading != nullptr) run.before_reading(path);
  return with_place([&] { return input_name(path); },
                    [&] {
                      if (path == "-") return decode_text(read_standard_input(memory_budget));
                      const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
                      if (!file.is_open()) throw InputError("cannot open: " + last_system_error());
                      return decode_text(read_bytes(file.get(), memory_budget));
                    });
}

}  // namespace fixbound
