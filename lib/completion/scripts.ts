// The scripts hold no candidates and evaluate nothing: they pass the line to the program and insert what it answers.

import { quote } from '../../combinators/errors/text.js'
import type { Program } from '../../combinators/grammar/types.js'
import { programNode } from '../../combinators/program.js'
import { quoteWord } from '../core/split-line.js'
import { MARKER, QUERY } from './protocol.js'

const bash = (name: string, id: string): string => `# Tab completion for bash.
_${id}_complete() {
  local program=$1 line state=before
  [[ $program == '~/'* ]] && program=$HOME/\${program:2}
  COMPREPLY=()
  while IFS= read -r line; do
    case $state:$line in
      before:${MARKER}) state=spacing ;;
      *:${MARKER}) break ;;
      spacing:nospace) compopt -o nospace 2>/dev/null; state=replies ;;
      spacing:*) state=replies ;;
      replies:*) COMPREPLY+=("$line") ;;
    esac
  done < <("$program" ${QUERY} bash "\${COMP_LINE:0:COMP_POINT}" "$2" "\${COMP_TYPE-}" 2>/dev/null </dev/null)
}
complete -F _${id}_complete -- ${quoteWord(name)}
`

const zsh = (name: string, id: string): string => `#compdef ${name.replace(/\s/g, '_')}
# Tab completion for zsh.
_${id}_complete() {
  local program=\${(Q)words[1]} spacing value shown home
  local -a lines spaced spaced_shown joined joined_shown layout
  [[ $program == '~/'* ]] && program=$HOME/\${program[3,-1]}
  lines=("\${(@f)$("$program" ${QUERY} zsh "\${(j: :)words[1,CURRENT-1]} $QIPREFIX$IPREFIX$PREFIX" 2>/dev/null </dev/null)}")
  lines=("\${(@)lines[\${lines[(ie)${MARKER}]}+1,-1]}")
  lines=("\${(@)lines[1,\${lines[(ie)${MARKER}]}-1]}")
  [[ -z $QIPREFIX ]] && compset -P '[~]/' && home='~/'
  for spacing value shown in "\${lines[@]}"; do
    [[ $shown == "$value" ]] || layout=(-l)
    case $spacing in
      space) spaced+=("\${value#"$home"}") spaced_shown+=("$shown") ;;
      nospace) joined+=("\${value#"$home"}") joined_shown+=("$shown") ;;
    esac
  done
  compadd $layout -d spaced_shown -a spaced
  compadd $layout -S '' -d joined_shown -a joined
  (( $#spaced + $#joined ))
}
if [[ \${zsh_eval_context[-1]} == loadautofunc ]]; then
  _${id}_complete "$@"
else
  (( $+functions[compdef] )) || { autoload -Uz compinit && compinit }
  compdef _${id}_complete ${quoteWord(name)}
fi
`

function fish(name: string, id: string): string {
  const quoted = `'${name.replace(/['\\]/g, '\\$&')}'`
  return `# Tab completion for fish.
function __${id}_complete
    set -l words (commandline -opc)
    set -l typed (commandline -ct)
    set -l program (string replace -r '^~/' "$HOME/" -- $words[1])
    type -q -- $program; or return
    set -l state before
    for line in ($program ${QUERY} fish "$typed" $words 2>/dev/null </dev/null)
        if contains -- "$line" ${MARKER}
            test $state = before; or break
            set state replies
        else if test $state = replies
            printf '%s\\n' $line
        end
    end
end
complete -c ${quoted} -e
complete -c ${quoted} -f -a '(__${id}_complete)'
`
}

/** The script for a program of this name. */
export function scriptFor(name: string, shell: string): string {
  const write = new Map(Object.entries({ bash, zsh, fish })).get(shell)
  if (!write) throw new RangeError(`There is no completion script for ${quote(String(shell))}; use bash, zsh or fish.`)
  const id = name.replace(/[^a-z\d]/gi, (character) => `_${character.charCodeAt(0).toString(16)}_`)
  return write(name, id)
}

/**
 * The script that makes Tab complete the program in a shell. It asks the program, which must use `run`, on each
 * Tab.
 */
export function completionScript(program: Program<unknown>, shell: 'bash' | 'zsh' | 'fish'): string {
  return scriptFor(programNode(program, 'completionScript()').name, shell)
}
