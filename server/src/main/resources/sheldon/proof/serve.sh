# Runs the service in $1 in a process group of its own, with the variable in $2 as a mark on all that it starts.
# Standard input is a pipe from Sheldon. It closes after the checks, and when Sheldon dies in any way, and the watcher
# then ends the service. Its log goes to standard output, and its exit code to standard error.
# shellcheck shell=bash
exec 3<&0 4>&1 5>&2 </dev/null >/dev/null 2>&1
mark=$2

# The mark finds the processes that left the group. Only Linux shows it.
marked() {
  grep -lszxF "$mark" /proc/[0-9]*/environ | cut -d/ -f3
}

is_running() {
  if [[ -e /proc/self/environ ]]; then [[ -n $(marked) ]]; else kill -0 -- "-$service"; fi
}

send() {
  # shellcheck disable=SC2046
  kill "-$1" -- "-$service" $(marked)
}

set -m
env "$mark" "$BASH" -c "$1" bash >&4 2>&4 3<&- 4>&- 5>&- &
service=$!
trap '' HUP INT QUIT TERM PIPE
{
  read -r _ <&3
  send TERM
  give_up=$((SECONDS + 3))
  while is_running && ((SECONDS < give_up)); do sleep 0.05; done
  send KILL
} 4>&- 5>&- &
watcher=$!
set +m
wait "$service"
echo "$?" >&5
wait "$watcher"
