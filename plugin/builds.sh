# shellcheck shell=bash
# Starting the background jobs that fill the cache, and waiting for the build. It follows runtime.sh's locate_jar.

: "${sheldon_root:?}" "${sheldon_build:?}" "${sheldon_jar:?}" "${sheldon_cache:?}"
# shellcheck disable=SC2034 # For the scripts that source this one.
sheldon_building="Sheldon is building itself, once for this version; its tools appear in about a minute."

# Takes the jar that `mvn package` left, if it was made from exactly this source. A jar's entry names are plain text.
adopt_packaged_jar() {
  local packaged=$sheldon_root/server/target/sheldon.jar draft=$sheldon_jar.$$
  [[ -f $packaged ]] && mkdir -p "$sheldon_build" 2>/dev/null || return
  # The copy is what is examined, since Maven may be at work; until its last step the jar has no libraries.
  if cp "$packaged" "$draft" && LC_ALL=C grep -qF "sheldon/source/${sheldon_key:?}.key" "$draft" &&
    LC_ALL=C grep -qF picocli/CommandLine.class "$draft"; then
    mv -f "$draft" "$sheldon_jar" && prune
  else
    rm -f "$draft"
    return 1
  fi
}

can_build() {
  if ! mkdir -p "$sheldon_build" 2>/dev/null || [[ ! -w $sheldon_build ]]; then
    problem "Sheldon cannot write to $sheldon_cache: make it writable or set XDG_CACHE_HOME, and restart Claude Code."
  elif ! type -P mvn >/dev/null; then
    problem "Sheldon needs Maven to build itself once, but mvn is not on PATH: install Maven (or Sheldon's zip, which needs none) and restart Claude Code."
  elif [[ ! -x ${sheldon_java:?}c ]]; then
    problem "Sheldon needs a JDK to build itself once, but $sheldon_java has no javac beside it: install a JDK (or Sheldon's zip, which needs none) and restart Claude Code."
  fi
}

# A lock holds its job's process id, and the job keeps touching it: after a restart the id may be another program's.
is_held() {
  local pid=
  { read -r pid || [[ -f $1 ]]; } 2>/dev/null <"$1" || return
  [[ -z $pid ]] || kill -0 "$pid" 2>/dev/null || return
  [[ $(find "$1" -mmin -2 2>/dev/null) ]]
}

# Runs plugin/JOB unless its lock is held, outside this process's group and family so that it outlives the host.
# Jobs work in folders of their own and publish by renaming, so two that clear a dead lock at once only waste time.
detach() {
  (
    mkdir -p "$sheldon_build" || exit
    if [[ -e $2 ]]; then
      is_held "$2" && exit
      rm -f "$2"
    fi
    set -o noclobber
    echo $$ >"$2" || exit
    set +o noclobber -m
    nohup "$BASH" "$sheldon_root/plugin/$1" "$2" &
  ) </dev/null >/dev/null 2>&1
}

# For a job: holds the lock, and a scratch folder in sheldon_work, until the job ends.
begin_job() {
  sheldon_lock=$1
  echo $$ >"$sheldon_lock"
  sheldon_work=$sheldon_lock.work.$$
  trap 'exit 1' INT TERM
  local leftover
  for leftover in "$sheldon_lock".work.*; do
    kill -0 "${leftover##*.}" 2>/dev/null || rm -rf "$leftover"
  done
  (while sleep 20 && kill -0 $$; do touch -c "$sheldon_lock"; done) &
  sheldon_pulse=$!
  trap 'kill "$sheldon_pulse"; cd /; rm -rf "$sheldon_work" "$sheldon_lock"' EXIT
  mkdir "$sheldon_work"
}

start_build() {
  [[ -z $sheldon_problem ]] || return
  detach build "$sheldon_build/lock"
}

is_building() {
  [[ ! -f $sheldon_jar ]] && is_held "$sheldon_build/lock"
}

# Succeeds if the build left a jar, and sets sheldon_problem if not.
build_outcome() {
  [[ -f $sheldon_jar ]] && return
  { read -r sheldon_problem <"$sheldon_build/failed"; } 2>/dev/null ||
    sheldon_problem="Sheldon's build was stopped before it ended: run \`$sheldon_root/bin/sheldon doctor\` to build again."
  return 1
}

await_build_aloud() {
  local started=$SECONDS told=$SECONDS
  echo "Building Sheldon, once for this version. The log is $sheldon_build/build.log." >&2
  while is_building; do
    sleep 0.3
    if ((SECONDS - told >= 5)); then
      told=$SECONDS
      echo "… still building ($((SECONDS - started)) s)" >&2
    fi
  done
  build_outcome
}

# Keeps this build and the three others that were used last. A running JVM keeps its open jar.
prune() {
  local used folder
  echo >"$sheldon_build/used"
  for folder in "$sheldon_cache"/builds/*/; do
    [[ -e $folder/used ]] || touch -r "$folder" "$folder/used"
  done
  # shellcheck disable=SC2012 # Only ls sorts by time everywhere.
  ls -t "$sheldon_cache"/builds/*/used | tail -n +5 | while IFS= read -r used; do
    folder=${used%/used}
    [[ $folder != "$sheldon_cache"/builds/?* || $folder == "$sheldon_build" ]] || is_held "$folder/lock" || rm -rf "$folder"
  done
  return 0
} 2>/dev/null
