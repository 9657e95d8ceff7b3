#include "shrink.h"

#include <algorithm>

namespace holly::testing_detail {
namespace {

class Shrinker {
 public:
  Shrinker(const Language& language, Example example, const std::function<bool(const Example&)>& fails)
      : language_(language), best_(std::move(example)), fails_(fails) {}

  Example run() && {
    drop_edits();
    for (std::size_t before = SIZE_MAX; best_.text.size() < before;) {
      before = best_.text.size();
      drop_nodes();
      for (std::uint32_t length = size() / 2; length > 0; length /= 2) drop_runs(length);
    }
    return std::move(best_);
  }

 private:
  [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(best_.text.size()); }

  bool keep_if_failing(Example smaller) {
    if (!fails_(smaller)) return false;
    best_ = std::move(smaller);
    return true;
  }

  void drop_edits() {
    for (std::size_t index = best_.edits.size(); index-- > 0;) {
      Example smaller = best_;
      smaller.edits.erase(smaller.edits.begin() + static_cast<std::ptrdiff_t>(index));
      keep_if_failing(std::move(smaller));
    }
  }

  bool drop(TextRange range) {
    const auto moved = [range](std::uint32_t offset) {
      return offset - (std::clamp(offset, range.start, range.end) - range.start);
    };
    Example smaller = best_;
    smaller.text.erase(range.start, range.size());
    for (TextEdit& edit : smaller.edits) edit.range = {moved(edit.range.start), moved(edit.range.end)};
    return keep_if_failing(std::move(smaller));
  }

  /// A law that holds of any broken text needs the rest to stay valid, which dropping whole nodes often leaves it.
  void drop_nodes() {
    const Parse parsed = parse(language_, best_.text);
    std::uint32_t dropped = 0;
    std::uint32_t dropped_to = 0;
    for (const SyntaxElement element : parsed.root().elements()) {
      const TextRange range = element.range();
      if (range.start < dropped_to || !drop({range.start - dropped, range.end - dropped})) continue;
      dropped += range.size();
      dropped_to = range.end;
    }
  }

  void drop_runs(std::uint32_t length) {
    for (std::uint32_t start = 0; start + length <= size();) {
      if (!drop({start, start + length})) start += length;
    }
  }

  const Language& language_;
  Example best_;
  const std::function<bool(const Example&)>& fails_;
};

}  // namespace

Example shrink(const Language& language, Example example, const std::function<bool(const Example&)>& fails) {
  return Shrinker(language, std::move(example), fails).run();
}

}  // namespace holly::testing_detail
