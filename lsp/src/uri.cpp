#include "uri.h"

#include <fmt/format.h>

#include <charconv>

#include "text.h"

namespace holly::lsp {
namespace {

bool is_ascii_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

bool starts_with_drive(std::string_view path) {
  return path.size() >= 2 && is_ascii_letter(path[0]) && path[1] == ':' && (path.size() == 2 || path[2] == '/');
}

/// A `%` that starts no escape stands for itself.
std::string percent_decoded(std::string_view text) {
  constexpr std::size_t escape_length = 3;
  std::string decoded;
  while (!text.empty()) {
    unsigned char byte = 0;
    const bool is_escape =
        text.size() >= escape_length && text.front() == '%' &&
        std::from_chars(&text[1], text.data() + escape_length, byte, 16).ptr == text.data() + escape_length;
    decoded += is_escape ? static_cast<char>(byte) : text.front();
    text.remove_prefix(is_escape ? escape_length : 1);
  }
  return decoded;
}

bool needs_no_escape(char c) {
  return is_ascii_letter(c) || (c >= '0' && c <= '9') || std::string_view("/:-._~").find(c) != std::string_view::npos;
}

}  // namespace

std::string_view without_query(std::string_view uri) { return uri.substr(0, uri.find_first_of("?#")); }

std::optional<std::string> path_of_uri(std::string_view uri) {
  constexpr std::string_view scheme = "file:";
  if (lower_case(uri.substr(0, scheme.size())) != scheme) return std::nullopt;
  std::string path = percent_decoded(without_query(uri.substr(scheme.size())));
  for (const std::string_view this_machine : {"///", "//localhost/"}) {
    if (path.starts_with(this_machine)) path.erase(0, this_machine.size() - 1);
  }
  if (!path.starts_with('/') || path.find('\0') != std::string::npos) return std::nullopt;
  if (starts_with_drive(std::string_view(path).substr(1))) {
    path.erase(0, 1);
    if (path.front() >= 'a') path.front() = static_cast<char>(path.front() - 'a' + 'A');
  }
  return path;
}

std::string uri_of_path(std::string_view path) {
  std::string uri = "file:";
  if (!path.starts_with("//")) uri += starts_with_drive(path) ? "///" : "//";
  for (const char c : path) {
    if (needs_no_escape(c)) {
      uri += c;
    } else {
      uri += fmt::format("%{:02X}", static_cast<unsigned char>(c));
    }
  }
  return uri;
}

}  // namespace holly::lsp
