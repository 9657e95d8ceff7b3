#include <holly/lexer/detail/runs.h>

#include "avx2.h"

namespace holly::lexer_detail {

#ifdef HOLLY_SIMD
namespace {

constexpr std::size_t block_size = 64;
static_assert(block_size <= TokenBuffer::padding, "the last block, and the byte after it, can lie in the padding");

/// A bit for each byte of a block of text.
struct ByteClasses {
  std::uint64_t word = 0;
  std::uint64_t line_feed = 0;
  /// The other blanks.
  std::uint64_t space = 0;
  /// Each is a run by itself.
  std::uint64_t single = 0;
};

/// The classes of one vector's bytes, as masks of lanes. No vector is passed by value, as that would tie this code to
/// one width.
template <class Lanes>
struct LaneClasses {
  [[gnu::always_inline]] explicit LaneClasses(const char* text) {
    Lanes bytes;
    Lanes next;
    std::memcpy(&bytes, text, sizeof bytes);
    std::memcpy(&next, text + 1, sizeof next);
    const Lanes lower = bytes | 0x20;
    const Lanes bracket = ((bytes | 1) == ')') | (lower == '{') | (lower == '}');
    word = ((lower > 'a' - 1) & (lower < 'z' + 1)) | ((bytes > '0' - 1) & (bytes < '9' + 1)) | (bytes == '_');
    line_feed = bytes == '\n';
    space = (bytes == ' ') | ((bytes == '\r') & (next == '\n'));
    single = bracket | (bytes == ',') | (bytes == ';');
  }

  Lanes word;
  Lanes line_feed;
  Lanes space;
  Lanes single;
};

ByteClasses classify_block(const char* block) {
  ByteClasses classes;
#pragma GCC unroll 4
  for (unsigned at = 0; at < block_size; at += simd::width) {
    const LaneClasses<simd::Lanes> lanes(block + at);
    classes.word |= simd::bits(lanes.word) << at;
    classes.line_feed |= simd::bits(lanes.line_feed) << at;
    classes.space |= simd::bits(lanes.space) << at;
    classes.single |= simd::bits(lanes.single) << at;
  }
  return classes;
}

#ifdef HOLLY_AVX2
using WideLanes = signed char __attribute__((vector_size(block_size / 2)));

[[gnu::target("avx2")]] inline std::uint64_t wide_bits(const WideLanes& low, const WideLanes& high) {
  const auto low_bits = static_cast<std::uint32_t>(_mm256_movemask_epi8(reinterpret_cast<__m256i>(low)));
  const auto high_bits = static_cast<std::uint32_t>(_mm256_movemask_epi8(reinterpret_cast<__m256i>(high)));
  return std::uint64_t{high_bits} << 32U | low_bits;
}

[[gnu::target("avx2")]] ByteClasses classify_block_with_avx2(const char* block) {
  const LaneClasses<WideLanes> low(block);
  const LaneClasses<WideLanes> high(block + sizeof(WideLanes));
  return {wide_bits(low.word, high.word), wide_bits(low.line_feed, high.line_feed), wide_bits(low.space, high.space),
          wide_bits(low.single, high.single)};
}
#endif

/// The last bit of each stretch in `bits`, where `next` are those of the next block.
std::uint64_t last_of_each(std::uint64_t bits, std::uint64_t next) { return bits & ~(bits >> 1U | next << 63U); }

/// From the end, since whether a run ends with a block depends on the next one.
template <ByteClasses (*Classify)(const char*)>
[[gnu::always_inline]] inline void fill_bitmaps(const char* text, std::size_t blocks, std::uint64_t* in_run,
                                                std::uint64_t* ends) {
  std::uint64_t next_word = 0;
  std::uint64_t next_symbol = 0;
  for (std::size_t i = blocks; i-- > 0;) {
    const ByteClasses block = Classify(text + i * block_size);
    in_run[i] = ~(block.space | block.line_feed);
    const std::uint64_t symbol = in_run[i] & ~(block.word | block.single);
    ends[i] = last_of_each(block.word, next_word) | last_of_each(symbol, next_symbol) | block.single | block.line_feed;
    next_word = block.word;
    next_symbol = symbol;
  }
}

#ifdef HOLLY_AVX2
[[gnu::target("avx2"), gnu::flatten]] void fill_bitmaps_with_avx2(const char* text, std::size_t blocks,
                                                                  std::uint64_t* in_run, std::uint64_t* ends) {
  fill_bitmaps<classify_block_with_avx2>(text, blocks, in_run, ends);
}
#endif

}  // namespace

Runs::Runs(const TokenBuffer& buffer) {
  const std::size_t blocks = (buffer.text.size() + block_size - 1) / block_size;
  in_run_ = make_block<std::uint64_t>(2 * (blocks + 1));
  ends_ = in_run_.get() + blocks + 1;
  in_run_.get()[blocks] = ends_[blocks] = 0;
#ifdef HOLLY_AVX2
  if (__builtin_cpu_supports("avx2")) {
    fill_bitmaps_with_avx2(buffer.text.data(), blocks, in_run_.get(), ends_);
    return;
  }
#endif
  fill_bitmaps<classify_block>(buffer.text.data(), blocks, in_run_.get(), ends_);
}
#else
Runs::Runs(const TokenBuffer& /*buffer*/) {}
#endif

}  // namespace holly::lexer_detail
