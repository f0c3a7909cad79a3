#!/usr/bin/env bash
# slurm_scenario.sh FVSLAB CONFIG OUT: submits, cancels task 1 and requeues task 2 while they run,
# and submits again.
set -euo pipefail
fvslab=$1 config=$2 out=$3

submit() { "$fvslab" run "$config" --out "$out" --slurm --tasks 50 "$@"; }
await() {
  for _ in {1..1200}; do
    if "$@"; then return; fi
    sleep 0.1
  done
  return 1
}
queue_is_empty() { [[ -z $(squeue --noheader) ]]; }
tasks_have_runs() { (($(grep -ls solution_hash "$out"/journal/*.jsonl | wc -l) >= $1)); }
task_is_pending() { [[ $(squeue --noheader --jobs="$1" --format=%T) == PENDING ]]; }

submit "--sbatch=--hold" "--sbatch=--comment=it's; text"
submit
squeue --noheader --format='asked for %m and %l with %k'
job=$(squeue --noheader --format=%F)

scontrol release "${job}_1"
await tasks_have_runs 1
scancel "${job}_1"
scontrol release "${job}_2"
await tasks_have_runs 2
scontrol requeue "${job}_2"
await task_is_pending "${job}_2"
scontrol release "${job}_[3-4]"
await queue_is_empty
"$fvslab" status "$out"

submit
await queue_is_empty
submit
