#pragma once

// Sixteen bytes at a time, with SSE2 or NEON, which every x86-64 and AArch64 processor has.

#include <bit>
#include <cstdint>

#if defined(__SSE2__)
#include <emmintrin.h>
#define HOLLY_SIMD
#elif defined(__ARM_NEON) && defined(__aarch64__)
#include <arm_neon.h>
#define HOLLY_SIMD
#endif

#ifdef HOLLY_SIMD
namespace holly::lexer_detail::simd {

inline constexpr unsigned width = 16;

// The compilers' vector type gives comparisons and logic on any target. A comparison makes each lane all ones or zero.
using Lanes = signed char __attribute__((vector_size(width)));

inline Lanes load(const char* bytes) {
  Lanes lanes;
  __builtin_memcpy(&lanes, bytes, width);
  return lanes;
}

/// The lanes from `first` to `last`. Moving the range to the top of the signed bytes leaves one comparison.
inline Lanes in_range(Lanes lanes, char first, char last) {
  using Wrapping = unsigned char __attribute__((vector_size(width)));
  const Wrapping moved = std::bit_cast<Wrapping>(lanes) + static_cast<unsigned char>(127 - last);
  return std::bit_cast<Lanes>(moved) > static_cast<signed char>(126 - (last - first));
}

/// The lanes that are not an ASCII letter, a digit or an underscore.
inline Lanes non_word(Lanes lanes) {
  return ~(in_range(lanes | 0x20, 'a', 'z') | in_range(lanes, '0', '9') | (lanes == '_'));
}

/// A bit for each lane, the first lowest.
inline std::uint64_t bits(Lanes mask) {
#if defined(__SSE2__)
  return static_cast<unsigned>(_mm_movemask_epi8(std::bit_cast<__m128i>(mask)));
#else
  constexpr Lanes weights{1, 2, 4, 8, 16, 32, 64, -128, 1, 2, 4, 8, 16, 32, 64, -128};
  const auto weighed = std::bit_cast<uint8x16_t>(mask & weights);
  return vaddv_u8(vget_low_u8(weighed)) | std::uint64_t{vaddv_u8(vget_high_u8(weighed))} << 8U;
#endif
}

/// The index of the first lane that is set, or `width`.
inline unsigned first_set(Lanes mask) {
#if defined(__SSE2__)
  const auto bits = static_cast<unsigned>(_mm_movemask_epi8(std::bit_cast<__m128i>(mask)));
  return static_cast<unsigned>(std::countr_zero(bits | 1U << width));
#else
  const uint8x8_t nibbles = vshrn_n_u16(std::bit_cast<uint16x8_t>(mask), 4);
  return static_cast<unsigned>(std::countr_zero(std::bit_cast<std::uint64_t>(nibbles))) / 4;
#endif
}

}  // namespace holly::lexer_detail::simd
#endif
