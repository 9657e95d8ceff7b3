#include "merge.h"

#include <holly/cst/detail/splice.h>

namespace holly::parser_detail {
namespace {

class Merger {
 public:
  Merger(const ParseData& old, const TextEdit& edit, const Replacement& replacement)
      : old_(old),
        start_(replacement.start),
        end_(replacement.end),
        buffer_(replacement.buffer),
        driver_(replacement.driver),
        directives_(replacement.directives),
        replaced_{start_.offset, end_.bookmark ? end_.offset : UINT32_MAX},
        length_(end_.bookmark ? driver_.consumed() : UINT32_MAX),
        shift_(end_.offset, edit) {}

  Patch run() {
    ParseData data{tree(), directives_.environment(), std::move(driver_.legend()), directives_.offsets(shift_)};
    data.set_errors(errors());
    data.far_looks = merged(old_.far_looks, buffer_.far_looks);
    for (const TextRange look : driver_.crossings()) {
      data.far_looks.push_back({start_.offset + look.start, std::min(start_.offset + look.end, data.tree.text_size())});
    }
    data.cuts = merged(old_.cuts, driver_.cuts());
    data.open_tokens = merged(old_.open_tokens, buffer_.open_tokens);
    return Patch{std::move(data), {start_.offset, shift_(end_.offset)}};
  }

 private:
  static TextRange& place_of(TextRange& range) { return range; }
  static TextRange& place_of(OpenToken& open) { return open.range; }

  [[nodiscard]] TextRange in_file(TextRange range) const {
    return {start_.offset + range.start, start_.offset + range.end};
  }

  /// The old entries that start before the replaced items, the piece's that start in its own, and the old ones after.
  template <class Entry>
  [[nodiscard]] std::vector<Entry> merged(const std::vector<Entry>& old, const std::vector<Entry>& in_piece) const {
    std::vector<Entry> entries;
    entries.reserve(old.size() + in_piece.size());
    const auto keep_old = [&](TextRange starts) {
      for (Entry entry : old) {
        if (!starts.contains(place_of(entry).start)) continue;
        place_of(entry) = shift_(place_of(entry));
        entries.push_back(std::move(entry));
      }
    };
    keep_old({0, replaced_.start});
    for (Entry entry : in_piece) {
      if (place_of(entry).start >= length_) continue;
      place_of(entry) = in_file(place_of(entry));
      entries.push_back(std::move(entry));
    }
    keep_old({replaced_.end, UINT32_MAX});
    return entries;
  }

  [[nodiscard]] std::vector<Raised> errors() const {
    std::vector<Raised> errors = surviving_errors();
    const auto adopt = [&](Raised raised) {
      raised.origin += start_.offset;
      raised.diagnostic.range = in_file(raised.diagnostic.range);
      errors.push_back(std::move(raised));
    };
    for (const Raised& raised : buffer_.errors) {
      if (raised.origin < length_) adopt(raised);
    }
    for (Raised& raised : driver_.errors()) adopt(std::move(raised));
    return errors;
  }

  /// The old errors that were raised outside the replaced items. One that the parser raised exactly at a bookmark came
  /// before it if the bookmark says so.
  [[nodiscard]] std::vector<Raised> surviving_errors() const {
    std::vector<Raised> errors;
    for (std::size_t i = 0; i < old_.origins.size(); ++i) {
      const Origin origin = old_.origins[i];
      const auto precedes = [origin](std::uint32_t offset, Resume state) {
        return origin.offset < offset || (origin.offset == offset && !origin.by_lexer && state.quiet);
      };
      if (precedes(replaced_.start, start_.state)) {
        errors.push_back({old_.diagnostics[i], origin.offset, origin.by_lexer, origin.missing});
      } else if (!precedes(replaced_.end, end_.state)) {
        errors.push_back({old_.diagnostics[i], shift_(origin.offset), origin.by_lexer, origin.missing});
        errors.back().diagnostic.range = shift_(old_.diagnostics[i].range);
      }
    }
    return errors;
  }

  [[nodiscard]] SyntaxTree tree() const {
    const Slot& root = root_slot(old_.tree);
    GreenCursor first = start_.bookmark ? *start_.bookmark : GreenCursor::at_root_child(root, 0);
    GreenCursor last = end_.bookmark ? *end_.bookmark : GreenCursor::at_root_child(root, end_.offset - 1);
    if (start_.bookmark) first.to_next_sibling();
    if (end_.bookmark) last.to_previous_sibling();
    while (!end_.bookmark && last.to_next_sibling()) continue;
    GreenBuilder& builder = driver_.builder();
    builder.share(old_.tree);
    first.push_spliced_root(last, builder.take_from({0, 0, 0}), builder);
    return builder.finish(old_.tree.language());
  }

  const ParseData& old_;
  const Boundary& start_;
  const Boundary& end_;
  const TokenBuffer& buffer_;
  Driver& driver_;
  const DirectiveChange& directives_;
  /// What is replaced, and the length of what takes its place. At the end of the file both have no end, so that what
  /// was raised at the very end belongs to them too.
  TextRange replaced_;
  std::uint32_t length_;
  Shift shift_;
};

}  // namespace

Patch merge(const ParseData& old, const TextEdit& edit, const Replacement& replacement) {
  return Merger(old, edit, replacement).run();
}

}  // namespace holly::parser_detail
