// An outside program that goes wrong in the way that its first argument names. Its graph is a
// cycle, so "1" is a right answer. Further arguments only mark its processes.

#include <sys/wait.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <map>
#include <string>
#include <thread>
#include <vector>

namespace {

std::atomic<bool> told_to_stop = false;

void spin_until_told() {
  while (!told_to_stop) continue;
}

void spin_for(double seconds) {
  for (const std::clock_t start = std::clock();
       static_cast<double>(std::clock() - start) < seconds * CLOCKS_PER_SEC;)
    continue;
}

void answer() { std::puts("1"); }

void escape() {
  if (fork() != 0) return;
  setsid();
  if (fork() != 0) _exit(0);
  std::signal(SIGTERM, SIG_IGN);
  sleep(600);
  _exit(0);
}

void eat(int megabytes) {
  const std::vector<std::string> heap(megabytes, std::string(1 << 20, 'x'));
  while (!told_to_stop) usleep(1000);
}

template <typename Work>
pid_t start_child(Work work) {
  const pid_t child = fork();
  if (child != 0) return child;
  work();
  _exit(0);
}

/// One at a time, for 50 ms each. If the kernel reaps them, wait() still lasts until they end.
void use_children(int count) {
  for (; count > 0 && !told_to_stop; --count) {
    start_child([] { spin_for(0.05); });
    wait(nullptr);
  }
  answer();
}

void share_a_table(void (*with_workers)()) {
  const std::vector<std::string> table(100, std::string(1 << 20, 'x'));
  with_workers();
  answer();
}

void fork_batches() {
  for (int batch = 0; batch < 7; ++batch) {
    for (int worker = 0; worker < 8; ++worker) start_child([=] { usleep(20'000 + 5000 * worker); });
    while (wait(nullptr) > 0) continue;
  }
}

void linger_in_vfork() {
  if (vfork() != 0) return;
  usleep(200'000);
  _exit(0);
}

/// It has no answer if a step is cut short.
void drive_steps() {
  for (int status = 0; !told_to_stop;) {
    const auto step = [] {
      std::signal(SIGTERM, SIG_DFL);
      spin_for(0.13);
    };
    if (waitpid(start_child(step), &status, 0) < 0 || status != 0) std::exit(1);
  }
  answer();
}

void drive_by_sigwait() {
  const pid_t worker = start_child([] {
    std::signal(SIGTERM, SIG_DFL);
    spin_until_told();
  });
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGTERM);
  std::signal(SIGTERM, SIG_DFL);
  sigprocmask(SIG_BLOCK, &signals, nullptr);
  sigwaitinfo(&signals, nullptr);
  usleep(50'000);
  if (waitpid(worker, nullptr, WNOHANG) == 0) answer();
}

/// Its workers inherit its way of answering, so a signal to one of them repeats the answer.
void run_pool(bool leaves_workers) {
  const auto search = [] {
    spin_until_told();
    answer();
    std::fflush(stdout);
  };
  const pid_t worker = start_child(search);
  search();
  if (leaves_workers) return;
  usleep(200'000);
  kill(worker, SIGKILL);
}

void flood(std::FILE* stream, int lines) {
  for (int line = 0; line < lines; ++line)
    std::fputs("% so much to say, and so little of it an answer\n", stream);
}

const std::map<std::string, void (*)()> kWays = {
    {"right", answer},
    {"anytime",
     [] {
       spin_until_told();
       answer();
     }},
    {"late",
     [] {
       spin_until_told();
       spin_for(0.3);
       answer();
     }},
    {"threads",
     [] {
       std::thread other(spin_until_told);
       other.join();
       answer();
     }},
    {"child",
     [] {
       if (fork() == 0) {
         spin_until_told();
         _exit(0);
       }
       while (!told_to_stop) usleep(1000);
       answer();
     }},
    {"escape",
     [] {
       escape();
       answer();
     }},
    {"escape-and-wait",
     [] {
       escape();
       sleep(600);
     }},
    {"sleep",
     [] {
       while (!told_to_stop) usleep(1000);
       answer();
     }},
    {"chatty",
     [] {
       flood(stderr, 100'000);
       std::fputs("last words\n", stderr);
       answer();
     }},
    {"crash",
     [] {
       answer();
       std::fflush(stdout);
       std::fputs("last words\n", stderr);
       std::abort();
     }},
    {"fail",
     [] {
       answer();
       std::exit(3);
     }},
    {"hang",
     [] {
       std::signal(SIGTERM, SIG_DFL);
       spin_until_told();
     }},
    {"deaf",
     [] {
       std::signal(SIGTERM, SIG_IGN);
       spin_until_told();
     }},
    {"flood", [] { flood(stdout, 1'000'000'000); }},
    {"eat", [] { eat(400); }},
    {"eat-together",
     [] {
       for (int i = 0; i < 3 && fork() != 0;) ++i;
       eat(60);
     }},
    {"ignore-children",
     [] {
       std::signal(SIGCHLD, SIG_IGN);
       use_children(200);
     }},
    {"disown-children",
     [] {
       struct sigaction action {};
       action.sa_flags = SA_NOCLDWAIT;
       sigaction(SIGCHLD, &action, nullptr);
       use_children(200);
     }},
    {"ignore-few-children",
     [] {
       std::signal(SIGCHLD, SIG_IGN);
       use_children(8);
     }},
    {"wait-for-few-children", [] { use_children(8); }},
    {"share", [] { share_a_table(fork_batches); }},
    {"share-by-vfork", [] { share_a_table(linger_in_vfork); }},
    {"drive", drive_steps},
    {"drive-by-sigwait", drive_by_sigwait},
    {"pool", [] { run_pool(false); }},
    {"leave-pool", [] { run_pool(true); }},
    {"silent", [] {}},
    {"babble", [] { std::puts("size: 1"); }},
    {"wrong", [] { std::puts("99"); }},
    {"twice", [] { std::puts("1\n1"); }},
};

}  // namespace

int main(int /*argc*/, char** argv) {
  std::signal(SIGTERM, [](int) { told_to_stop = true; });
  kWays.at(argv[1])();
}
