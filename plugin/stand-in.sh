# shellcheck shell=bash
# Speaks just enough MCP while the server is being built or cannot start. The host gives a server 30 s, remembers a
# failed start for 15 minutes, and sends every Write and Bash of the user's here as a hook.

: "${sheldon_root:?}" "${sheldon_jar:?}"

# The server's revisions of MCP, newest first. StandInTest fails if they differ.
sheldon_revisions='2025-11-25|2025-06-18|2025-03-26|2024-11-05'

# Returns once the real server can take over, with the message that is waiting for it back on standard input.
stand_in() {
  local line method batch='^[[:space:]]*[[]' watcher=
  start_build
  trap '[[ -z $watcher ]] || kill "$watcher" 2>/dev/null' EXIT
  while IFS= read -r line || [[ $line ]]; do
    if [[ -z $sheldon_problem && -f $sheldon_jar ]]; then
      trap - EXIT
      exec < <(printf '%s\n' "$line" && exec cat 2>/dev/null)
      return
    fi
    if [[ $line =~ $batch ]]; then
      answer_batch "$line"
      continue
    fi
    member method "$line" || continue
    method=$sheldon_member
    member id "$line" || continue
    answer "$sheldon_member" "$method" "$line"
    if [[ $method == '"initialize"' && -z $watcher$sheldon_problem ]]; then
      announce_changes </dev/null &
      watcher=$!
    fi
  done
  exit 0
}

# Sets sheldon_member to a top-level string or number of a request, as JSON. Only params nests, so the others stand
# before it or after it; an "id" inside it must not be taken for the request's.
member() {
  local LC_ALL=C space='[[:space:]]*' scalar='("([^"\\]|\\.)*"|-?[0-9]+)' head=${2:0:500} tail=$2
  [[ ${#tail} -le 500 ]] || tail=${tail: -500}
  local other="$space\"[a-z]+\"$space:$space$scalar$space" wanted="$space\"$1\"$space:$space$scalar$space"
  local before="^${space}[{]($other,)*$wanted" after=",$wanted(,$other)*[}]$space\$"
  if [[ $head =~ $before ]]; then
    sheldon_member=${BASH_REMATCH[4]}
  elif [[ $tail =~ $after ]]; then
    sheldon_member=${BASH_REMATCH[1]}
  else
    return 1
  fi
}

# Cuts a batch into its requests by counting the braces outside strings, and prints their replies as one array.
answer_batch() {
  local LC_ALL=C rest=$1 to_brace='^([^"{}]|"([^"\\]|\\.)*")*[{}]' piece request method depth=0 replies=
  while [[ $rest =~ $to_brace ]]; do
    piece=${BASH_REMATCH[0]}
    rest=${rest:${#piece}}
    if [[ $depth -eq 0 ]]; then request='{'; else request+=$piece; fi
    if [[ $piece == *'{' ]]; then depth=$((depth + 1)); else depth=$((depth - 1)); fi
    if [[ $depth -eq 0 ]] && member method "$request" && method=$sheldon_member && member id "$request"; then
      replies+=,$(answer "$sheldon_member" "$method" "$request")
    fi
  done
  [[ -z $replies ]] || printf '[%s]\n' "${replies#,}"
}

answer() {
  local result reason hook='"name"[[:space:]]*:[[:space:]]*"hook"'
  local version='"protocolVersion"[[:space:]]*:[[:space:]]*"('$sheldon_revisions')"' agreed=${sheldon_revisions%%|*}
  case $2 in
    '"initialize"')
      [[ $3 =~ $version ]] && agreed=${BASH_REMATCH[1]}
      result='{"protocolVersion":"'$agreed'","capabilities":{"tools":{"listChanged":true}},"serverInfo":{"name":"sheldon","version":"starting"}}'
      ;;
    '"ping"') result='{}' ;;
    '"tools/list"')
      result='{"tools":[]}'
      if reason=$(why_not); then
        result='{"tools":[{"name":"why_unavailable","description":'$reason',"inputSchema":{"type":"object"},"annotations":{"readOnlyHint":true}}]}'
      fi
      ;;
    '"tools/call"')
      if [[ $3 =~ $hook ]]; then
        result='{"content":[{"type":"text","text":""}],"isError":false}'
      else
        reason=$(why_not || json_string "${sheldon_building:?}")
        result='{"content":[{"type":"text","text":'$reason'}],"isError":true}'
      fi
      ;;
    *)
      printf '{"jsonrpc":"2.0","id":%s,"error":{"code":-32601,"message":"Method not found"}}\n' "$1"
      return
      ;;
  esac
  printf '{"jsonrpc":"2.0","id":%s,"result":%s}\n' "$1" "$result"
}

# Prints, as a JSON string, why no server is on its way, and fails if one is.
why_not() {
  local sheldon_problem=$sheldon_problem
  [[ $sheldon_problem ]] || is_building || build_outcome
  [[ $sheldon_problem ]] && json_string "$sheldon_problem"
}

# Tells the host when the build ends, and again if a failed one is later made good by another process.
announce_changes() {
  local changed='{"jsonrpc":"2.0","method":"notifications/tools/list_changed"}'
  trap - EXIT
  while is_building && kill -0 $$; do sleep 0.3 >/dev/null; done
  if [[ ! -f $sheldon_jar ]]; then
    echo "$changed"
    until [[ -f $sheldon_jar ]]; do
      kill -0 $$ && sleep 2 >/dev/null || return
    done
  fi
  echo "$changed"
} 2>/dev/null
