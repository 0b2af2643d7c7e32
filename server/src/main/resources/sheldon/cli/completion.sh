# shellcheck shell=bash
# Completion of sheldon for bash and zsh. It starts no JVM. Where it has nothing to offer, the shell offers files.

_sheldon_missions() {
  find "${SHELDON_REPO_ROOT:-$(git rev-parse --show-toplevel 2>/dev/null)}/.missions" -mindepth 1 -maxdepth 1 2>/dev/null |
    sed -n 's|.*/\([0-9A-Z]\{26\}\)$|\1|p'
}

_sheldon_refs() {
  echo HEAD
  git for-each-ref --format='%(refname:short)' refs/heads refs/tags refs/remotes 2>/dev/null | grep '^[[:alnum:]_./-]*$'
}

# Given the word being typed and then the words before it, prints what could stand there.
_sheldon_candidates() {
  local current=$1 command=sheldon previous='' word
  shift
  for word in "$@"; do
    case "$command $word" in
      'sheldon @commands@') command="$command $word" ;;
    esac
    [[ $word == "=" ]] || previous=$word
  done
  case "$command $previous" in
    # @values@
  esac
  case "$command:$current" in
    # @words@
  esac
}

_sheldon_bash() {
  local current=${COMP_WORDS[COMP_CWORD]#=}
  COMPREPLY=()
  local word
  for word in $(_sheldon_candidates "$current" "${COMP_WORDS[@]:1:COMP_CWORD-1}"); do
    [[ $word != "$current"* ]] || COMPREPLY+=("$word")
  done
}

# shellcheck disable=SC2046,SC2154 # zsh sets words, and a candidate holds no space.
_sheldon_zsh() {
  compadd -- $(_sheldon_candidates "${words[CURRENT]}" "${words[@]:1:$((CURRENT - 2))}") || _files
}

if [[ -n ${ZSH_VERSION-} ]]; then
  command -v compdef >/dev/null || { autoload -Uz compinit && compinit; }
  compdef _sheldon_zsh sheldon
else
  complete -o default -F _sheldon_bash sheldon
fi
