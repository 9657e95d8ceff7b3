#pragma once

#include <functional>

#include "plan.h"

// What can come after each step, with a short input that leads there.
namespace holly::grammar::parsing {

/// The shortest text of each routine. A token whose text varies is written as its kind's name.
class ShortestTexts {
 public:
  explicit ShortestTexts(const Plan& plan);
  /// Nothing if no text matches it.
  [[nodiscard]] std::optional<std::string> of(const Step& step) const;

 private:
  const Plan& plan_;
  std::vector<std::optional<std::string>> texts_;
};

/// Two texts with a space between. Of a long result only the end is kept.
std::string text_then(const std::string& first, const std::string& second);

/// A step that can come next. The end of the file is a token step.
struct Follower {
  const Step* step;
  /// An input after which it can.
  std::string example{};
  /// False where it stands outside an indented entry, so that its column tells it from what goes on with that entry.
  bool contends = true;
};

/// Where a step stands in its routine.
struct Place {
  RoutineId routine = root;
  /// The shortest text from the routine's start.
  std::string before{};
  /// The steps of this routine that can come next.
  std::vector<Follower> next{};
  /// Whether the routine can end after the step, and whether what follows it then contends.
  bool reaches_end = true;
  bool end_contends = true;
  /// A C++ function parses it.
  bool is_in_hook = false;
};

class Followers {
 public:
  /// `plan` must outlive this, and its steps stay where they are.
  explicit Followers(const Plan& plan);

  /// Calls `visit` with every step of every reachable routine.
  void for_each_place(const std::function<void(const Step&, const Place&)>& visit) const;
  /// What can come after the step at `place`. Each example runs up to that step's start.
  [[nodiscard]] std::vector<Follower> at(const Place& place) const;
  [[nodiscard]] KindSet tokens_at(const Place& place) const;
  /// The shortest input that leads to `place`.
  [[nodiscard]] std::string example(const Place& place) const;
  [[nodiscard]] const ShortestTexts& texts() const { return texts_; }

 private:
  using Visit = std::function<void(const Step&, const Place&)>;
  void walk(const Step& step, const Place& place, const Visit& visit) const;
  void walk_sequence(Steps steps, Place place, const Visit& visit) const;
  void walk_loop(const Step& loop, const Place& place, const Visit& visit) const;
  bool add(RoutineId callee, const Follower& follower);

  const Plan& plan_;
  ShortestTexts texts_;
  /// Each example runs up to the routine's start.
  std::vector<std::vector<Follower>> after_;
};

}  // namespace holly::grammar::parsing
