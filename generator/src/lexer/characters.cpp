#include "characters.h"

#include <algorithm>
#include <array>

namespace holly::grammar {
namespace {

constexpr char32_t last_ascii = 0x7F;
/// Each byte after the first of a character holds this many of its bits.
constexpr unsigned tail_bits = 6;
/// The last code point that takes one, two and three bytes.
constexpr std::array<char32_t, 3> last_of_length{last_ascii, 0x7FF, 0xFFFF};

Pattern byte_range(unsigned first, unsigned last) {
  Pattern pattern{.form = Pattern::Form::Byte};
  for (unsigned byte = first; byte <= last; ++byte) pattern.bytes.set(byte);
  return pattern;
}

/// It need not count the bytes, since the toolkit reports all that is not UTF-8.
Pattern any_beyond_ascii() {
  Pattern tails = byte_range(0x80, 0xBF);
  tails.repeats = true;
  return {.parts = {byte_range(0xC2, 0xF4), tails}};
}

/// Where to cut `range` so that each byte of its UTF-8 varies on its own; its last, if that is so already.
char32_t end_of_first_block(CharacterRange range, unsigned tails) {
  if (tails < last_of_length.size() && range.last > last_of_length[tails]) return last_of_length[tails];
  for (unsigned i = 1; i <= tails; ++i) {
    const char32_t low = (char32_t{1} << (tail_bits * i)) - 1;
    if ((range.first | low) == (range.last | low)) break;
    if ((range.first & low) != 0) return range.first | low;
    if ((range.last & low) != low) return (range.last & ~low) - 1;
  }
  return range.last;
}

void add_sequences(CharacterRange range, std::vector<Pattern>& out) {
  static constexpr std::array<unsigned, 4> lead_marks{0, 0xC0, 0xE0, 0xF0};
  const auto tails =
      static_cast<unsigned>(std::ranges::lower_bound(last_of_length, range.first) - last_of_length.begin());
  if (const char32_t cut = end_of_first_block(range, tails); cut != range.last) {
    add_sequences({range.first, cut}, out);
    add_sequences({cut + 1, range.last}, out);
    return;
  }
  Pattern& sequence = out.emplace_back();
  for (unsigned i = 0; i <= tails; ++i) {
    const auto byte = [&](char32_t character) {
      const unsigned bits = character >> (tail_bits * (tails - i));
      return i == 0 ? lead_marks[tails] | bits : 0x80U | (bits & 0x3FU);
    };
    sequence.parts.push_back(byte_range(byte(range.first), byte(range.last)));
  }
}

}  // namespace

Characters complement(Characters characters) {
  std::ranges::sort(characters, {}, &CharacterRange::first);
  Characters others;
  char32_t next = 0;
  for (const CharacterRange range : characters) {
    if (range.first > next) others.push_back({next, range.first - 1});
    next = std::max<char32_t>(next, range.last + 1);
  }
  if (next <= last_code_point) others.push_back({next, last_code_point});
  return others;
}

Pattern utf8_pattern(const Characters& characters, bool in_a_run) {
  Pattern single{.form = Pattern::Form::Byte};
  Pattern choice{.form = Pattern::Form::Choice};
  for (const CharacterRange range : complement(complement(characters))) {
    single.bytes |= byte_range(std::max<char32_t>(range.first, 1), std::min(range.last, last_ascii)).bytes;
    if (range.last <= last_ascii) continue;
    if (range.first > last_ascii + 1 || range.last < last_code_point) {
      add_sequences({std::max<char32_t>(range.first, last_ascii + 1), range.last}, choice.parts);
    } else if (in_a_run) {
      single.bytes |= byte_range(0x80, 0xFF).bytes;
    } else {
      choice.parts.push_back(any_beyond_ascii());
    }
  }
  if (choice.parts.empty()) return single;
  if (single.bytes.any()) choice.parts.insert(choice.parts.begin(), single);
  return choice;
}

}  // namespace holly::grammar
