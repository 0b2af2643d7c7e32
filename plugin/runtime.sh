# shellcheck shell=bash
# Where Java and the jar are, and how the JVM is started. The caller sets sheldon_root.
#
# Every start runs this, so the warm path forks only to checksum the source. Globals are named sheldon_*, because
# assigning to a name that the user has exported would change it for their checks.

: "${sheldon_root:?}"
sheldon_cache=${HOME:-~}/.cache/sheldon
[[ ${XDG_CACHE_HOME-} != /* ]] || sheldon_cache=$XDG_CACHE_HOME/sheldon
sheldon_problem=

# Sets sheldon_java, sheldon_build and sheldon_jar, and succeeds if the jar can run now. Otherwise either
# sheldon_problem says what the user must do, or the jar has yet to be built.
locate_jar() {
  if [[ ! -d $sheldon_root/server/src/main ]]; then
    file_name "$sheldon_root"
    sheldon_build=$sheldon_cache/builds/zip$sheldon_name
    sheldon_jar=$sheldon_root/lib/sheldon.jar
    find_java || return
    [[ -f $sheldon_jar ]] || problem "Sheldon has neither its source nor lib/sheldon.jar in $sheldon_root: install it again."
    return
  fi
  sheldon_key=$(source_key "$sheldon_root")
  sheldon_build=$sheldon_cache/builds/$sheldon_key
  sheldon_jar=$sheldon_build/sheldon.jar
  find_java || return
  [[ -f $sheldon_jar ]] && return
  # shellcheck source=plugin/builds.sh
  . "$sheldon_root/plugin/builds.sh"
  adopt_packaged_jar || { can_build && false; }
}

problem() {
  sheldon_problem=$1
  return 1
}

# A checksum of the names and bytes of all that the jar is made from. It changes folder, so call it in a subshell.
source_key() {
  local LC_ALL=C files=(pom.xml server/pom.xml) level=(server/src/main/) pattern='server/src/main/*' sum
  cd "$1" || return
  set +f
  shopt -s nullglob
  while [[ ${#level[@]} != 0 ]]; do
    # shellcheck disable=SC2206 # The pattern is meant to expand: one more level of folders each time.
    level=($pattern)
    files+=("${level[@]}")
    pattern+='/*'
  done
  sum=$(cksum "${files[@]}" 2>/dev/null | cksum)
  echo "${sum//[!0-9]/-}"
}

# Sets sheldon_name to a file name that stands for a path.
file_name() {
  sheldon_name=${1//\//_}
  [[ ${#sheldon_name} -le 200 ]] || sheldon_name=${sheldon_name: -200}
}

same_time() {
  [[ -e $1 && -e $2 && ! $1 -nt $2 && ! $1 -ot $2 ]]
}

# Takes the first java that is new enough. A shim (macOS's own java, jenv, asdf) does not change when the Java behind it
# does, so before giving up, each is asked again.
find_java() {
  local rest candidate old answers
  for answers in cached fresh; do
    rest=${JAVA_HOME:+$JAVA_HOME/bin:}$PATH: old=
    add_jdks_off_path
    while [[ $rest ]]; do
      candidate=${rest%%:*}/java
      rest=${rest#*:}
      [[ $candidate == /*/java && -f $candidate && -x $candidate ]] || continue
      identify_java "$candidate" "$answers" || continue
      [[ $sheldon_java_version -lt 17 ]] || return 0
      old=${old:-"$candidate is Java $sheldon_java_version"}
    done
  done
  sheldon_java=
  problem "Sheldon needs Java 17 or newer, but ${old:-found none}: install a JDK, put it on PATH or set JAVA_HOME, and restart Claude Code."
}

