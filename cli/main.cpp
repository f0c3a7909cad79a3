#include <csignal>

#include "cli/commands.hpp"
#include "harness/host/interrupt.hpp"
#include "support/log.hpp"

namespace fvslab {
namespace {

void declare_commands(const Command& program) {
  for (const auto add :
       {add_run,     add_status,  add_merge,   add_replay,  add_audit,       add_pack,
        add_report,  add_judge,   add_tune,    add_compare, add_baseline,    add_solve,
        add_verify,  add_info,    add_convert, add_reduce,  add_check_rules, add_datasets,
        add_solvers, add_configs, add_init,    add_schema}) {
    add(program);
  }
}

}  // namespace
}  // namespace fvslab

int main(int argc, char** argv) {
  try {
    std::signal(SIGXFSZ, SIG_IGN);  // A file size limit becomes a write error, as a full disk is.
    fvslab::heed_signals_as_init();
    return fvslab::run_command_line(argc, argv, fvslab::declare_commands);
  } catch (const std::bad_alloc&) {
    fvslab::log_error("out of memory");
  } catch (const std::exception& error) {
    fvslab::log_error("{}", error.what());
  }
  return fvslab::kBadInput;
}
