#include "spelling.h"

#include <holly/cst/text.h>
#include <holly/lexer/unicode.h>
#include <holly/names/project.h>

#include <algorithm>
#include <cstring>

namespace holly::names_detail {
namespace {

constexpr std::size_t longest_digested = 16;

std::string_view without_escape(const Language& language, std::string_view name) {
  const std::string_view escape = language.name_escape;
  return name.size() > escape.size() && name.starts_with(escape) ? name.substr(escape.size()) : name;
}

std::string folded(std::string_view name) {
#ifdef HOLLY_HAS_UNICODE
  if (std::ranges::any_of(name, [](char byte) { return static_cast<unsigned char>(byte) >= 0x80; })) {
    return fold_case(name);
  }
#endif
  return lower_case(name);
}

template <class Unit>
std::uint64_t load(const char* bytes) {
  Unit unit = 0;
  std::memcpy(&unit, bytes, sizeof unit);
  return unit;
}

std::uint64_t mixed(std::uint64_t bits) { return (bits ^ bits >> 32U) * 0x9E3779B97F4A7C15U; }

}  // namespace

Spellings::Spellings(const Language& language) : language_(&language), entries_{{.key = Key::Empty}}, places_(64) {}

Spellings::Spellings(const Language& language, const Spellings& first)
    : language_(&language), entries_(first.entries_), places_(first.places_) {}

/// The loads overlap, so that most sizes take the same steps and the processor has few branches to guess.
inline Spellings::Digest Spellings::digest_of(std::string_view text) {
  const char* const first = text.data();
  const std::size_t size = text.size();
  if (size < 4) {
    return {load<std::uint8_t>(first) << 16U | load<std::uint8_t>(first + size / 2) << 8U |
            load<std::uint8_t>(first + size - 1)};
  }
  if (size > longest_digested) {
    std::uint64_t hash = size;
    for (std::size_t at = 0; at + 8 < size; at += 8) hash = mixed(hash ^ load<std::uint64_t>(first + at));
    return {hash, load<std::uint64_t>(first + size - 8)};
  }
  const char* const last = first + size - 4;
  const std::size_t step = size / 8 * 4;
  return {load<std::uint32_t>(first) << 32U | load<std::uint32_t>(first + step),
          load<std::uint32_t>(last) << 32U | load<std::uint32_t>(last - step)};
}

std::size_t Spellings::home_of(Digest digest) const {
  return static_cast<std::size_t>(mixed(mixed(digest.front) + digest.back) >> 32U) & (places_.size() - 1);
}

Word Spellings::find_or_add(std::string_view text) {
  const Digest digest = digest_of(text);
  for (std::size_t at = home_of(digest); places_[at] != Word::Empty; at = (at + 1) & (places_.size() - 1)) {
    const Entry& other = entry(places_[at]);
    if (other.digest.front != digest.front || other.digest.back != digest.back || other.size != text.size()) continue;
    if (text.size() <= longest_digested || (*this)[places_[at]] == text) return places_[at];
  }
  return add(text, digest);
}

[[gnu::noinline]] Word Spellings::add(std::string_view text, Digest digest) {
  const auto word = static_cast<Word>(entries_.size());
  if (2 * entries_.size() > places_.size()) {
    places_.assign(4 * places_.size(), Word::Empty);
    for (std::size_t earlier = 1; earlier < entries_.size(); ++earlier) place(static_cast<Word>(earlier));
  }
  entries_.push_back({digest, keep(text), static_cast<std::uint32_t>(text.size())});
  place(word);
  return word;
}

void Spellings::place(Word word) {
  std::size_t at = home_of(entry(word).digest);
  while (places_[at] != Word::Empty) at = (at + 1) & (places_.size() - 1);
  places_[at] = word;
}

const char* Spellings::keep(std::string_view text) {
  constexpr std::size_t block_size = 4000;
  if (texts_.empty() || texts_.front().capacity() - texts_.front().size() < text.size()) {
    texts_.emplace_front().reserve(std::max(block_size, text.size()));
  }
  std::string& block = texts_.front().append(text);
  return &block[block.size() - text.size()];
}

[[gnu::noinline]] Key Spellings::find_key(Word spelling) {
  const std::string_view name = without_escape(*language_, (*this)[spelling]);
  const auto key = static_cast<Key>(language_->ignores_case ? word(folded(name)) : word(name));
  return entries_[static_cast<std::size_t>(spelling)].key = key;
}

}  // namespace holly::names_detail

bool holly::names::same_name(const Language& language, std::string_view left, std::string_view right) {
  using namespace names_detail;
  left = without_escape(language, left);
  right = without_escape(language, right);
  return left == right || (language.ignores_case && folded(left) == folded(right));
}
