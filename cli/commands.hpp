#pragma once

#include "cli/command.hpp"

namespace fvslab {

void add_jobs_option(const Command& command, std::optional<unsigned>& jobs);
void add_plugin_option(const Command& command);

void add_run(const Command& program);
void add_status(const Command& program);
void add_merge(const Command& program);
void add_replay(const Command& program);
void add_audit(const Command& program);
void add_pack(const Command& program);
void add_tune(const Command& program);
void add_compare(const Command& program);
void add_baseline(const Command& program);
void add_report(const Command& program);
void add_judge(const Command& program);
void add_solve(const Command& program);
void add_verify(const Command& program);
void add_info(const Command& program);
void add_convert(const Command& program);
void add_reduce(const Command& program);
void add_check_rules(const Command& program);
void add_datasets(const Command& program);
void add_solvers(const Command& program);
void add_configs(const Command& program);
void add_init(const Command& program);
void add_schema(const Command& program);

}  // namespace fvslab
