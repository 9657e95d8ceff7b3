# shellcheck shell=bash
# Completion of holly for bash. Where it offers nothing, bash completes a path.

_holly_words() {
  local command=${COMP_WORDS[1]} previous=${COMP_WORDS[COMP_CWORD - 1]}
  local source='--lang --stdin-filename --define --help' output='--check --emit'
  local many='--jobs --exclude --no-ignore'

  if ((COMP_CWORD == 1)); then
    echo fmt elm-format check search rewrite lint dump print comments refactor lsp --help --version
    return
  fi
  if [[ $command == refactor ]]; then
    ((COMP_CWORD == 2)) && echo rename lift && return
    command=${COMP_WORDS[2]}
  fi

  # bash makes three words of --lang=elm.
  [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}
  case $previous in
    --lang) echo gruel elm dwscript haskell && return ;;
    --as) echo expression statement declaration type pattern && return ;;
    --emit) echo files stdout && return ;;
    --format) echo text json && return ;;
    --elm-version) echo 0.19 && return ;;
    --trailing-commas) echo default all && return ;;
  esac

  [[ ${COMP_WORDS[COMP_CWORD]} == -* ]] || return
  case $command in
    fmt) echo "$source $output $many --lines --max-width --allow-errors --trailing-commas" ;;
    elm-format) echo "$source $many --yes --validate --stdin --output --elm-version" ;;
    check) echo "$source $many --format --deny-warnings" ;;
    search) echo "$source $many --as --format" ;;
    rewrite) echo "$source $output $many --as" ;;
    lint) echo "$source $output $many --rules --fix --test --format" ;;
    dump) echo "$source --format" ;;
    print) echo --help ;;
    comments) echo "$source" ;;
    rename) echo "$source $output $many --at" ;;
    lift) echo "$source $output --at" ;;
    lsp) echo --stdio --clientProcessId --define --help ;;
  esac
}

_holly() {
  local word words
  read -ra words <<<"$(_holly_words)"
  COMPREPLY=()
  for word in "${words[@]}"; do
    if [[ $word == "${COMP_WORDS[COMP_CWORD]}"* ]]; then COMPREPLY+=("$word"); fi
  done
}

complete -o default -F _holly holly
