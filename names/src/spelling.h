#pragma once

#include <holly/cst/language.h>

#include <forward_list>
#include <string>
#include <string_view>
#include <vector>

namespace holly::names_detail {

/// A spelling, by its number in `Spellings`.
enum class Word : std::uint32_t { Empty };

/// A name, by the number of the one form that all its spellings share: without an escape, and in one case where the
/// language ignores case.
enum class Key : std::uint32_t { Empty };

/// Numbers each spelling that a project meets. A name's text is hashed and compared once, here, and all other tables
/// hold numbers. It only grows, by a few dozen bytes for each spelling that is new.
class Spellings {
 public:
  explicit Spellings(const Language& language);
  /// Starts with the numbers of `first`, which must last longer, since its texts are not copied.
  Spellings(const Language& language, const Spellings& first);
  Spellings(const Spellings&) = delete;
  Spellings& operator=(const Spellings&) = delete;

  [[nodiscard]] Word word(std::string_view text) { return text.empty() ? Word::Empty : find_or_add(text); }
  [[nodiscard]] Key key(std::string_view text) { return key(word(text)); }
  [[nodiscard]] Key key(Word word) {
    const Key known = entry(word).key;
    return known != unknown_key ? known : find_key(word);
  }
  /// The text stays at its address.
  [[nodiscard]] std::string_view operator[](Word word) const { return {entry(word).text, entry(word).size}; }
  /// Every number is below this.
  [[nodiscard]] std::size_t limit() const { return entries_.size(); }

 private:
  static constexpr Key unknown_key{UINT32_MAX};

  /// With its size, all the bytes of a text of up to 16. Of a longer one, a hash.
  struct Digest {
    std::uint64_t front = 0;
    std::uint64_t back = 0;
  };
  struct Entry {
    Digest digest;
    const char* text = nullptr;
    std::uint32_t size = 0;
    Key key = unknown_key;
  };

  [[nodiscard]] const Entry& entry(Word word) const { return entries_[static_cast<std::size_t>(word)]; }
  [[nodiscard]] static Digest digest_of(std::string_view text);
  [[nodiscard]] std::size_t home_of(Digest digest) const;
  [[nodiscard]] Word find_or_add(std::string_view text);
  [[nodiscard]] Word add(std::string_view text, Digest digest);
  void place(Word word);
  [[nodiscard]] const char* keep(std::string_view text);
  [[nodiscard]] Key find_key(Word word);

  const Language* language_;
  std::vector<Entry> entries_;
  /// A hash table with open addressing, in which `Empty` marks a free place.
  std::vector<Word> places_;
  std::forward_list<std::string> texts_;
};

}  // namespace holly::names_detail
