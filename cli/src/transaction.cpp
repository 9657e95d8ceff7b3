#include "transaction.h"

#include <csignal>
#include <vector>

#include "messages.h"
#include "replacement.h"

namespace holly::cli {
namespace {

class DeferredSignals {
 public:
  DeferredSignals() {
    sigset_t deferred;
    sigemptyset(&deferred);
    for (const int number : {SIGHUP, SIGINT, SIGQUIT, SIGTERM}) sigaddset(&deferred, number);
    pthread_sigmask(SIG_BLOCK, &deferred, &earlier_);
  }
  DeferredSignals(const DeferredSignals&) = delete;
  DeferredSignals& operator=(const DeferredSignals&) = delete;
  ~DeferredSignals() { pthread_sigmask(SIG_SETMASK, &earlier_, nullptr); }

 private:
  sigset_t earlier_{};
};

void restore(std::span<const FileChange> changes, Report& report) {
  for (const FileChange& change : changes) {
    if (const auto error = replace_file(change.path, change.bytes, change.original)) {
      add_failure(report, change.path, "the change could not be taken back: " + error->message);
    }
  }
}

}  // namespace

void replace_all(std::span<const FileChange> changes, Report& report) {
  const DeferredSignals deferred;
  const auto fail = [&](std::size_t index, const Error& error) {
    add_failure(report, changes[index].path, error.message);
  };

  // Nearly all that can fail does so before the first file is touched.
  std::vector<Replacement> replacements;
  for (std::size_t i = 0; i < changes.size(); ++i) {
    Result<Replacement> replacement = Replacement::prepare(changes[i].path, changes[i].bytes);
    if (!replacement) return fail(i, replacement.error());
    if (const auto error = replacement->close()) return fail(i, *error);
    replacements.push_back(*std::move(replacement));
  }
  for (std::size_t i = 0; i < changes.size(); ++i) {
    if (const auto error = replacements[i].check_unchanged(changes[i].original)) return fail(i, *error);
  }
  for (std::size_t i = 0; i < changes.size(); ++i) {
    if (const auto error = replacements[i].commit()) {
      fail(i, *error);
      return restore(changes.first(i), report);
    }
  }
}

}  // namespace holly::cli
