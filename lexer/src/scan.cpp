#include <holly/cst/utf8.h>
#include <holly/lexer/byte_set.h>
#include <holly/lexer/detail/scan.h>
#include <holly/lexer/detail/simd.h>

#include "avx2.h"

namespace holly::lexer_detail {
namespace {

template <class Predicate>
std::size_t find_byte(std::string_view text, std::size_t from, Predicate wanted) {
  while (from < text.size() && !wanted(text[from])) ++from;
  return from;
}

/// Skips whole vectors in which `wanted` sets no lane, and gives where a scalar scan should go on.
template <class Predicate>
std::size_t skip_vectors([[maybe_unused]] std::string_view text, [[maybe_unused]] Predicate wanted) {
  std::size_t at = 0;
#ifdef HOLLY_SIMD
  for (; at + simd::width <= text.size(); at += simd::width) {
    const unsigned lane = simd::first_set(wanted(simd::load(text.data() + at)));
    if (lane < simd::width) return at + lane;
  }
#endif
  return at;
}

#if defined(HOLLY_AVX2)
__attribute__((target("avx2"))) std::size_t skip_ascii_with_avx2(std::string_view text) {
  std::size_t at = 0;
  for (; at + 2 * sizeof(__m256i) <= text.size(); at += 2 * sizeof(__m256i)) {
    const auto* block = reinterpret_cast<const __m256i*>(text.data() + at);
    if (_mm256_movemask_epi8(_mm256_loadu_si256(block) | _mm256_loadu_si256(block + 1)) != 0) break;
  }
  return at;
}
#elif defined(HOLLY_SIMD) && defined(__aarch64__)
/// NEON has no cheap mask of lanes, so four vectors are merged and tested at once.
std::size_t skip_ascii_with_neon(std::string_view text) {
  std::size_t at = 0;
  for (; at + sizeof(uint8x16x4_t) <= text.size(); at += sizeof(uint8x16x4_t)) {
    const uint8x16x4_t block = vld1q_u8_x4(reinterpret_cast<const std::uint8_t*>(text.data() + at));
    if (vmaxvq_u8(block.val[0] | block.val[1] | block.val[2] | block.val[3]) >= 0x80) break;
  }
  return at;
}
#endif

/// Source text is nearly all ASCII, so validation is one long run, where wider vectors pay.
std::size_t skip_ascii(std::string_view text) {
  std::size_t at = 0;
#if defined(HOLLY_AVX2)
  if (__builtin_cpu_supports("avx2")) at = skip_ascii_with_avx2(text);
#elif defined(HOLLY_SIMD) && defined(__aarch64__)
  at = skip_ascii_with_neon(text);
#endif
  return at + skip_vectors(text.substr(at), [](auto lanes) { return lanes < 0; });
}

}  // namespace

std::size_t scalar_scan::find_any(std::string_view text, char a, char b, char c, char d) {
  return find_byte(text, 0, [=](char byte) { return byte == a || byte == b || byte == c || byte == d; });
}

std::size_t scalar_scan::find_non_space(std::string_view text) {
  return find_byte(text, 0, [](char byte) { return byte != ' '; });
}

std::size_t scalar_scan::find_non_word(std::string_view text) {
  return find_byte(text, 0, [](char byte) { return !bytes::word.contains(byte); });
}

std::size_t scalar_scan::find_invalid_utf8(std::string_view text) {
  std::size_t at = 0;
  while (at < text.size()) {
    const Utf8Char next = decode_utf8(text.substr(at));
    if (!next.valid) break;
    at += next.size;
  }
  return at;
}

std::size_t scan::find_any(std::string_view text, char a, char b, char c, char d) {
  const auto is = [](auto lanes, char byte) { return lanes == static_cast<signed char>(byte); };
  const std::size_t at =
      skip_vectors(text, [=](auto lanes) { return is(lanes, a) | is(lanes, b) | is(lanes, c) | is(lanes, d); });
  return at + scalar_scan::find_any(text.substr(at), a, b, c, d);
}

std::size_t scan::find_non_space(std::string_view text) {
  const std::size_t at = skip_vectors(text, [](auto lanes) { return lanes != ' '; });
  return at + scalar_scan::find_non_space(text.substr(at));
}

std::size_t scan::find_non_word(std::string_view text) {
  std::size_t at = 0;
#ifdef HOLLY_SIMD
  at = skip_vectors(text, simd::non_word);
#endif
  return at + scalar_scan::find_non_word(text.substr(at));
}

std::size_t scan::find_invalid_utf8(std::string_view text) {
  std::size_t at = 0;
  while ((at += skip_ascii(text.substr(at))) < text.size()) {
    do {
      const Utf8Char next = decode_utf8(text.substr(at));
      if (!next.valid) return at;
      at += next.size;
    } while (at < text.size() && bytes::non_ascii.contains(text[at]));
  }
  return at;
}

}  // namespace holly::lexer_detail
