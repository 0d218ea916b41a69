import { quoteWord } from '../../core/quote-word.js'
import { MARKER, QUERY, VERSION } from '../protocol.js'
import type { Subject } from './subject.js'

// Zsh tries a pattern before the runner's own completion, and keeps one function for each pattern.
const runnerPattern = ({ id, runners }: Subject): string => `(${runners.join('|')}|_${id}_runner)`

/**
 * The script for zsh, which works both when it is sourced and as a file in `fpath`. Its functions run under zsh's own
 * options, but are parsed under the user's, and with `sh_glob` a pattern in bare parentheses is a syntax error.
 */
export function zshScript(subject: Subject): string {
  const { name, id, runners } = subject
  return `#compdef ${name.replace(/\\s/g, '_')} -p ${runnerPattern(subject)}
# Tab completion for zsh.
${/* Leaves the program in $_program and its arguments in $_typed. Fails if the line is not for this program. */ ''}
_${id}_find_program() {
  local _name=${quoteWord(name)} _runner='(|*/)(${runners.join('|')})' _folder=$PWD
  local -a _seen match mbegin mend
  _typed=("\${(@)words[1,CURRENT-1]}")
  while [[ -o complete_aliases && $_typed[1] != $~_runner && -z \${(M)_seen:#"$_typed[1]"} && -n \${aliases[$_typed[1]]-} ]]; do
    _seen+=($_typed[1])
    _typed=(\${(z)aliases[$_typed[1]]} "\${(@)_typed[2,-1]}")
  done
  ${/* An alias may put other words first, such as sudo. Those are never run. */ ''}
  while (( $#_seen )) && [[ $_typed[1] != $~_runner && /$_typed[1] != */"$_name" ]]; do
    if (( $#_typed >= CURRENT )); then shift _typed; else _typed[1]=$_name; fi
  done
  _program=\${\${(Q)_typed[1]}//(#b)\\$(\\{([[:IDENT:]]##)\\}|([[:IDENT:]]##))/\${(P)\${match[2]:-$match[3]}}}
  [[ $_program == '~/'* ]] && _program=$HOME/\${_program[3,-1]}
  shift _typed
  if [[ $_program == $~_runner ]]; then
    while [[ $_typed[1] == -* || $_typed[1] == exec ]]; do shift _typed; done
    [[ \${(Q)_typed[1]} == "$_name" ]] || return
    shift _typed
    while [[ $_folder != / && ! -x $_folder/node_modules/.bin/$_name ]]; do _folder=\${_folder:h}; done
    _program=$_folder/node_modules/.bin/$_name
    [[ -x $_program ]] || _program=$_name
  fi
  whence -- "$_program" >/dev/null
}
${/* Completes what follows $1 in the word: any file, or folders and the files that match the pattern $2. */ ''}
_${id}_files() {
  local expl head=\${1#"$QIPREFIX$IPREFIX"}
  [[ -z $head ]] || compset -P "\${(b)head}" || return
  case $2 in
    '*') _files ;;
    '') _wanted directories expl directory _path_files -/ ;;
    *) _wanted files expl file _path_files -/ -g "$2(-^/)" ;;
  esac
}

_${id}_words() {
  ${/* The tilde of a word that starts with ~/ must not be quoted. */ ''}
  if [[ -z $QIPREFIX ]] && compset -P '[~]/'; then
    _spaced=(\${\${(M)_spaced:#'~/'*}#'~/'}) _joined=(\${\${(M)_joined:#'~/'*}#'~/'}) _any_case=()
  fi
  _describe -t values ${quoteWord(name)} _spaced -- _joined -S '' -- _any_case -M 'm:{[:lower:][:upper:]}={[:upper:][:lower:]}'
}

_${id}_complete() {
  local _program _kind _text _pattern _before=$compstate[nmatches]
  local -a _typed _lines _spaced _joined _any_case
  _${id}_find_program || return
  _compskip=all
  _lines=("\${(@f)$("$_program" ${QUERY} ${VERSION} zsh "$_typed[*] $QIPREFIX$IPREFIX$PREFIX" 2>/dev/null </dev/null)}")
  _lines=("\${(@)_lines[\${_lines[(ie)${MARKER}]}+1,-1]}")
  _lines=("\${(@)_lines[1,\${_lines[(ie)${MARKER}]}-1]}")
  for _kind _text in "\${_lines[@]}"; do
    case $_kind in
      space) _spaced+=("$_text") ;;
      nospace) _joined+=("$_text") ;;
      any-case) _any_case+=("$_text") ;;
      pattern) _pattern=$_text ;;
      files-after) _${id}_files "$_text" "$_pattern" ;;
    esac
  done
  (( $#_spaced + $#_joined + $#_any_case )) && _${id}_words
  (( compstate[nmatches] > _before ))
}
${/* From fpath, this file is itself the completion function, and runs on every Tab. */ ''}
if (( \${+compstate} )); then
  _${id}_complete "$@"
else
  (( \${+functions[compdef]} )) || { autoload -Uz compinit && compinit; }
  compdef _${id}_complete ${quoteWord(name)} -p '${runnerPattern(subject)}'
fi
`
}
