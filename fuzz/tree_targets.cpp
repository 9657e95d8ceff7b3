// The targets whose input is source text.

#include <holly/cst/compare.h>
#include <holly/fmt/format.h>
#include <holly/testing/laws.h>

#include <algorithm>
#include <tuple>
#include <utility>

#include "targets.h"

namespace holly::fuzz {
namespace {

Breach check_parse(std::string_view input) {
  const auto [support, text] = read_sample(input);
  return check_round_trip(*support->language, text);
}

Inputs parse_seeds() {
  Inputs seeds;
  for (const Sample& sample : fixture_samples()) seeds.push_back(write_sample(sample));
  return seeds;
}

Breach check_format(std::string_view input) {
  const auto [support, text] = read_sample(input);
  if (support->style == nullptr) return std::nullopt;
  if (Breach breach = check_formatting(*support->language, *support->style, text)) return breach;
  // Broken code may be refused, but the rules must get through it.
  const Parse file = parse(*support->language, text);
  std::ignore = format(file.tree(), *support->style);
  const auto formatted = format(file, *support->style, {.allow_errors = true});
  if (!formatted || exactly_equal(*formatted, parse(*support->language, formatted->text()).tree())) return std::nullopt;
  return Error{"with errors allowed, the tree is not that of a fresh parse"};
}

Inputs format_seeds() {
  Inputs seeds = parse_seeds();
  std::erase_if(seeds, [](const std::string& seed) { return read_sample(seed).support->style == nullptr; });
  return seeds;
}

// In a chain of edits, each follows the text or the edit before it after this byte. It has two bytes for its offset,
// one for how much it deletes, and then the text that it inserts.
constexpr char edit_mark = '\x1E';
constexpr std::size_t edit_header_size = 3;
/// In the third byte: the edit joins the batch of the one before it.
constexpr unsigned joins_batch = 0x80;

unsigned byte_at(std::string_view bytes, std::size_t index) { return static_cast<unsigned char>(bytes[index]); }

TextEdit read_edit(std::string_view record, std::uint32_t text_size) {
  const std::uint32_t start = (byte_at(record, 0) << 8U | byte_at(record, 1)) % (text_size + 1);
  const std::uint32_t end = std::min(start + (byte_at(record, 2) & ~joins_batch), text_size);
  return {{start, end}, std::string(record.substr(edit_header_size))};
}

std::vector<TextEdit> take_batch(std::string_view& rest, std::uint32_t text_size) {
  std::vector<TextEdit> batch;
  while (!rest.empty()) {
    std::string_view after = rest;
    if (const std::string_view record = take_until(edit_mark, after); record.size() >= edit_header_size) {
      TextEdit edit = read_edit(record, text_size);
      const bool collides = std::ranges::any_of(batch, [&](const TextEdit& e) { return e.range.touches(edit.range); });
      if (collides || (!batch.empty() && (byte_at(record, 2) & joins_batch) == 0)) break;
      batch.push_back(std::move(edit));
    }
    rest = after;
  }
  return batch;
}

Breach check_edits(std::string_view input) {
  const auto [support, text] = read_sample(take_until(edit_mark, input));
  Parse current = parse(*support->language, text);
  while (!input.empty()) {
    const Result<Reparse> next = checked_reparse(current, take_batch(input, current.tree().text_size()));
    if (!next) return next.error();
    current = next->parse;
  }
  return std::nullopt;
}

/// Each sample gets its own opening line, a line end and a bracket, each typed somewhere in it.
Inputs edits_seeds() {
  Inputs seeds = parse_seeds();
  for (std::string& seed : seeds) {
    const std::string first_line = seed.substr(1, seed.find('\n'));
    std::size_t offset = seed.size();
    for (const std::string& text : {first_line, std::string("\n "), std::string("(")}) {
      offset = offset * 2 / 3;
      seed += {edit_mark, static_cast<char>(offset >> 8U), static_cast<char>(offset), static_cast<char>(offset % 3)};
      seed += text;
    }
  }
  return seeds;
}

}  // namespace

constexpr Target parse_target{"parse", check_parse, parse_seeds};
constexpr Target format_target{"format", check_format, format_seeds};
constexpr Target edits_target{"edits", check_edits, edits_seeds};

}  // namespace holly::fuzz
