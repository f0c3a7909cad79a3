#!/usr/bin/env bash
# edit_scenario.sh FVSLAB FOLDER [--slurm]: takes a two-file Python solver behind a wrapper through
# run, edit, rerun and gate. Under Slurm, the user's settings are those that get in the way.
set -euo pipefail
fvslab=$1
cd "$2"
options=(--out 'out 100%j' --rebuilt rerun)
if [[ ${3:-} == --slurm ]]; then
  export SBATCH_EXPORT=NONE SQUEUE_STATES=RUNNING SQUEUE_PARTITION=none
  options+=(--slurm --tasks 2 --sbatch=--mem-per-cpu=1G)
fi

queue() { env -u SQUEUE_STATES -u SQUEUE_PARTITION squeue --noheader; }
run_all() {
  "$fvslab" run experiment.json "${options[@]}"
  if [[ ${options[*]} != *--slurm* ]]; then return; fi
  "$fvslab" run experiment.json "${options[@]}"
  while [[ -n $(queue) ]]; do sleep 0.2; done
  grep -h 'at a time' 'out 100%j'/slurm/*.log
}

"$fvslab" init --solver python
printf '#!/bin/sh\ntimeout 600 python3 solver.py "$@" | tee answer.txt\n' >wrapper.sh
chmod +x wrapper.sh
cat >experiment.json <<'JSON'
{"instances": ["pardalos/P50-300", "pace2022/h_002"], "runs": 3,
 "limits": {"cpu_seconds": 0.5, "wall_seconds": 60},
 "solvers": [{"label": "mine", "command": ["./wrapper.sh", "{seed}", "{progress}"]}]}
JSON
run_all
"$fvslab" baseline 'out 100%j' --out baseline.json
cut -d, -f23 'out 100%j/runs.csv'

sed -i 's/if not closes_cycle(/if v % 2 and not closes_cycle(/' search.py
run_all
"$fvslab" compare baseline.json 'out 100%j' --strict || echo "status $?"
