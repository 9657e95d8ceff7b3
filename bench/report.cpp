#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdio>

#include "bench.h"

namespace holly::bench {
namespace {

std::string verdict(const Row& row) {
  if (row.target == 0) return "";
  const bool is_met = row.lower_is_better ? row.ratio <= row.target : row.ratio >= row.target;
  return fmt::format("{} {}{}", row.lower_is_better ? "≤" : "≥", row.target, is_met ? "" : " MISSED");
}

}  // namespace

void print_rows(const Rows& rows) {
  for (const Row& row : rows) {
    const std::string figure = row.ratio == 0 ? "" : fmt::format("{:.{}f}", row.ratio, row.ratio < 0.1 ? 3 : 2);
    fmt::print("| {} | {} | {} | {} | {} |\n", row.work, row.holly, row.peer, figure, verdict(row));
  }
  std::fflush(stdout);
}

std::string draw_chart(const Rows& rows) {
  constexpr int label_width = 270;
  constexpr int longest_bar = 350;
  constexpr int row_height = 28;
  double largest = 10;
  for (const Row& row : rows) largest = std::max(largest, row.bar.empty() ? 0 : row.ratio);

  std::string bars;
  int y = 44;
  for (const Row& row : rows) {
    if (row.bar.empty()) continue;
    const double length = longest_bar * std::log(std::max(row.ratio, 1.0)) / std::log(largest);
    bars += fmt::format(R"(<text x="{}" y="{}" text-anchor="end">{}</text>)", label_width - 10, y + 14, row.bar);
    bars += fmt::format(R"(<rect x="{}" y="{}" width="{:.1f}" height="18" rx="2" fill="#2e7d4f"/>)", label_width, y,
                        length);
    bars += fmt::format(R"(<text x="{:.1f}" y="{}">{:.{}f}×</text>)", label_width + length + 6, y + 14, row.ratio,
                        row.ratio < 10 ? 1 : 0) +
            "\n";
    y += row_height;
  }
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="680" height="{}" font-family="sans-serif" font-size="13" fill="#222">
<rect width="100%" height="100%" rx="6" fill="#fff"/>
<text x="16" y="26" font-weight="bold">Times faster or smaller than tree-sitter, or the peer named (logarithmic scale)</text>
{}</svg>
)",
      y + 8, bars);
}

}  // namespace holly::bench
