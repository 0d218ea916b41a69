import { quoteWord } from '../../core/quote-word.js'
import { MARKER, QUERY, VERSION } from '../protocol.js'
import type { Subject } from './subject.js'

// Bash allows one completion function for each command, so all argweave programs share one for runners such as npx.
// It passes on the lines that are for none of them. Scripts of different releases may meet in one shell, so the names
// in this part must keep their meaning.
const SHARED = `_argweave_runner() {
  local _each
  for _each in "\${_argweave_programs[@]}"; do "$_each" && return; done
  _each=_argweave_before_\${1##*/}
  [[ $_each =~ ^[a-z_]+$ ]] || return
  if [[ -z \${!_each-} ]] && declare -F _completion_loader >/dev/null; then
    _completion_loader "\${1##*/}"
    _argweave_share "\${1##*/}"
  fi
  [[ -z \${!_each-} ]] || "\${!_each}" "$@"
}
${/* Steps in front of a runner's completion, if that is a function or there is none. */ ''}
_argweave_share() {
  local IFS=' ' spec form='^complete(( -o [a-z]+)*) -F ([^ ]+) [^ ]+$'
  if ! spec=$(complete -p "$1" 2>/dev/null); then
    complete -o bashdefault -o default -F _argweave_runner "$1"
  elif [[ $spec =~ $form && \${BASH_REMATCH[3]} != _argweave_runner ]]; then
    printf -v "_argweave_before_$1" %s "\${BASH_REMATCH[3]}"
    complete \${BASH_REMATCH[1]} -F _argweave_runner "$1"
  fi
}
`

/** The script for bash 3.2 and later. Its locals start with `_`, so that they hide no variable on the user's line. */
export const bashScript = ({ name, id, runners }: Subject): string => `# Tab completion for bash.
${/* Moves the first word of $_line to $_word, without its quotes and with its variables' values. */ ''}
_${id}_take_word() {
  local _quote= _next _variable='^\\$([A-Za-z_][A-Za-z0-9_]*)|^\\$[{]([A-Za-z_][A-Za-z0-9_]*)[}]'
  _word= _line=\${_line#"\${_line%%[![:space:]]*}"}
  [[ $_line == '~/'* ]] && _word=\${HOME-} _line=\${_line:1}
  while [[ $_line && $_quote\${_line:0:1} != [[:space:]] ]]; do
    if [[ $_quote != \\' && $_line =~ $_variable ]]; then
      _next=\${BASH_REMATCH[1]-}\${BASH_REMATCH[2]-}
      _word+=\${!_next-} _line=\${_line:\${#BASH_REMATCH[0]}}
      continue
    fi
    _next=\${_line:0:1} _line=\${_line:1}
    case $_quote$_next in
      \\' | \\") _quote=$_next ;;
      \\'\\' | \\"\\") _quote= ;;
      \\\\ | \\"\\\\) _word+=\${_line:0:1} _line=\${_line:1} ;;
      *) _word+=$_next ;;
    esac
  done
}
${/* Leaves the program in $_word and its arguments in $_line. Fails if the line is not for this program. */ ''}
_${id}_find_program() {
  local _name=${quoteWord(name)} _runner='(^|/)(${runners.join('|')})$' _seen=' ' _typed _after _alias _folder=$PWD/
  _${id}_take_word
  _typed=$_line
  while [[ ! $_word =~ $_runner && $_seen != *" $_word "* ]] && _alias=$(alias -- "$_word" 2>/dev/null); do
    _seen+="$_word " _after=$_line _line=\${_alias#*=}
    _${id}_take_word
    _line=$_word$_after
    _${id}_take_word
  done
  ${/* An alias may put other words first, such as sudo. Those are never run. */ ''}
  while [[ $_seen != ' ' && \${_word##*/} != "$_name" && ! $_word =~ $_runner ]]; do
    if (( \${#_line} > \${#_typed} )); then _${id}_take_word; else _word=$_name _line=$_typed; fi
  done
  if [[ $_word =~ $_runner ]]; then
    _${id}_take_word
    while [[ $_word == -* || $_word == exec ]]; do _${id}_take_word; done
    [[ $_word == "$_name" && $_line ]] || return
    while [[ $_folder && ! -x \${_folder}node_modules/.bin/$_name ]]; do
      _folder=\${_folder%/}
      _folder=\${_folder%"\${_folder##*/}"}
    done
    [[ $_folder ]] && _word=\${_folder}node_modules/.bin/$_name
  fi
  type -- "$_word" >/dev/null 2>&1
}
${/* Runs in a subshell, so the variables that it exports reach only the program. */ ''}
_${id}_ask() {
  local _rest=$_line _traits= _variable='\\$[{]?([A-Za-z_][A-Za-z0-9_]*)(.*)'
  while [[ $_rest =~ $_variable ]]; do
    _rest=\${BASH_REMATCH[2]}
    export "\${BASH_REMATCH[1]}"
  done
  [[ $(bind -v) == *'completion-ignore-case on'* ]] && _traits+=' ignore-case'
  [[ $(type -t compopt) ]] || _traits+=' no-compopt'
  "$_word" ${QUERY} ${VERSION} bash "$_line" "\${COMP_WORDBREAKS-}" "\${COMP_TYPE-}" "$_traits"
}

_${id}_complete() {
  local _line=\${COMP_LINE:0:COMP_POINT} _word _reply _action= _state=before
  ${/* Before bash 4.3, COMP_POINT counts bytes. */ ''}
  if [[ -z \${COMP_TYPE-} ]] || (( BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] < 403 )); then
    _line=$(LC_ALL=C; printf %s "\${COMP_LINE:0:COMP_POINT}")
  fi
  COMPREPLY=()
  _${id}_find_program || return
  type compopt >/dev/null 2>&1 && compopt +o bashdefault +o default +o filenames +o nospace 2>/dev/null
  while IFS= read -r _reply; do
    case $_state:$_reply in
      before:${MARKER}) _state=action ;;
      *:${MARKER}) break ;;
      action:*) _action=$_reply _state=replies ;;
      replies:*) COMPREPLY+=("$_reply") ;;
    esac
  done < <(_${id}_ask 2>/dev/null </dev/null)
  case $_action in
    nospace) compopt -o nospace ;;
    files) compopt -o bashdefault -o default ;;
    folders) compopt -o dirnames ;;
    matching)
      compopt -o filenames
      set -- "\${COMPREPLY[@]}"
      COMPREPLY=()
      while IFS= read -r _reply; do COMPREPLY+=("$_reply"); done < <(
        compgen -d -- "$1"
        for _reply in "\${@:2}"; do compgen -f -X "!$_reply" -- "$1"; done
      ) ;;
  esac 2>/dev/null
  return 0
}

${SHARED}
complete -F _${id}_complete -- ${quoteWord(name)}
[[ " \${_argweave_programs[*]-} " == *' _${id}_complete '* ]] || _argweave_programs+=(_${id}_complete)
_argweave_share ${runners.join('; _argweave_share ')}
`
