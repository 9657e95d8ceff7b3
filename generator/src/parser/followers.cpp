#include "followers.h"

#include <algorithm>

#include "starts.h"

namespace holly::grammar::parsing {
namespace {

constexpr std::size_t longest_example = 120;

const Step& end_of_file() {
  static const Step step{.form = Step::Form::Token, .kinds = {CommonKind::Eof}};
  return step;
}

bool is_shorter(const std::optional<std::string>& text, const std::optional<std::string>& other) {
  return text && (!other || text->size() < other->size());
}

}  // namespace

std::string text_then(const std::string& first, const std::string& second) {
  const std::string text = first.empty() || second.empty() ? first + second : first + ' ' + second;
  return text.size() <= longest_example ? text : "..." + text.substr(text.size() - longest_example);
}

ShortestTexts::ShortestTexts(const Plan& plan) : plan_(plan), texts_(plan.routines.size()) {
  for (bool changed = true; changed;) {
    changed = false;
    for (RoutineId id = texts_.size(); id-- > 0;) {
      std::optional<std::string> text = of(plan.routines[id].body);
      if (!is_shorter(text, texts_[id])) continue;
      texts_[id] = std::move(text);
      changed = true;
    }
  }
}

std::optional<std::string> ShortestTexts::of(const Step& step) const {
  if (step.optional || step.is(Step::Form::Optional)) return "";
  if (step.is(Step::Form::Call) || step.is(Step::Form::Again)) return texts_[step.routine];
  if (step.is(Step::Form::List)) return of(step.parts[0]);
  if (step.is(Step::Form::Token)) {
    // A soft keyword that stands for a name is shown as one.
    const bool is_name = step.kind != CommonKind::Eof && step.kinds == plan_.kinds_in(Category::SoftKeyword);
    const KindDefinition& token = plan_[is_name ? step.kind : members(step.kinds)[0]];
    return token.text.empty() ? token.name : token.text;
  }
  std::optional<std::string> text = step.is(Step::Form::Choice) ? std::nullopt : std::optional<std::string>("");
  for (const Step& part : step.parts) {
    const std::optional<std::string> more = of(part);
    if (!step.is(Step::Form::Choice)) {
      text = text && more ? std::optional(text_then(*text, *more)) : std::nullopt;
    } else if (is_shorter(more, text)) {
      text = more;
    }
  }
  return text;
}

Followers::Followers(const Plan& plan) : plan_(plan), texts_(plan), after_(plan.routines.size()) {
  after_[root].push_back({&end_of_file()});
  for (std::vector<RoutineId> queue{root}; !queue.empty();) {
    const RoutineId caller = queue.front();
    queue.erase(queue.begin());
    walk(plan.routines[caller].body, {.routine = caller}, [&](const Step& step, const Place& place) {
      if (!step.is(Step::Form::Call) && !step.is(Step::Form::Again)) return;
      for (const Follower& follower : at(place)) {
        if (add(step.routine, follower) && std::ranges::count(queue, step.routine) == 0) queue.push_back(step.routine);
      }
    });
  }
}

/// Gives whether that was news.
bool Followers::add(RoutineId callee, const Follower& follower) {
  std::vector<Follower>& known = after_[callee];
  const auto found = std::ranges::find_if(
      known, [&](const Follower& other) { return other.step == follower.step && other.contends == follower.contends; });
  if (found != known.end() && found->example.size() <= follower.example.size()) return false;
  (found == known.end() ? known.emplace_back() : *found) = follower;
  return true;
}

void Followers::for_each_place(const Visit& visit) const {
  for (RoutineId id = 0; id < plan_.routines.size(); ++id) {
    if (plan_.routines[id].is_reachable) walk(plan_.routines[id].body, {.routine = id}, visit);
  }
}

std::string Followers::example(const Place& place) const {
  const std::vector<Follower>& ways = after_[place.routine];
  const auto shortest = std::ranges::min_element(ways, {}, [](const Follower& way) { return way.example.size(); });
  return text_then(shortest == ways.end() ? "" : shortest->example, place.before);
}

std::vector<Follower> Followers::at(const Place& place) const {
  std::vector<Follower> result = place.next;
  const std::string way_here = example(place);
  for (Follower& follower : result) follower.example = way_here;
  if (!place.reaches_end) return result;
  for (const Follower& outer : after_[place.routine]) {
    result.push_back({outer.step, text_then(outer.example, place.before), outer.contends && place.end_contends});
  }
  return result;
}

KindSet Followers::tokens_at(const Place& place) const {
  KindSet tokens;
  for (const Follower& follower : at(place)) tokens = tokens | start_of(plan_, *follower.step).first;
  return tokens;
}

void Followers::walk(const Step& step, const Place& place, const Visit& visit) const {
  visit(step, place);
  if (step.is(Step::Form::Sequence)) return walk_sequence(step.parts, place, visit);
  if (step.is(Step::Form::Repeat) || step.is(Step::Form::List)) return walk_loop(step, place, visit);
  Place inside = place;
  inside.is_in_hook = place.is_in_hook || step.is(Step::Form::Hook);
  for (const Step& part : step.parts) walk(part, inside, visit);
}

void Followers::walk_sequence(Steps steps, Place place, const Visit& visit) const {
  for (std::size_t i = 0; i < steps.size(); ++i) {
    Place here = place;
    const Steps rest = steps.subspan(i + 1);
    const auto required =
        std::ranges::find_if(rest, [this](const Step& step) { return !start_of(plan_, step).nullable; });
    here.next.clear();
    for (const Step& next : Steps(rest.begin(), required == rest.end() ? required : required + 1)) {
      if (!is_empty(start_of(plan_, next).first)) here.next.push_back({&next});
    }
    here.reaches_end = place.reaches_end && required == rest.end();
    if (required == rest.end()) here.next.insert(here.next.end(), place.next.begin(), place.next.end());
    walk(steps[i], here, visit);
    place.before = text_then(place.before, texts_.of(steps[i]).value_or(""));
  }
}

void Followers::walk_loop(const Step& loop, const Place& place, const Visit& visit) const {
  Place entry = place;
  entry.next.insert(entry.next.begin(), Follower{loop.is(Step::Form::List) ? &loop.parts[1] : &loop});
  if (loop.indented) {
    for (Follower& follower : entry.next) follower.contends = false;
    entry.end_contends = false;
  }
  walk(loop.parts[0], entry, visit);
}

}  // namespace holly::grammar::parsing
