#!/bin/bash
# Runs a sweep or a verification as a Slurm job array, one shard a task:
#
#   sbatch --array=1-16 shards.sbatch FOLDER sweep --family blob --tiles 1000,2000 --repeats 100
#   sbatch --array=1-16 shards.sbatch FOLDER verify --exhaustive 7
#   npx tilewright merge FOLDER/*
#
# Submit the same line again to finish what was cut off; finished shards end at once.
# Submit from a folder where tilewright is installed, or set TILEWRIGHT to the path of the command.
#
#SBATCH --job-name=tilewright
#SBATCH --cpus-per-task=1
#SBATCH --mem-per-cpu=1G
#SBATCH --time=04:00:00
#SBATCH --output=tilewright-%A-%a.log
#SBATCH --requeue

set -euo pipefail

fail() {
  echo "shards.sbatch: $1" >&2
  exit 2
}

case ${2-} in
  sweep) extension=csv ;;
  verify) extension=json ;;
  *) fail 'the arguments are FOLDER, then sweep or verify, then its flags' ;;
esac
folder=$1
shift

count=${SLURM_ARRAY_TASK_COUNT-}
if [[ ${SLURM_ARRAY_TASK_MIN-} != 1 || ${SLURM_ARRAY_TASK_MAX-} != "$count" ]]; then
  fail 'submit this with sbatch --array=1-K, where K is the number of shards'
fi

# Not through npx, which would keep Slurm's signal to stop from reaching the command.
if [[ -n ${TILEWRIGHT-} ]]; then
  tilewright=("$TILEWRIGHT")
elif manifest=$(node -p 'require.resolve("tilewright/package.json")' 2>/dev/null); then
  tilewright=(node "$(dirname "$manifest")/dist/cli.js")
else
  fail "node or tilewright is missing in $PWD: install both, or set TILEWRIGHT"
fi

mkdir -p -- "$folder"
exec "${tilewright[@]}" "$@" \
  --shard "$SLURM_ARRAY_TASK_ID/$count" \
  --workers "${SLURM_CPUS_PER_TASK:-1}" \
  --output "$folder/shard-$SLURM_ARRAY_TASK_ID.$extension"
