import { MARKER, QUERY, VERSION } from '../protocol.js'
import type { Subject } from './subject.js'

const quoted = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`

/** The script for fish. Its locals start with `_`, so that they hide no variable on the user's line. */
export const fishScript = ({ name, id, runners }: Subject): string => `# Tab completion for fish.
${/* Prints how many words stand before the arguments, and the program. Fails if the line is not for this program. */ ''}
function __${id}_find_program
    set -l _words (commandline -opc)
    set -l _program (string replace -r '^~/' '\\$HOME/' -- $_words[1])
    for _variable in (string match -ar '\\{\\$\\w+\\}|\\$\\w+' -- $_program)
        set -l _name (string trim -c '{$}' -- $_variable)
        set _program (string replace -- $_variable "$$_name" $_program)
    end
    set -l _at 1
    if string match -qr '(^|/)(${runners.join('|')})$' -- $_program
        set _at 2
        while string match -qr '^(-|exec$)' -- "$_words[$_at]"
            set _at (math $_at + 1)
        end
        set _program ${quoted(name)}
        contains -- "$_words[$_at]" $_program; or return 1
        set -l _folder $PWD
        while test -n "$_folder"; and not test -x "$_folder/node_modules/.bin/$_program"
            set _folder (string replace -r '/[^/]*$' '' -- $_folder)
        end
        test -n "$_folder"; and set _program $_folder/node_modules/.bin/$_program
    end
    type -q -- $_program; and printf '%s\\n' $_at $_program
end
${/* What fish offers for a command that it knows nothing about, if it matches the pattern, after the head. */ ''}
function __${id}_files -a _pattern _head _typed
    for _file in (complete -C "__${id}_unknown $_typed")
        string match -qri -- $_pattern $_file; and printf '%s\\n' "$_head$_file"
    end
end
${/* Leaves the candidates in a global. Fails if fish is to complete file names as it would for any program. */ ''}
function __${id}_complete
    set -l _found (__${id}_find_program); or return
    set -l _line (commandline -pc | string collect)
    set -l _state before
    set -g __${id}_candidates
    for _reply in ($_found[2] ${QUERY} ${VERSION} fish "$_line" $_found[1] 2>/dev/null </dev/null)
        switch $_state:$_reply
            case before:${MARKER}
                set _state replies
            case replies:${MARKER}
                break
            case replies:files
                return 1
            case replies:\\t'*'
                set -a __${id}_candidates (__${id}_files (string split -m 3 \\t -- $_reply)[2..4])
            case 'replies:*'
                set -a __${id}_candidates $_reply
        end
    end
    return 0
end

complete -c ${quoted(name)} -e
complete -c ${quoted(name)} -n __${id}_complete -f -a '$__${id}_candidates'
if not set -q __${id}_in_runners
    set -g __${id}_in_runners
    complete -c ${runners.join(' -c ')} -n __${id}_complete -f -a '$__${id}_candidates'
end
`
