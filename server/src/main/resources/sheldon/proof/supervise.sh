# Runs the command in $1 in a process group of its own, so that all of it can be ended at once.
# Standard input is a pipe from Sheldon. It closes on a timeout, on a cancellation, and when Sheldon
# dies in any way, and the watcher then ends the group. macOS has no setsid; `set -m` does the job.
# shellcheck shell=bash
exec 3<&0 4>&2 </dev/null 2>/dev/null
set -m
"$BASH" -c "$1" bash 2>&4 3<&- 4>&- &
check=$!
# A signal to Sheldon's whole group, as from a closed terminal, must not pass for the check's own exit.
trap '' HUP INT QUIT TERM
{
  read -r _ <&3
  kill -TERM -- "-$check"
  sleep 0.3
  kill -KILL -- "-$check"
} >/dev/null 4>&- &
watcher=$!
set +m
wait "$check"
code=$?
kill -KILL -- "-$check" "-$watcher"
exit "$code"
