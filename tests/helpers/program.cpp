#include "tests/helpers/program.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <fstream>
#include <thread>

#include "records/journal.hpp"

namespace fvslab {

Process::Process(Words command, std::string_view input) {
  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_addopen(&files, 0, folder_.write("in", input).c_str(), O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&files, 1, folder_.write("out", "").c_str(), O_WRONLY, 0);
  posix_spawn_file_actions_addopen(&files, 2, folder_.write("err", "").c_str(), O_WRONLY, 0);
  std::vector<char*> words;
  for (std::string& word : command) words.push_back(word.data());
  words.push_back(nullptr);
  errno = posix_spawnp(&id_, words[0], &files, nullptr, words.data(), environ);
  if (errno != 0) throw_errno("cannot start " + command[0]);
  posix_spawn_file_actions_destroy(&files);
}

Process::~Process() {
  if (id_ == 0) return;
  kill(id_, SIGKILL);
  waitpid(id_, nullptr, 0);
}

Finished Process::wait() {
  int status = 0;
  waitpid(std::exchange(id_, 0), &status, 0);
  return {WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status),
          read_bytes(folder_ / "out"), err()};
}

Finished Process::stop_with(int signal) {
  kill(id_, signal);
  return wait();
}

Words fvslab_command(Words arguments) {
  arguments.insert(arguments.begin(), FVSLAB_PROGRAM);
  return arguments;
}

Finished run_fvslab(Words arguments, std::string_view input) {
  return Process(fvslab_command(std::move(arguments)), input).wait();
}

bool eventually(const std::function<bool()>& condition) {
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::minutes(1);
  while (!condition()) {
    if (std::chrono::steady_clock::now() > deadline) return false;
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
  }
  return true;
}

Words without_privileges(Words command) {
  if (geteuid() == 0)
    command.insert(command.begin(), {"setpriv", "--bounding-set=-all", "--inh-caps=-all"});
  return command;
}

ScopedVariable::ScopedVariable(const char* name, const std::string& value) : name_(name) {
  if (const char* before = std::getenv(name)) before_ = before;
  setenv(name, value.c_str(), 1);
}

ScopedVariable::~ScopedVariable() {
  before_ ? setenv(name_, before_->c_str(), 1) : unsetenv(name_);
}

Words Lab::command(std::string_view config, const Words& options) const {
  Words words = fvslab_command({"run", write("config.json", config), "--out", out()});
  words.insert(words.end(), options.begin(), options.end());
  return words;
}

Finished Lab::run(std::string_view config, const Words& options) const {
  return Process(command(config, options)).wait();
}

Words Lab::untimed_rows() const {
  Words rows = runs("instance");
  for (const char* name : {"label", "seed", "size", "valid", "stop", "work", "solution_hash"}) {
    const Words column = runs(name);
    for (std::size_t row = 0; row < rows.size(); ++row) rows[row] += ' ' + column[row];
  }
  return rows;
}

std::size_t Lab::process_count() const {
  std::size_t count = 0;
  for (const auto& process : std::filesystem::directory_iterator("/proc")) {
    std::string command;
    std::getline(std::ifstream(process.path() / "cmdline"), command);
    count += command.find(path()) == std::string::npos ? 0 : 1;
  }
  return count;
}

std::size_t Lab::journal_length() const {
  std::size_t length = 0;
  read_journal(out(), [&](RunRecord&&, const Provenance&) { ++length; });
  return length;
}

}  // namespace fvslab