# Adds to the caller's `rest` the JDKs of Homebrew, which links none into PATH, and those of the version managers,
# which a project may have pinned to an older one.
add_jdks_off_path() {
  local folder
  for folder in {"${HOMEBREW_PREFIX:-/opt/homebrew}",/usr/local,/home/linuxbrew/.linuxbrew}/opt/openjdk{,@*} \
    {"${HOME-}",}/Library/Java/JavaVirtualMachines/*/Contents/Home \
    "${HOME-}"/{.sdkman/candidates/java,.asdf/installs/java,.local/share/mise/installs/java,.jenv/versions}/*; do
    rest+=$folder/bin:
  done
}

# Sets sheldon_java (the real program, behind any shim), sheldon_java_version and sheldon_java_id. Asking takes a JVM
# start, so the answer is kept for as long as both programs keep their times.
identify_java() {
  file_name "$1"
  local record=$sheldon_cache/java/$sheldon_name facts pattern
  if [[ $2 == cached ]] && same_time "$record" "$1" &&
    read -r sheldon_java_version sheldon_java_id sheldon_java <"$record" && same_time "$record.real" "$sheldon_java"; then
    return
  fi
  facts=$("$1" -Xmx32m -XshowSettings:properties -version 2>&1 </dev/null)
  pattern='java\.specification\.version = (1\.)?([0-9]+)'
  [[ $facts =~ $pattern ]] || return
  sheldon_java_version=${BASH_REMATCH[2]}
  pattern=$'java\\.home = ([^\n]+)'
  [[ $facts =~ $pattern && -x ${BASH_REMATCH[1]}/bin/java ]] && sheldon_java=${BASH_REMATCH[1]}/bin/java || sheldon_java=$1
  sheldon_java_id=$(cksum <<<"$sheldon_java ${facts##*$'\n'}")
  sheldon_java_id=${sheldon_java_id%%[!0-9]*}
  {
    mkdir -p "${record%/*}" &&
      echo "$sheldon_java_version $sheldon_java_id $sheldon_java" >"$record.$$" &&
      touch -r "$1" "$record.$$" && mv -f "$record.$$" "$record" && touch -r "$sheldon_java" "$record.real"
  } 2>/dev/null
  return 0
}

# Under any other locale the JVM cannot name files that are not ASCII. The server gives checks the user's own back.
use_utf8() {
  local name
  export SHELDON_USER_LC_ALL=${LC_ALL-}
  for name in C.UTF-8 en_US.UTF-8; do
    try_locale "$name" && return
  done
  for name in $(locale -a 2>/dev/null); do
    try_locale "$name" && return
  done
}

try_locale() {
  local euro=$'\xe2\x82\xac'
  export LC_ALL=C # Bash stays with the last locale when the next is not installed.
  { LC_ALL=$1; } 2>/dev/null
  [[ ${#euro} == 1 ]]
}

# Sets sheldon_flags: a quick start, a small footprint, and nothing of the JVM's or a library's on standard output.
jvm_flags() {
  sheldon_flags=(-Xms8m -Xmx256m -XX:TieredStopAtLevel=1 -XX:-UsePerfData -XX:+DisplayVMOutputToStderr
    -Xlog:disable '-Xlog:all=warning,cds*=off:stderr' -Djava.util.logging.config.file=/dev/null)
  # The JVM refuses to start with two collectors.
  [[ "${JAVA_TOOL_OPTIONS-} ${JDK_JAVA_OPTIONS-} ${_JAVA_OPTIONS-}" == *-XX:+Use*GC* ]] || sheldon_flags+=(-XX:+UseSerialGC)
  # A mission starts some thirty programs, and this spares each a helper. Only Linux has it, and Java 25 deprecates it.
  [[ $OSTYPE != linux* || $sheldon_java_version -ge 25 ]] || sheldon_flags+=(-Djdk.lang.Process.launchMechanism=VFORK)
}

# Sets the flags and the variables for running this command.
prepare_jvm() {
  local archives=$sheldon_build/$sheldon_java_id kind=cli
  [[ $1 != mcp ]] || kind=mcp
  jvm_flags
  [[ -t 0 && -t 1 ]] && sheldon_flags+=(-Dsheldon.terminal=true)
  if [[ ${SHELDON_CDS-} != off ]]; then
    if ! same_time "$archives.made" "$sheldon_jar"; then
      # shellcheck source=plugin/builds.sh
      . "$sheldon_root/plugin/builds.sh"
      detach archive "$archives.lock"
    elif [[ -f $archives-$kind.jsa ]]; then
      # Mapped at its own address, an archive needs no patching, so only the pages in use are read.
      sheldon_flags+=("-XX:SharedArchiveFile=$archives-$kind.jsa" -XX:+UnlockDiagnosticVMOptions -XX:ArchiveRelocationMode=0)
    fi
  fi
  { echo >"$sheldon_build/used"; } 2>/dev/null
  export SHELDON_PLUGIN_ROOT=$sheldon_root
  use_utf8
}

json_string() {
  local text=${1//\\/\\\\}
  text=${text//\"/\\\"}
  printf '"%s"' "${text//[[:cntrl:]]/ }"
}
