#!/usr/bin/env bash
# slurm_scenario.sh FVSLAB CONFIG OUT: submits, cancels task 1 while it runs, and submits again.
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
first_task_has_a_run() { grep -qs solution_hash "$out"/journal/*.jsonl; }

submit "--sbatch=--hold" "--sbatch=--comment=it's; text"
submit
squeue --noheader --format='asked for %m and %l with %k'
job=$(squeue --noheader --format=%F)

scontrol release "${job}_1"
await first_task_has_a_run
scancel "${job}_1"
scontrol release "${job}_[2-4]"
await queue_is_empty
"$fvslab" status "$out"

submit
await queue_is_empty
submit
