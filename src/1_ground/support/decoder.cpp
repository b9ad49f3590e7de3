#include "src/1_ground/support/decoder.hpp"

#include <simdjson.h>
#include <utf8proc.h>

#include <cerrno>
#include <cstdint>

#include "src/1_ground/support/error.hpp"
#include "src/1_ground/support/text.hpp"

namespace dispersal {
namespace {

std::string mapped(const std::string& text, utf8proc_uint8_t* (*map)(const utf8proc_uint8_t*)) {
  const std::unique_ptr<utf8proc_uint8_t, decltype(&std::free)> result(
      map(reinterpret_cast<const utf8proc_uint8_t*>(text.c_str())), &std::free);
  return result ? reinterpret_cast<const char*>(result.get()) : text;
}

}  // namespace

bool is_ascii(std::string_view text) {
  unsigned char seen = 0;
  for (const char c : text) seen |= static_cast<unsigned char>(c);
  return seen < 0x80;
}

std::string composed(const std::string& text) {
  return is_ascii(text) ? text : mapped(text, utf8proc_NFC);
}

std::string folded(const std::string& text) {
  return is_ascii(text) ? lower_case(text) : mapped(text, utf8proc_NFKC_Casefold);
}

bool is_utf8(std::string_view text) { return simdjson::validate_utf8(text.data(), text.size()); }

Decoder::Decoder(std::string encoding)
    : name_(std::move(encoding)), converter_(iconv_open("UTF-8", name_.c_str())) {
  if (reinterpret_cast<std::intptr_t>(converter_) == -1) fail("iconv cannot read {}", name_);
}

std::unique_ptr<Decoder> Decoder::for_declaration(std::string_view line) {
  line = line.substr(0, line.find("?>"));
  const std::size_t quote = line.find_first_of("\"'", line.find("encoding"));
  if (!line.starts_with("<?xml") || quote == std::string_view::npos) return nullptr;
  const std::string name(line.substr(quote + 1, line.find_first_of("\"'/", quote + 1) - quote - 1));
  const std::string lower = lower_case(name);
  if (name.empty() || lower.starts_with("utf") || lower.ends_with("ascii")) return nullptr;
  try {
    // As in browsers: what is declared as Latin-1 often uses the letters that Windows added.
    return std::make_unique<Decoder>(lower == "iso-8859-1" ? "WINDOWS-1252" : name);
  } catch (const Error&) {
    return nullptr;
  }
}

std::unique_ptr<Decoder> Decoder::for_start(std::string_view start) {
  using namespace std::string_view_literals;
  if (start.starts_with("\xff\xfe\0\0"sv)) return std::make_unique<Decoder>("UTF-32LE");
  if (start.starts_with("\0\0\xfe\xff"sv)) return std::make_unique<Decoder>("UTF-32BE");
  // Without a byte-order mark, ASCII in UTF-16 shows as a NUL in every other place.
  const auto nul_in_every_other = [&](std::size_t k) {
    return start.size() >= 4 && start[k] == 0 && start[k + 2] == 0 && start[1 - k] != 0;
  };
  if (start.starts_with("\xff\xfe"sv) || nul_in_every_other(1)) {
    return std::make_unique<Decoder>("UTF-16LE");
  }
  if (start.starts_with("\xfe\xff"sv) || nul_in_every_other(0)) {
    return std::make_unique<Decoder>("UTF-16BE");
  }
  return nullptr;
}

bool Decoder::decode(std::string_view bytes, std::string& utf8) {
  pending_ += bytes;
  utf8.resize(3 * pending_.size());
  char* from = pending_.data();
  char* to = utf8.data();
  std::size_t unread = pending_.size();
  std::size_t room = utf8.size();
  const bool whole = iconv(converter_, &from, &unread, &to, &room) != static_cast<std::size_t>(-1);
  const bool valid = whole || errno == EINVAL;
  pending_.erase(0, pending_.size() - unread);
  utf8.resize(utf8.size() - room);
  return valid;
}

}  // namespace dispersal
