#!/usr/bin/env bash
#SBATCH --job-name=dispersal
#SBATCH --array=1-8
#SBATCH --cpus-per-task=1
#SBATCH --output=dispersal-%A-%a.log
#
# Runs one shard of a campaign in each task of a job array. `dispersal` must be on the PATH.
#   sbatch --wait --array=1-32 slurm-array.sh check --seed 7 --cases 50000000
#   dispersal merge shards/*.json
set -euo pipefail

shard=$((SLURM_ARRAY_TASK_ID - SLURM_ARRAY_TASK_MIN + 1))
file=shards/$shard-of-$SLURM_ARRAY_TASK_COUNT.json
mkdir -p shards

status=0
dispersal "$@" --shard "$shard/$SLURM_ARRAY_TASK_COUNT" >"$file.part" || status=$?
# A violation, exit code 1, is a result and not a failed task. One that was stopped has a code above
# 128 whatever it found, and its report stays under the name that merge is not given.
((status <= 1)) || exit "$status"
mv "$file.part" "$file"
