// Each byte of a pattern is a place. A state is the set of places that can come next, as in Glushkov's construction.

#include "scan_graph.h"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>
#include <utility>

namespace holly::grammar {
namespace {

constexpr std::size_t max_places = 2000;
constexpr std::size_t max_states = 500;

using PlaceSet = std::set<std::size_t>;

/// One with no bytes is the end of its pattern.
struct Place {
  std::size_t pattern;
  Bytes bytes{};
  PlaceSet next{};
};

/// Adds the places of `pattern`, which `after` follow, and gives those that can come first.
PlaceSet add_places(const Pattern& pattern, std::size_t index, const PlaceSet& after, std::vector<Place>& places) {
  // A stand-in for "what follows" shows which places can come last, before it is known what a repetition leads to.
  const std::size_t exit = places.size();
  places.push_back({index});
  PlaceSet first;
  if (pattern.form == Pattern::Form::Byte) {
    first.insert(places.size());
    places.push_back({index, pattern.bytes, {exit}});
  } else if (pattern.form == Pattern::Form::Choice) {
    for (const Pattern& part : pattern.parts) first.merge(add_places(part, index, {exit}, places));
  } else {
    first.insert(exit);
    for (std::size_t i = pattern.parts.size(); i-- > 0;) first = add_places(pattern.parts[i], index, first, places);
  }
  const bool can_be_skipped = first.erase(exit) != 0 || pattern.optional;
  for (Place& place : std::span(places).subspan(exit)) {
    if (place.next.erase(exit) == 0) continue;
    place.next.insert(after.begin(), after.end());
    if (pattern.repeats) place.next.insert(first.begin(), first.end());
  }
  if (can_be_skipped) first.insert(after.begin(), after.end());
  return first;
}

void add_step(ScanGraph::State& state, const Bytes& bytes, std::size_t target) {
  const auto same = std::ranges::find(state.steps, target, &ScanGraph::Step::target);
  if (same == state.steps.end()) {
    state.steps.push_back({bytes, target});
  } else {
    same->bytes |= bytes;
  }
}

/// The places in `from` that take each byte, and the bytes that they are the takers of.
std::map<PlaceSet, Bytes> takers_among(const PlaceSet& from, const std::vector<Place>& places) {
  std::map<PlaceSet, Bytes> found;
  for (std::size_t byte = 0; byte < Bytes().size(); ++byte) {
    PlaceSet takers;
    for (const std::size_t place : from) {
      if (places[place].bytes[byte]) takers.insert(place);
    }
    if (!takers.empty()) found[takers].set(byte);
  }
  return found;
}

std::optional<ScanGraph> explore(const PlaceSet& start, const std::vector<Place>& places) {
  ScanGraph graph;
  std::vector<PlaceSet> sets{start};
  std::map<PlaceSet, std::size_t> numbers;
  for (std::size_t i = 0; i < sets.size(); ++i) {
    if (sets.size() > max_states) return std::nullopt;
    ScanGraph::State& state = graph.states.emplace_back();
    state.candidate = sets[i].empty() ? 0 : places[*sets[i].begin()].pattern;
    const auto end = std::ranges::find_if(sets[i], [&](std::size_t place) { return places[place].bytes.none(); });
    if (end != sets[i].end()) state.match = places[*end].pattern;
    for (const auto& [takers, bytes] : takers_among(sets[i], places)) {
      PlaceSet next;
      for (const std::size_t place : takers) next.insert(places[place].next.begin(), places[place].next.end());
      const auto [entry, is_new] = numbers.emplace(next, sets.size());
      if (is_new) sets.push_back(next);
      add_step(state, bytes, entry->second);
    }
  }
  return graph;
}

/// Numbers the states so that those with one number behave alike, by splitting classes until none splits.
std::vector<std::size_t> classes_of(const ScanGraph& graph) {
  std::vector<std::size_t> classes(graph.states.size());
  for (std::size_t count = 0;;) {
    using Behaviour = std::tuple<bool, std::optional<std::size_t>, std::map<std::size_t, std::string>>;
    std::map<Behaviour, std::size_t> seen;
    std::vector<std::size_t> refined;
    for (const ScanGraph::State& state : graph.states) {
      ScanGraph::State merged;
      for (const ScanGraph::Step& step : state.steps) add_step(merged, step.bytes, classes[step.target]);
      std::map<std::size_t, std::string> steps;
      for (const ScanGraph::Step& step : merged.steps) steps.emplace(step.target, step.bytes.to_string());
      refined.push_back(seen.emplace(Behaviour{refined.empty(), state.match, steps}, seen.size()).first->second);
    }
    classes = std::move(refined);
    if (std::exchange(count, seen.size()) == seen.size()) return classes;
  }
}

ScanGraph minimized(const ScanGraph& graph) {
  const std::vector<std::size_t> classes = classes_of(graph);
  ScanGraph small;
  for (std::size_t i = 0; i < graph.states.size(); ++i) {
    if (classes[i] < small.states.size()) continue;
    const ScanGraph::State& state = graph.states[i];
    small.states.push_back({{}, state.match, state.candidate});
    for (const ScanGraph::Step& step : state.steps) add_step(small.states.back(), step.bytes, classes[step.target]);
  }
  return small;
}

}  // namespace

std::optional<std::size_t> ScanGraph::match(std::string_view text) const {
  const State* state = &states.front();
  for (const char byte : text) {
    const auto takes_it = [byte](const Step& step) { return step.bytes[static_cast<unsigned char>(byte)]; };
    const auto step = std::ranges::find_if(state->steps, takes_it);
    if (step == state->steps.end()) return std::nullopt;
    state = &states[step->target];
  }
  return state->match;
}

std::optional<ScanGraph> scan_graph(std::span<const Pattern* const> patterns) {
  std::vector<Place> places;
  PlaceSet start;
  std::size_t size = 0;
  for (std::size_t i = 0; i < patterns.size(); ++i) {
    size += patterns[i]->size();
    if (size > max_places) return std::nullopt;
    const std::size_t end = places.size();
    places.push_back({i});
    start.merge(add_places(*patterns[i], i, {end}, places));
  }
  const std::optional<ScanGraph> graph = explore(start, places);
  return graph ? std::optional(minimized(*graph)) : std::nullopt;
}

}  // namespace holly::grammar
