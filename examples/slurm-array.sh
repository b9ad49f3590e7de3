#!/usr/bin/env bash
#SBATCH --job-name=dispersal
#SBATCH --array=1-8
#SBATCH --cpus-per-task=1
#SBATCH --output=dispersal-%A-%a.log
#
# Runs one shard of a campaign in each task of a job array. `dispersal` must be on the PATH.
#   sbatch --wait --array=1-32 slurm-array.sh check --seed 7 --cases 50000000
#   sbatch --wait --array=3,17 slurm-array.sh check --seed 7 --cases 50000000   # if these failed
#   dispersal merge shards/*.json
set -euo pipefail

refuse() {
  echo "slurm-array.sh: $*" >&2
  exit 2
}

# The first array that runs a command fixes its shards, and later ones run some of them again.
mkdir -p shards
array=shards/array-$(printf '%s\0' "$@" | cksum | cut -d ' ' -f 1)
first=$SLURM_ARRAY_TASK_MIN count=$SLURM_ARRAY_TASK_COUNT
if [[ ! -e $array ]]; then
  last=${SLURM_ARRAY_TASK_MAX:-$((first + count - 1))}
  ((last - first + 1 == count && (count > 1 || first <= 1))) ||
    refuse "this --array is only part of a campaign, and none with these arguments has run in $PWD"
  draft=$(mktemp "$array.XXXXXX")
  echo "$first $count" >"$draft"
  mv "$draft" "$array"
fi
read -r first count <"$array"
shard=$((SLURM_ARRAY_TASK_ID - first + 1))
((shard >= 1 && shard <= count)) ||
  refuse "this campaign has the tasks $first to $((first + count - 1)); to split it anew, remove shards/"

file=shards/$shard-of-$count.json
status=0
dispersal "$@" --shard "$shard/$count" >"$file.part" || status=$?
# A violation, exit code 1, is a result and not a failed task. One that was stopped has a code above
# 128 whatever it found, and its report stays under the name that merge is not given.
((status <= 1)) || exit "$status"
mv "$file.part" "$file"
